#include "core/spelling.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/text.hpp"

namespace suffice::internal {
namespace {

std::size_t edit_distance(std::string_view first, std::string_view second) {
  std::vector<std::size_t> distances(second.size() + 1);
  std::iota(distances.begin(), distances.end(), 0);
  for (const char letter : first) {
    std::size_t diagonal = distances[0]++;
    for (std::size_t at = 0; at < second.size(); ++at) {
      const std::size_t replaced = diagonal + static_cast<std::size_t>(letter != second[at]);
      diagonal = distances[at + 1];
      distances[at + 1] = std::min({replaced, distances[at] + 1, diagonal + 1});
    }
  }
  return distances.back();
}

}  // namespace

std::string suggestion(std::string_view name, std::span<const std::string> names) {
  constexpr std::size_t longest_compared = 200;
  if (names.empty()) return "";
  const std::string wanted = lower_case(name.substr(0, longest_compared));
  const std::string& nearest = *std::ranges::min_element(names, {}, [&](std::string_view other) {
    const std::string offered = lower_case(other.substr(0, longest_compared));
    const auto unmatched = wanted.end() - std::ranges::mismatch(wanted, offered).in1;
    return std::pair(edit_distance(wanted, offered), unmatched);
  });
  return "; did you mean " + in_quotes(nearest) + "?";
}

}  // namespace suffice::internal
