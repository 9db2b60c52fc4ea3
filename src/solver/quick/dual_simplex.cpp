// Steepest edge, and Harris's ratio test with bound flipping; see Koberstein, "The dual simplex
// method, techniques for a fast and stable implementation". There is no primal phase: a variable
// whose cost favours an infinite bound waits at a far one.

#include "solver/quick/dual_simplex.hpp"

#include <algorithm>
#include <cmath>

#include "solver/quick/lines.hpp"

namespace suffice::internal {
namespace {

constexpr double far_bound = 1e6;
constexpr double cost_tolerance = 1e-12;
/// What is left of an entry that has cancelled.
constexpr double entry_noise = 1e-13;
constexpr std::size_t nowhere = -1;

std::size_t row_at(std::int32_t place) { return ~static_cast<std::size_t>(place); }

double nearest_bound(const Range& range, double value) {
  const double end = range.upper - value < value - range.lower ? range.upper : range.lower;
  return std::abs(end) < far_bound ? end : std::clamp(0.0, range.lower, range.upper);
}

}  // namespace

DualSimplex::DualSimplex(std::span<const Range> bounds)
    : stride_(padded(bounds.size())), lines_(line_count * stride_, 0) {
  for (std::size_t variable = 0; variable < bounds.size(); ++variable) {
    columns_.push_back({variable, bounds[variable]});
    places_.push_back(static_cast<std::int32_t>(variable));
    place(variable, nearest_bound(bounds[variable], 0));
  }
  follow_moves();
}

void DualSimplex::express(std::span<const Term> terms, double* form) {
  std::fill_n(form, stride_, 0);
  for (const auto& [variable, value] : terms) {
    if (const std::int32_t at = places_[variable]; at >= 0) {
      form[at] += value;
    } else {
      add_line(form, value, rows_[row_at(at)].form.read(), stride_);
      work_ += static_cast<double>(stride_);
    }
  }
}

void DualSimplex::add_row(std::size_t variable, std::span<const Term> terms, Range sides) {
  SharedLine form(stride_);
  express(terms, form.write(stride_));
  const double value = line_product(form.read(), line(values), stride_);
  rows_.push_back({variable, sides, value, 0, std::move(form)});
}

void DualSimplex::remove_row(std::size_t row) {
  const std::size_t last = rows_.size() - 1;
  if (row < last) {
    rows_[row] = std::move(rows_[last]);
    if (rows_[row].variable < places_.size())
      places_[rows_[row].variable] = ~static_cast<std::int32_t>(row);
  }
  rows_.pop_back();
}

void DualSimplex::set_costs(std::span<const Term> terms) { express(terms, line(costs)); }

void DualSimplex::set_bounds(std::size_t variable, Range range) {
  if (places_[variable] < 0) {
    rows_[row_at(places_[variable])].range = range;
    return;
  }
  const auto column = static_cast<std::size_t>(places_[variable]);
  columns_[column].range = range;
  place(column, std::clamp(line(values)[column], range.lower, range.upper));
  follow_moves();
}

double DualSimplex::objective() const { return line_product(line(costs), line(values), stride_); }

double DualSimplex::value(std::size_t variable) const {
  const std::int32_t at = places_[variable];
  return at >= 0 ? line(values)[at] : rows_[row_at(at)].value;
}

const Range& DualSimplex::bounds(std::size_t variable) const {
  const std::int32_t at = places_[variable];
  return at >= 0 ? columns_[static_cast<std::size_t>(at)].range : rows_[row_at(at)].range;
}

bool DualSimplex::is_far_out() const {
  return std::ranges::any_of(nonbasic_values(),
                             [](double value) { return std::abs(value) == far_bound; });
}

void DualSimplex::follow_moves() {
  if (moves_.empty()) return;
  if (6 * moves_.size() > stride_) return recompute_values();
  for (Row& row : rows_) {
    const double* const form = row.form.read();
    for (const auto& [column, step] : moves_) row.value += step * form[column];
  }
  for (const Term& move : moves_) travelled_ += std::abs(move.value);
  work_ += 4 * static_cast<double>(rows_.size() * moves_.size());
  moves_.clear();
}

void DualSimplex::place(std::size_t column, double value) {
  if (value != line(values)[column]) moves_.push_back({column, value - line(values)[column]});
  line(values)[column] = value;
  line(room_up)[column] = value == far_bound ? 0 : columns_[column].range.upper - value;
  line(room_down)[column] = value == -far_bound ? 0 : value - columns_[column].range.lower;
}

/// True if a variable has moved.
bool DualSimplex::place_by_costs() {
  bool has_moved = false;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const double cost = line(costs)[column];
    const double gain =
        std::max(line(room_up)[column] > 0 ? -cost : 0.0, line(room_down)[column] > 0 ? cost : 0.0);
    if (gain <= 10 * cost_tolerance) continue;
    const auto [lower, upper] = columns_[column].range;
    place(column, std::clamp(cost < 0 ? far_bound : -far_bound, lower, upper));
    has_moved = true;
  }
  follow_moves();
  return has_moved;
}

