#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "suffice/front_end.hpp"

// The private module `suffice._core`. It takes and returns plain data, and the Python package
// makes that pleasant. _core.pyi lists what it has.

namespace suffice::python {

namespace nb = nanobind;
using namespace front_end;

using Pairs = std::vector<std::pair<std::size_t, double>>;

inline Pairs pairs_of(std::span<const Term> terms) {
  Pairs pairs;
  for (const auto& [index, value] : terms) pairs.emplace_back(index, value);
  return pairs;
}

inline std::vector<Term> terms_of(const Pairs& pairs) {
  std::vector<Term> terms;
  for (const auto& [index, value] : pairs) terms.push_back({index, value});
  return terms;
}

void bind_sets(nb::module_& module);
void bind_verbs(nb::module_& module);

}  // namespace suffice::python
