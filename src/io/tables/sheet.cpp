#include "io/tables/sheet.hpp"

#include <algorithm>
#include <utility>

#include "core/text.hpp"

namespace suffice::internal {

Sheet::Sheet(std::string name, std::string text, const ReadOptions& options)
    : DelimitedText(std::move(name), std::move(text), options), options_(options) {
  if (separator() != ' ') find_text_columns();
}

void Sheet::find_text_columns() {
  struct Tally {
    std::string_view first_word;
    std::size_t words = 0;
    std::size_t numbers = 0;
  };
  std::vector<Tally> tallies;
  std::size_t with_numbers = 0;
  for (std::size_t record = 0; record < std::min(size(), sampled_records); ++record) {
    if (above(record).size() > sampled_bytes / 10 && with_numbers > 2) break;
    split(record, scratch_);
    tallies.resize(std::max(tallies.size(), scratch_.size()));
    bool follows_number = false;
    for (std::size_t at = 0; at < scratch_.size(); ++at) {
      const CellKind found = kind(scratch_[at]);
      follows_number = follows_number || found == CellKind::number;
      if (found == CellKind::number) ++tallies[at].numbers;
      if (found == CellKind::word && follows_number && tallies[at].words++ == 0)
        tallies[at].first_word = scratch_[at];
    }
    with_numbers += follows_number ? 1 : 0;
  }
  for (std::size_t column = 0; column < tallies.size(); ++column) {
    const auto& [first_word, words, numbers] = tallies[column];
    if (numbers == 0 && words > 1 && 2 * words > with_numbers) text_columns_[column] = first_word;
  }
}

std::optional<std::string_view> Sheet::usual_text(std::size_t column) const {
  const auto found = text_columns_.find(column);
  return found == text_columns_.end() ? std::nullopt : std::optional(found->second);
}

bool Sheet::is_gap(std::string_view cell) const {
  const CellKind found = kind(cell);
  return found == CellKind::blank || found == CellKind::missing ||
         std::ranges::count(options_.missing, text_of(cell)) > 0;
}

CellKind Sheet::kind(std::string_view cell) const {
  const CellKind usual = kind_of(cell);
  const bool is_named = usual == CellKind::word && !options_.missing.empty() &&
                        std::ranges::count(options_.missing, text_of(cell)) > 0;
  return is_named ? CellKind::missing : usual;
}

Shape Sheet::shape(std::size_t record) const {
  split(record, scratch_);
  Shape shape{scratch_.size(), filled_width(scratch_)};
  for (std::size_t at = 0; at < scratch_.size(); ++at) {
    const CellKind found = kind(scratch_[at]);
    if (found == CellKind::blank) continue;
    const std::optional<std::string_view> text = usual_text(at);
    if (text && found == CellKind::word && (shape.numbers > 0 || scratch_[at] == text)) continue;
    shape.ends_with_word = found == CellKind::word;
    if (shape.filled() == 0) shape.starts_with_word = shape.ends_with_word;
    ++(found == CellKind::number ? shape.numbers
                                 : (shape.ends_with_word ? shape.words : shape.marks));
  }
  return shape;
}

bool Sheet::is_comment(std::size_t record) const {
  const std::string_view text = trim(this->record(record));
  if (!text.starts_with('#') && !text.starts_with("//") && !text.starts_with('%')) return false;
  if (internal::is_comment(text) || text.starts_with('%')) return internal::is_comment(text);
  const Shape found = shape(record);
  return found.starts_with_word && found.numbers + found.marks == 0;
}

bool Sheet::is_row(std::size_t record, std::size_t model) const {
  if (!is_comment(record)) return true;
  const Shape own = shape(record);
  const Shape other = shape(model);
  if (own.cells != other.cells || !own.holds_costs() || own.words > other.words + 1) return false;
  const bool is_label = other.starts_with_word && own.words == other.words;
  if (!std::exchange(has_warned_of_comment_, true)) {
    warn(place(record), is_label ? "read this as a scenario, though its label begins like a comment"
                                 : "left out this row as a comment, and any like it");
  }
  return is_label;
}

std::string_view Sheet::cell(std::size_t record, std::size_t column) const {
  split(record, scratch_, column + 1);
  return column < scratch_.size() ? scratch_[column] : std::string_view();
}

std::span<const std::size_t> Sheet::sample(std::span<const std::size_t> records) const {
  constexpr std::size_t fewest = 12;
  std::size_t count = 0;
  for (std::size_t bytes = 0; count < std::min(records.size(), sampled_records); ++count) {
    bytes += record(records[count]).size();
    if (bytes > sampled_bytes && count >= fewest) break;
  }
  return records.first(count);
}

void Sheet::warn(const std::string& place, const std::string& message) const {
  if (options_.warn) options_.warn(place + ": " + message);
}

void Sheet::warn_of_end(std::size_t last_row, std::size_t next_record) const {
  warn(name(), "the table ends at line " + std::to_string(line(last_row)) +
                   "; what follows from line " + std::to_string(line(next_record)) +
                   " was not read (see --first-line and --last-line)");
}

}  // namespace suffice::internal