void DualSimplex::recompute_values() {
  for (Row& row : rows_) row.value = line_product(row.form.read(), line(values), stride_);
  moves_.clear();
  travelled_ = is_far_out() ? far_bound : 0;
  work_ += static_cast<double>(entries());
}

void DualSimplex::perturb_costs() {
  std::copy_n(line(costs), stride_, line(true_costs));
  is_perturbed_ = true;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const double size = 1e-7 * (1 + static_cast<double>(column * 2654435761U % 1021) / 1021);
    line(costs)[column] +=
        (line(room_up)[column] > 0 ? size : 0) - (line(room_down)[column] > 0 ? size : 0);
  }
}

std::size_t DualSimplex::leaving_row() {
  std::size_t best = nowhere;
  double best_merit = 0;
  for (std::size_t at = 0; at < rows_.size(); ++at) {
    Row& row = rows_[at];
    const double excess = std::max(row.range.lower - row.value, row.value - row.range.upper);
    if (!(excess > feasibility)) continue;
    if (row.weight == 0) {
      row.weight = 1 + line_product(row.form.read(), row.form.read(), stride_);
      work_ += static_cast<double>(stride_);
    }
    if (excess * excess <= best_merit * row.weight) continue;
    best = at;
    best_merit = excess * excess / row.weight;
  }
  return best;
}

/// Flips the variables that cannot make up what is missing. Nowhere if all together cannot.
std::size_t DualSimplex::entering_column(std::size_t row, double direction, double missing) {
  const double* const form = rows_[row].form.read();
  double* const steps = line(ratios);
  write_ratios({form, direction, line(costs), line(room_up), line(room_down)}, steps, stride_);
  const auto rises = [&](std::size_t column) { return direction * form[column] > 0; };
  const auto gain = [&](std::size_t column) {
    return std::abs(form[column]) * line(rises(column) ? room_up : room_down)[column];
  };
  const auto flip = [&](std::size_t column) {
    place(column, rises(column) ? columns_[column].range.upper : columns_[column].range.lower);
    steps[column] = infinity;
  };
  thread_local std::vector<std::size_t> group;
  for (int round = 0;; ++round) {
    if (round == 3) {
      // Where many flip, a heap finds them sooner.
      group.clear();
      for (std::size_t column = 0; column < columns_.size(); ++column) {
        if (steps[column] < infinity) group.push_back(column);
      }
      const auto step_of = [&](std::size_t column) { return std::pair(steps[column], column); };
      std::ranges::make_heap(group, std::greater{}, step_of);
      for (; !group.empty() && missing - gain(group[0]) > feasibility; group.pop_back()) {
        std::ranges::pop_heap(group, std::greater{}, step_of);
        missing -= gain(group.back());
        flip(group.back());
      }
      work_ += 20 * static_cast<double>(stride_);
    }
    const double longest = longest_step(form, steps, cost_tolerance, stride_);
    work_ += 6 * static_cast<double>(stride_);
    if (longest == infinity) return nowhere;
    group.clear();
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      if (steps[column] <= longest) group.push_back(column);
    }
    for (const std::size_t column : group) missing -= gain(column);
    if (!(missing > feasibility))
      return std::ranges::max(group, {}, [&](std::size_t at) { return std::abs(form[at]); });
    std::ranges::for_each(group, flip);
  }
}

