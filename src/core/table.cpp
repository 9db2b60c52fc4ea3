#include "suffice/table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/text.hpp"
#include "suffice/errors.hpp"

namespace suffice {
using namespace internal;
namespace {

/// Without a branch for each value: 0 times a number is 0 only if that is finite.
bool are_finite(std::span<const double> values) {
  std::array<double, 8> sums{};
  std::size_t at = 0;
  for (; at + sums.size() <= values.size(); at += sums.size()) {
    for (std::size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += 0 * values[at + lane];
  }
  for (; at < values.size(); ++at) sums[0] += 0 * values[at];
  return std::accumulate(sums.begin(), sums.end(), 0.0) == 0;
}

}  // namespace

Table::Table(std::size_t columns, std::vector<double> values, std::vector<std::string> names,
             std::vector<std::string> labels, std::vector<std::size_t> numbers)
    : columns_(columns),
      values_(std::move(values)),
      names_(std::move(names)),
      labels_(std::move(labels)),
      numbers_(std::move(numbers)) {
  validate();
}

Table::Table(std::initializer_list<std::initializer_list<double>> rows)
    : columns_(std::empty(rows) ? 0 : rows.begin()->size()) {
  for (const auto& row : rows) {
    if (row.size() != columns_) {
      throw InputError("row " + std::to_string(&row - rows.begin()) + " has " +
                       count_of(row.size(), "value") + ", but row 0 has " + grouped(columns_));
    }
    values_.insert(values_.end(), row);
  }
  validate();
}

void Table::validate() const {
  if (columns_ == 0 || values_.empty()) throw InputError("a table needs a row and a column");
  if (values_.size() % columns_ != 0) {
    throw InputError(count_of(values_.size(), "value") + " do not fill rows of " +
                     count_of(columns_, "column"));
  }
  if (!names_.empty() && names_.size() != columns_) {
    throw InputError(count_of(names_.size(), "name") + " for " + count_of(columns_, "column"));
  }
  if (!labels_.empty() && labels_.size() != rows()) {
    throw InputError(count_of(labels_.size(), "label") + " for " + count_of(rows(), "row"));
  }
  if (!numbers_.empty() &&
      (numbers_.size() != rows() ||
       std::ranges::adjacent_find(numbers_, std::greater_equal{}) != numbers_.end())) {
    throw InputError("row numbers must ascend, with one for each row");
  }
  if (!are_finite(values_)) {
    const auto bad =
        std::ranges::find_if(values_, [](double value) { return !std::isfinite(value); });
    const auto at = static_cast<std::size_t>(bad - values_.begin());
    throw InputError("row " + std::to_string(at / columns_) + ", column " +
                     std::to_string(at % columns_) + ": " + shortest(*bad) +
                     " is not a finite number");
  }
}

Table Table::subset(std::span<const std::size_t> rows) const {
  std::vector<double> values;
  std::vector<std::string> labels;
  for (const std::size_t index : rows) {
    if (index >= this->rows()) throw InputError("the table has no row " + std::to_string(index));
    values.insert(values.end(), row(index).begin(), row(index).end());
    if (!labels_.empty()) labels.push_back(labels_[index]);
  }
  return {columns_, std::move(values), names_, std::move(labels)};
}

}  // namespace suffice
