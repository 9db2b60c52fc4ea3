#include "io/tables/periods.hpp"

#include <algorithm>
#include <numeric>

#include "core/text.hpp"
#include "io/limits.hpp"
#include "io/tables/times.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

/// Cuts a series by its times, so that a gap or a repeat spoils one period and shifts no other.
class PeriodCutter {
 public:
  PeriodCutter(std::span<const std::string> labels, std::size_t rows, const std::string& file,
               const PlaceOfRow& place_of, const ReadOptions& options)
      : labels_(labels),
        file_(file),
        place_of_(place_of),
        options_(options),
        length_(options.period),
        times_(timeline(labels)) {
    if (length_ > rows) {
      throw InputError(file + ": --period " + std::to_string(length_) + " is longer than its " +
                       count_of(rows, "row"));
    }
    if (times_.empty()) {
      if (!labels.empty())
        warn(file, "its labels are no times at a steady step, so a gap would shift later periods");
      times_.resize(rows);
      std::iota(times_.begin(), times_.end(), 0);
    }
    if (usual_step(times_) < 0) {
      warn(file, "its times run backwards, and so does each period");
      for (long& time : times_) time = -time;
    }
    step_ = std::max(usual_step(times_), 1L);
    cycle_ = find_cycle();
  }

  Periods cut() const {
    Periods periods;
    std::vector<std::size_t> faults;
    bool has_warned_of_jump = false;
    for (std::size_t first = 0, end = 0, number = 0; first < times_.size(); first = end, ++number) {
      while (end < times_.size() && cycle_of(end) == cycle_of(first)) ++end;
      const bool jumps = first > 0 && cycle_of(first) != cycle_of(first - 1) + 1;
      if (jumps && !std::exchange(has_warned_of_jump, true))
        warn(place_of_(first), step_into(first) + ", so whole periods are absent or out of order");
      if (const std::optional<std::size_t> fault = fault_in(first, end)) {
        faults.push_back(*fault);
      } else if (end - first < length_) {
        warn(place_of_(first), "left out the last " + count_of(end - first, "row") +
                                   ", too few for a period of " + grouped(length_));
      } else {
        periods.starts.push_back(first);
        periods.numbers.push_back(number);
      }
    }
    if (!faults.empty()) report(faults, !periods.starts.empty());
    if (periods.starts.empty()) throw InputError(file_ + ": no period is whole");
    return periods;
  }

 private:
  /// From one period's start to the next. Days of 16 hours are 24 hours apart.
  long find_cycle() const {
    const long longest = std::numeric_limits<long>::max() / 4 / static_cast<long>(length_);
    const long span = std::min(step_, longest) * static_cast<long>(length_);
    const long usual = std::abs(usual_step(times_, length_));
    std::size_t votes = 0;
    for (std::size_t at = length_; at < times_.size(); ++at)
      votes += std::abs(times_[at] - times_[at - length_]) == usual ? 1 : 0;
    // One gap alone is within the reach of `length_` rows.
    return votes > length_ && do_gaps_recur() ? std::max(usual, span) : span;
  }

  /// Most gaps come at the same place in a period.
  bool do_gaps_recur() const {
    std::vector<long> gaps;
    for (std::size_t row = 1; row < times_.size(); ++row) {
      if (times_[row] - times_[row - 1] != step_) gaps.push_back(static_cast<long>(row));
    }
    const long apart = usual_step(gaps);
    return apart > 0 && static_cast<long>(length_) % apart == 0;
  }

  long cycle_of(std::size_t row) const {
    const long time = times_[row] - times_[0];
    return time / cycle_ - (time % cycle_ < 0 ? 1 : 0);
  }

  /// The first row that is not where it should be, or `end` if the period stops too soon.
  std::optional<std::size_t> fault_in(std::size_t first, std::size_t end) const {
    const long start = times_[0] + cycle_of(first) * cycle_;
    const bool is_dense = cycle_ / static_cast<long>(length_) == step_;
    for (std::size_t row = first; row < end; ++row) {
      const bool is_in_place = is_dense
                                   ? times_[row] - start == static_cast<long>(row - first) * step_
                                   : row == first || times_[row] > times_[row - 1];
      if (!is_in_place || row - first == length_) return row;
    }
    if (end - first < length_ && end < times_.size()) return end;
    return std::nullopt;
  }

  std::string step_into(std::size_t row) const {
    return in_quotes(labels_[row]) + " follows " + in_quotes(labels_[row - 1]);
  }

  void report(const std::vector<std::size_t>& faults, bool has_whole_period) const {
    const std::string place = place_of_(faults[0]);
    const std::string cause = step_into(faults[0]) + "; gaps or repeats in the times spoil " +
                              count_of(faults.size(), "period");
    if (!options_.drop_incomplete || !has_whole_period)
      throw InputError(place + ": " + cause +
                       (has_whole_period ? ", which --drop-incomplete drops" : ""));
    warn(place, cause + ", now dropped");
  }

  void warn(const std::string& place, const std::string& message) const {
    if (options_.warn) options_.warn(place + ": " + message);
  }

  std::span<const std::string> labels_;
  const std::string& file_;
  const PlaceOfRow& place_of_;
  const ReadOptions& options_;
  std::size_t length_;
  std::vector<long> times_;
  long step_ = 1;
  long cycle_ = 1;
};

}  // namespace

std::vector<std::size_t> internal::join_periods(Draft& draft, const std::string& file,
                                                const PlaceOfRow& place_of,
                                                const ReadOptions& options) {
  const std::size_t length = options.period;
  const std::size_t columns = draft.sources.size();
  Periods periods =
      PeriodCutter(draft.labels, draft.values.size() / columns, file, place_of, options).cut();
  if (columns * length > limits::columns) {
    throw InputError(file + ": --period makes more than the limit of " +
                     count_of(limits::columns, "column"));
  }
  Draft joined{.may_have_gaps = draft.may_have_gaps, .numbers = std::move(periods.numbers)};
  for (std::size_t at = 0; at < columns * length; ++at) {
    joined.sources.push_back(draft.sources[at / length]);
    if (!draft.names.empty())
      joined.names.push_back(draft.names[at / length] + "(" + std::to_string(at % length) + ")");
  }
  joined.values.reserve(periods.starts.size() * columns * length);
  for (const std::size_t start : periods.starts) {
    if (!draft.labels.empty()) joined.labels.push_back(std::move(draft.labels[start]));
    for (std::size_t at = 0; at < columns * length; ++at)
      joined.values.push_back(draft.values[(start + at % length) * columns + at / length]);
  }
  draft = std::move(joined);
  return std::move(periods.starts);
}

Periods front_end::whole_periods(const std::vector<std::string>& labels, std::size_t rows,
                                 const ReadOptions& options) {
  const std::string name = "the table";
  const PlaceOfRow place_of = [&](std::size_t row) {
    return name + ", row " + std::to_string(row);
  };
  return PeriodCutter(labels, rows, name, place_of, options).cut();
}

}  // namespace suffice
