#pragma once

#include "core/text.hpp"
#include "io/numbers.hpp"
#include "io/tables/sheet.hpp"

namespace suffice::internal {

/// Warns once if costs come in two currencies, or if only some are percentages. Numbers without a
/// currency are no sign of a mix, since reports often give it in the first row alone.
class UnitWatch {
 public:
  explicit UnitWatch(const Sheet& sheet) : sheet_(sheet) {}

  /// Notes a row of them, unless its cells must be noted one by one.
  bool accepts_plain_numbers() {
    unit_ = unit_.value_or("");
    return has_warned_ || unit_ != "%";
  }

  void note(const Amount& amount, std::size_t record, std::size_t column) {
    if (has_warned_ || amount.value == 0 || amount.unit == unit_) return;
    if (amount.unit.empty() && accepts_plain_numbers()) return;
    has_warned_ = unit_ && (!unit_->empty() || amount.unit == "%");
    unit_ = amount.unit;
    if (!has_warned_) return;
    sheet_.warn(sheet_.place(record, column),
                in_quotes(text_of(sheet_.cell(record, column))) +
                    " is in another unit than the costs before it; read it as " +
                    shortest(amount.value));
  }

 private:
  const Sheet& sheet_;
  std::optional<std::string_view> unit_;
  bool has_warned_ = false;
};

}  // namespace suffice::internal
