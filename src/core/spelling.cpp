#include "core/spelling.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/text.hpp"

namespace suffice::internal {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Swapping two neighbours counts as one edit.
std::size_t edit_distance(std::string_view first, std::string_view second) {
  std::vector<std::size_t> before(second.size() + 1);
  std::vector<std::size_t> last = before;
  std::vector<std::size_t> distances = before;
  std::iota(distances.begin(), distances.end(), 0);
  for (std::size_t row = 0; row < first.size(); ++row) {
    before.swap(last);
    last.swap(distances);
    distances[0] = row + 1;
    for (std::size_t at = 0; at < second.size(); ++at) {
      const std::size_t replaced = last[at] + static_cast<std::size_t>(first[row] != second[at]);
      distances[at + 1] = std::min({replaced, distances[at] + 1, last[at + 1] + 1});
      if (row > 0 && at > 0 && first[row] == second[at - 1] && first[row - 1] == second[at])
        distances[at + 1] = std::min(distances[at + 1], before[at - 1] + 1);
    }
  }
  return distances.back();
}

std::string without_repeats(std::string letters) {
  // NOLINTNEXTLINE(modernize-use-ranges): clang 14, which fuzzes, lacks subrange.
  letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
  return letters;
}

/// A name without what tools change freely: letter case, punctuation and leading zeros.
struct Skeleton {
  explicit Skeleton(std::string_view name) {
    constexpr std::size_t longest_compared = 200;
    for (const char letter : without_leading_zeros(lower_case(name.substr(0, longest_compared)))) {
      if (is_digit(letter)) {
        numbers += letter;
        continue;
      }
      if (!numbers.empty() && numbers.back() != ' ') numbers += ' ';
      if ((letter >= 'a' && letter <= 'z') || (letter & 0x80) != 0) letters += letter;
    }
    if (numbers.ends_with(' ')) numbers.pop_back();
  }

  std::string letters;
  std::string numbers;
};

}  // namespace

bool fits_pattern(std::string_view pattern, const std::string& name) {
  std::string escaped;
  for (const char letter : pattern) {
    if (letter == '?' || letter == '[' || letter == '\\') escaped += '\\';
    escaped += letter;
  }
  return fnmatch(escaped.c_str(), name.c_str(), 0) == 0;
}

std::string without_leading_zeros(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool leads = text[at] == '0' && at + 1 < text.size() && is_digit(text[at + 1]) &&
                       (plain.empty() || (!is_digit(plain.back()) && plain.back() != '.'));
    if (!leads) plain += text[at];
  }
  return plain;
}

std::string suggestion(std::string_view name, std::span<const std::string> names) {
  const Skeleton wanted(name);
  const std::string* nearest = nullptr;
  const std::size_t likely_edits = wanted.letters.size() >= 7   ? 2
                                   : wanted.letters.size() >= 3 ? 1
                                                                : 0;
  std::size_t fewest_edits = likely_edits + 1;
  for (const std::string& other : names) {
    const Skeleton offered(other);
    // Another number is another thing, and no slip.
    if (offered.numbers != wanted.numbers) continue;
    // However short the name, a letter that is doubled is a slip.
    const bool is_stutter = without_repeats(wanted.letters) == without_repeats(offered.letters);
    const std::size_t edits = std::min(edit_distance(wanted.letters, offered.letters),
                                       is_stutter ? likely_edits : fewest_edits);
    if (edits < fewest_edits) nearest = &other;
    fewest_edits = std::min(fewest_edits, edits);
  }
  return nearest != nullptr ? "; did you mean " + in_quotes(*nearest) + "?" : "";
}

}  // namespace suffice::internal
