#include "solver/tableau.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

// std::fma is exact either way. With the instruction, it is not a call.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define SUFFICE_WITH_FMA [[gnu::target_clones("fma", "default")]]
#else
#define SUFFICE_WITH_FMA
#endif

namespace suffice {
namespace {

/// form += factor * terms. What cancels to noise becomes 0, so that it is never taken for a pivot.
SUFFICE_WITH_FMA void add_multiple(Wide* form, Wide factor, std::span<const WideTerm> terms) {
  for (const auto& [column, value] : terms) {
    const Wide sum = form[column] + factor * value;
    form[column] = sum.size() <= wide_noise * form[column].size() ? 0 : sum;
  }
}

std::vector<WideTerm> terms_of(const Tableau::Form& form) {
  std::vector<WideTerm> terms;
  terms.reserve(form.size());
  for (std::size_t column = 0; column < form.size(); ++column) {
    if (form[column].high != 0) terms.push_back({column, form[column]});
  }
  return terms;
}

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
        add_multiple(form.data(), given[basic[row]], terms_of(rows[row]));
    }
    rows.push_back(std::move(form));
    basic.push_back(columns + index);
  }
}

void Tableau::pivot(std::size_t row, std::size_t column) {
  Form& solved = rows[row];
  const Wide factor = Wide(-1) / std::exchange(solved[column], -1);
  std::vector<WideTerm> terms = terms_of(solved);
  for (auto& [index, value] : terms) solved[index] = value = value * factor;

  const auto substitute = [&](Form& form) {
    if (&form == &solved || form.empty() || form[column].high == 0) return;
    add_multiple(form.data(), std::exchange(form[column], 0), terms);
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

}  // namespace suffice
