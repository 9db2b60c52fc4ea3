#include <algorithm>
#include <limits>

#include "suffice/front_end.hpp"

namespace suffice::front_end {
namespace {

template <class Renumber>
void renumber_rows(Certificate& certificate, const Renumber& renumbered) {
  const auto renumber_mixture = [&](Mixture& mixture) {
    for (Term& term : mixture) term.index = renumbered(term.index);
  };
  for (std::size_t& row : certificate.kept) row = renumbered(row);
  for (Witness& witness : certificate.witnesses) witness.row = renumbered(witness.row);
  for (Drop& drop : certificate.dropped) {
    drop.row = renumbered(drop.row);
    std::ranges::for_each(drop.mixtures, renumber_mixture);
    for (Cases& cases : drop.cases) std::ranges::for_each(cases, renumber_mixture, &Case::mixture);
  }
}

}  // namespace

Certificate with_file_rows(Certificate certificate, const Table& table) {
  renumber_rows(certificate, [&](std::size_t row) { return table.number_of(row); });
  return certificate;
}

Certificate with_table_rows(Certificate certificate, const Table& table) {
  std::vector<std::size_t> numbers(table.rows());
  for (std::size_t row = 0; row < numbers.size(); ++row) numbers[row] = table.number_of(row);
  renumber_rows(certificate, [&](std::size_t number) -> std::size_t {
    const auto found = std::ranges::lower_bound(numbers, number);
    if (found != numbers.end() && *found == number) return found - numbers.begin();
    return table.rows() + std::min(number, std::numeric_limits<std::size_t>::max() - table.rows());
  });
  return certificate;
}

std::size_t file_row(std::size_t row, const Table& table) {
  return row < table.rows() ? table.number_of(row) : row - table.rows();
}

}  // namespace suffice::front_end
