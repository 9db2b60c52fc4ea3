#include "solver/tableau.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <utility>

#include "solver/vector_versions.hpp"

namespace suffice::internal {
namespace {

/// What cancels to noise becomes 0, so that it is never taken for a pivot.
[[gnu::always_inline]] inline void add_product(Wide& entry, Wide first, Wide second) {
  const double product = first.high * second.high;
  const double rest = std::fma(first.high, second.high, -product) +
                      (first.high * second.low + first.low * second.high);
  const Wide highs = Wide::sum(entry.high, product);
  const Wide sum = Wide::ordered_sum(highs.high, highs.low + (entry.low + rest));
  const bool is_noise = sum.size() <= wide_noise * entry.size();
  entry.high = is_noise ? 0 : sum.high;
  entry.low = is_noise ? 0 : sum.low;
}

/// A form that is added to many others.
class Addend {
 public:
  explicit Addend(const Tableau::Form& form) : form_(form) {
    support_.reserve(form.size());
    for (std::size_t column = 0; column < form.size(); ++column) {
      if (form[column].high != 0) support_.push_back(column);
    }
  }

  const std::vector<std::size_t>& support() const { return support_; }

  SUFFICE_VECTOR_VERSIONS void add_to(Wide* __restrict sum, Wide factor) const {
    const Wide* const __restrict form = form_.data();
    const std::size_t size = form_.size();
    if (5 * support_.size() < size) {
      for (const std::size_t column : support_) add_product(sum[column], factor, form[column]);
    } else {
      for (std::size_t column = 0; column < size; ++column)
        add_product(sum[column], factor, form[column]);
    }
  }

 private:
  const Tableau::Form& form_;
  std::vector<std::size_t> support_;
};

}  // namespace

Tableau::Tableau(const LinearProgram& program)
    : nonbasic(program.costs.size()), reduced_costs(program.costs) {
  std::iota(nonbasic.begin(), nonbasic.end(), 0);
  catch_up(program);
}

void Tableau::catch_up(const LinearProgram& program) {
  const std::size_t columns = nonbasic.size();
  Form given;
  for (std::size_t index = rows.size(); index < program.constraints.size(); ++index) {
    given.assign(columns, 0);
    for (const auto& [variable, value] : program.constraints[index].terms) given[variable] = value;
    Form form(columns);
    for (std::size_t column = 0; column < columns; ++column) {
      if (nonbasic[column] < columns) form[column] = given[nonbasic[column]];
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (basic[row] < columns && given[basic[row]].high != 0)
        Addend(rows[row]).add_to(form.data(), given[basic[row]]);
    }
    rows.push_back(std::move(form));
    basic.push_back(columns + index);
  }
}

void Tableau::pivot(std::size_t row, std::size_t column) {
  Form& solved = rows[row];
  assert(solved[column].high != 0);
  const Wide factor = Wide(-1) / std::exchange(solved[column], -1);
  const Addend addend(solved);
  for (const std::size_t index : addend.support()) solved[index] = solved[index] * factor;

  const auto substitute = [&](Form& form) {
    if (&form == &solved || form.empty() || form[column].high == 0) return;
    addend.add_to(form.data(), std::exchange(form[column], 0));
  };
  std::ranges::for_each(rows, substitute);
  substitute(reduced_costs);
  substitute(shifted_costs);
  std::swap(basic[row], nonbasic[column]);
}

void Tableau::move_to(const std::vector<bool>& is_basic) {
  const auto is_wanted = [&](std::size_t variable) {
    return variable >= is_basic.size() || is_basic[variable];
  };
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (is_wanted(basic[row])) continue;
    std::size_t best = 0;
    double largest = 0;
    for (std::size_t column = 0; column < nonbasic.size(); ++column) {
      if (rows[row][column].size() <= largest || !is_wanted(nonbasic[column])) continue;
      best = column;
      largest = rows[row][column].size();
    }
    if (largest > 0) pivot(row, best);
  }
}

}  // namespace suffice::internal