void DualSimplex::pivot(std::size_t row, std::size_t column) {
  double* const solved = rows_[row].form.write(stride_);
  const double factor = -1 / std::exchange(solved[column], -1);
  const std::size_t count = scale_line(solved, factor, entry_noise, stride_);
  const bool is_sparse = 6 * count < stride_;
  thread_local std::vector<std::size_t> nonzeros;
  nonzeros.clear();
  for (std::size_t at = 0; is_sparse && at < stride_; ++at) {
    if (solved[at] != 0) nonzeros.push_back(at);
  }
  const std::span<const std::size_t> support = nonzeros;
  std::size_t changed = 0;
  const auto substitute = [&](double* form) {
    const double entry = std::exchange(form[column], 0);
    if (is_sparse) {
      for (const std::size_t at : support) form[at] += entry * solved[at];
    } else {
      add_line(form, entry, solved, stride_);
    }
    ++changed;
  };
  substitute(line(costs));
  if (is_perturbed_) substitute(line(true_costs));
  for (std::size_t at = 0; at < rows_.size(); ++at) {
    if (std::abs(rows_[at].form.read()[column]) <= entry_noise && at != row) continue;
    if (at != row) substitute(rows_[at].form.write(stride_));
    rows_[at].weight = 0;
  }
  work_ += static_cast<double>(changed * std::min(6 * count, stride_) + 8 * rows_.size() +
                               8 * stride_ + 500);

  std::swap(rows_[row].variable, columns_[column].variable);
  std::swap(rows_[row].range, columns_[column].range);
  std::swap(rows_[row].value, line(values)[column]);
  if (rows_[row].variable < places_.size())
    places_[rows_[row].variable] = ~static_cast<std::int32_t>(row);
  if (columns_[column].variable < places_.size())
    places_[columns_[column].variable] = static_cast<std::int32_t>(column);
  place(column, nearest_bound(columns_[column].range, line(values)[column]));
  follow_moves();
}

void DualSimplex::make_basic(std::size_t variable) {
  if (places_[variable] < 0) return;
  const auto column = static_cast<std::size_t>(places_[variable]);
  std::size_t best = nowhere;
  double largest = 1e-3;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const double size = std::abs(form(row)[column]);
    if (size <= largest || rows_[row].range.is_free()) continue;
    best = row;
    largest = size;
  }
  if (best != nowhere) pivot(best, column);
}

void DualSimplex::make_equations_nonbasic(const Deadline& deadline) {
  for (std::size_t row = 0; row < rows_.size() && !deadline.passed(); ++row) {
    if (rows_[row].range.lower != rows_[row].range.upper) continue;
    std::size_t best = nowhere;
    double widest = 0;
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const double size = std::abs(form(row)[column]);
      const auto [lower, upper] = columns_[column].range;
      const double reach = size * std::min(upper - lower, 8.0);
      if (size < 0.05 || reach <= widest) continue;
      best = column;
      widest = reach;
    }
    if (best != nowhere) pivot(row, best);
  }
}

DualSimplex::Outcome DualSimplex::solve(double cutoff, const Deadline& deadline) {
  constexpr int most_idle_steps = 30;
  place_by_costs();
  const auto end_perturbation = [&] {
    if (std::exchange(is_perturbed_, false)) std::copy_n(line(true_costs), stride_, line(costs));
  };
  int idle_steps = 0;
  for (std::size_t step = 1; step < 200 + 10 * (rows_.size() + columns_.size()); ++step) {
    if (step % 64 == 0 && deadline.passed()) break;
    if (!is_perturbed_ && objective() >= cutoff) return Outcome::cut_off;
    const std::size_t row = leaving_row();
    if (row == nowhere) {
      end_perturbation();
      idle_steps = -most_idle_steps;
      if (travelled_ > 1e4) {
        recompute_values();
        travelled_ = 0;
      } else if (!place_by_costs()) {
        return Outcome::optimal;
      }
      continue;
    }
    const auto [lower, upper] = rows_[row].range;
    const double bound = std::clamp(rows_[row].value, lower, upper);
    const double distance = bound - rows_[row].value;
    const std::size_t column = entering_column(row, distance > 0 ? 1 : -1, std::abs(distance));
    if (column == nowhere) {
      follow_moves();
      end_perturbation();
      stuck_row_ = row;
      return Outcome::infeasible;
    }
    idle_steps = line(ratios)[column] > cost_tolerance ? 0 : idle_steps + 1;
    double missing = distance;
    for (const auto& [flipped, length] : moves_) missing -= length * form(row)[flipped];
    place(column, line(values)[column] + missing / form(row)[column]);
    follow_moves();
    rows_[row].value = bound;
    pivot(row, column);
    if (idle_steps > most_idle_steps && !is_perturbed_) perturb_costs();
  }
  end_perturbation();
  return Outcome::failed;
}

std::pair<double, double> DualSimplex::penalties(std::size_t variable) {
  if (places_[variable] >= 0) return {0, 0};
  const double* const form = rows_[row_at(places_[variable])].form.read();
  const auto least_ratio = [&](double direction) {
    write_ratios({form, direction, line(costs), line(room_up), line(room_down)}, line(ratios),
                 stride_);
    return longest_step(form, line(ratios), cost_tolerance, stride_);
  };
  work_ += 12 * static_cast<double>(stride_);
  return {least_ratio(-1), least_ratio(1)};
}

}  // namespace suffice::internal
