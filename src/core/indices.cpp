#include "core/indices.hpp"

#include <algorithm>
#include <numeric>

namespace suffice::internal {

Rows row_numbers(std::size_t first, std::size_t end) {
  Rows rows(end - first);
  std::iota(rows.begin(), rows.end(), first);
  return rows;
}

Rows even_sample(std::size_t rows, std::size_t size) {
  Rows sample(std::min(size, rows));
  for (std::size_t at = 0; at < sample.size(); ++at) sample[at] = at * rows / sample.size();
  return sample;
}

Decision nonzeros(std::span<const double> amounts) {
  Decision terms(amounts.size() + 1);
  std::size_t count = 0;
  for (std::size_t column = 0; column < amounts.size(); ++column) {
    terms[count] = {column, amounts[column]};
    count += static_cast<std::size_t>(amounts[column] != 0);
  }
  terms.resize(count);
  return terms;
}

Decision every_column(std::size_t columns) { return nonzeros(std::vector<double>(columns, 1)); }

std::vector<Term> merged(std::vector<Term> terms, double divisor) {
  std::ranges::sort(terms);
  std::vector<Term> sums;
  for (const auto& [index, value] : terms) {
    if (sums.empty() || sums.back().index != index) sums.push_back({index, 0});
    sums.back().value += value / divisor;
  }
  return sums;
}

}  // namespace suffice::internal
