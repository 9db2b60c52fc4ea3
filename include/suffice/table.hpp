#pragma once

#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <vector>

namespace suffice {

/// Observed costs, one scenario a row. It has at least one row and column, and only finite values.
class Table {
 public:
  /// `values` are row-major. `names` (one per column) and `labels` (one per row) may be empty.
  /// So may `numbers`; see `number_of`. Throws InputError if the sizes disagree or a value is not
  /// finite.
  Table(std::size_t columns, std::vector<double> values, std::vector<std::string> names = {},
        std::vector<std::string> labels = {}, std::vector<std::size_t> numbers = {});
  Table(std::initializer_list<std::initializer_list<double>> rows);

  std::size_t rows() const { return values_.size() / columns_; }
  std::size_t columns() const { return columns_; }
  std::span<const double> row(std::size_t index) const {
    return {values_.data() + index * columns_, columns_};
  }
  const std::vector<std::string>& names() const { return names_; }
  const std::vector<std::string>& labels() const { return labels_; }

  /// A row's number in its file, which also counts the rows that were dropped as incomplete.
  /// The numbers ascend. Results index the table itself.
  std::size_t number_of(std::size_t row) const {
    return row < numbers_.size() ? numbers_[row] : row;
  }

  /// The given rows, in that order, with their labels.
  Table subset(std::span<const std::size_t> rows) const;

 private:
  void validate() const;

  std::size_t columns_;
  std::vector<double> values_;
  std::vector<std::string> names_;
  std::vector<std::string> labels_;
  std::vector<std::size_t> numbers_;
};

}  // namespace suffice
