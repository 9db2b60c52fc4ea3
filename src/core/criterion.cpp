#include "suffice/criterion.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "suffice/errors.hpp"

namespace suffice {
using namespace internal;
namespace {

struct Spelling {
  Criterion criterion;
  /// Its name, then the paper's labels.
  std::array<std::string_view, 8> names;
};

constexpr std::array<Spelling, 5> spellings{{
    {Criterion::pareto, {"pareto", "red-1", "i"}},
    {Criterion::convex, {"convex", "red-2", "ii", "app-1", "app-2", "app-1/2", "i'", "ii'"}},
    {Criterion::pairwise, {"pairwise", "red-3", "iii"}},
    {Criterion::hull, {"hull", "red-4s", "app-3", "guarantee-t3", "iii'"}},
    {Criterion::exact, {"exact", "red-4", "iv", "app-4", "guarantee-t4", "iv'"}},
}};

}  // namespace

std::string_view to_string(Criterion criterion) {
  return std::ranges::find(spellings, criterion, &Spelling::criterion)->names.front();
}

Criterion parse_criterion(std::string_view name) {
  std::string key = lower_case(name);
  if (key.starts_with('(') && key.ends_with(')')) key = key.substr(1, key.size() - 2);
  for (const auto& [criterion, names] : spellings) {
    if (!key.empty() && std::ranges::find(names, key) != names.end()) return criterion;
  }
  throw InputError("unknown criterion " + in_quotes(name) +
                   "; choose pareto, convex, pairwise, hull or exact");
}

}  // namespace suffice
