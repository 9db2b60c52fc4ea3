#include "io/tables/sheet.hpp"

#include <algorithm>
#include <utility>

#include "core/text.hpp"

namespace suffice::internal {

CellKind Sheet::kind(std::string_view cell) const {
  const CellKind usual = kind_of(cell);
  const bool is_named = usual == CellKind::word && !options_.missing.empty() &&
                        std::ranges::count(options_.missing, text_of(cell)) > 0;
  return is_named ? CellKind::missing : usual;
}

Shape Sheet::shape(std::size_t record) const {
  split(record, scratch_);
  Shape shape{scratch_.size(), filled_width(scratch_)};
  for (const std::string_view cell : scratch_) {
    const CellKind found = kind(cell);
    if (found == CellKind::blank) continue;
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

}  // namespace suffice::internal
