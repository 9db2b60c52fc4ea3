#include "witness/double_oracle.hpp"

#include <cassert>
#include <cmath>
#include <utility>

#include "core/kernels.hpp"
#include "core/tolerance.hpp"
#include "problem/plan.hpp"
#include "witness/lp_master.hpp"
#include "witness/segment.hpp"

namespace suffice::internal {

namespace {

/// The factor that brings a decision's size to 1.
double size_factor(const Decision& decision) {
  double size = 0;
  for (const Term& term : decision) size += std::abs(term.value);
  return size > 0 ? 1 / size : 1;
}

}  // namespace

DoubleOracle::DoubleOracle(const Costs& costs, const FeasibleSet& set, const Deadline& deadline)
    : costs_(costs),
      set_(set),
      deadline_(deadline),
      oracle_(costs, set, deadline),
      has_slow_oracle_(oracle_steps(set) > 1e5),
      amounts_(costs.columns()) {}

Finding DoubleOracle::ask(const Question& question) { return play(question, {}, {}); }

Finding DoubleOracle::play(const Question& question, std::span<const Fixing> fixings,
                           const Opening& opening) {
  Finding finding = play_out(question, fixings, opening);
  finding.found = std::exchange(found_, {});
  return finding;
}

Finding DoubleOracle::play_out(const Question& question, std::span<const Fixing> fixings,
                               const Opening& opening) {
  row_ = mixed_row_ = question.row;
  level_ = question.level;
  strategies_.rivals.clear();
  rivals_.clear();
  decisions_.clear();
  leads_.clear();
  least_squares_.reset();
  ends_tried_ = 0;
  held_back_ = 0;

  for (const Decision& decision : opening.decisions) add_decision(decision);
  const bool is_root =
      std::ranges::all_of(fixings, [](Fixing fixing) { return fixing == Fixing::free; });
  const bool opens_at_level = level_->is_set() && decisions_.empty() && is_root;
  if (opens_at_level) add_decision(level_->best);
  if (decisions_.empty()) {
    Optimum first_reply = level_->is_set() ? set_.minimize({costs_.center(), deadline_, fixings})
                                           : oracle_.reply_to_mean(row_.row, fixings);
    if (!first_reply.decision)
      return {first_reply.bound == infinity ? Kind::covered : Kind::unknown};
    add_decision(std::move(*first_reply.decision));
  }
  const Decision& first = decisions_.front().decision;
  const std::size_t strongest = question.rivals.worst_row(first, scores_);
  const bool is_beyond = level_->is_set() && costs_.cost(strongest, first) > level_->exceeded();
  if (!is_beyond && costs_.leads(row_, strongest, first, tolerance::witness)) {
    return {Kind::leads, {}, {{first, 1}}};
  }
  choose_unit(strongest);
  add_rival(strongest);
  if (level_->is_set()) add_rival(strongest + costs_.rows());
  for (const std::size_t rival : opening.rivals) add_rival(rival);
  if (std::optional<Finding> finding = opens_at_level ? open_at_level(question) : std::nullopt)
    return std::move(*finding);

  if (std::optional<Finding> finding = play_with(least_squares_, question, fixings)) {
    return std::move(*finding);
  }
  // Balancing the leads would undo the price of the limits.
  const auto aim = level_->is_set() ? Master::Aim::optimum : Master::Aim::winner;
  if (LpMaster lp(deadline_, aim);
      std::optional<Finding> finding = play_with(lp, question, fixings)) {
    return std::move(*finding);
  }
  hold_back_tolerance();
  LpMaster lp(deadline_, aim);
  return play_with(lp, question, fixings).value_or(Finding{});
}

std::optional<Finding> DoubleOracle::open_at_level(const Question& question) {
  const Rows& rivals = question.rivals.rows();
  Mixture mixture = level_->mixture;
  std::erase_if(mixture,
                [&](const Term& term) { return std::ranges::count(rivals, term.index) == 0; });
  double total = 0;
  for (const Term& term : mixture) total += term.value;
  if (total < 0.5) return std::nullopt;
  double best_cost = 0;
  for (Term& term : mixture)
    best_cost += (term.value /= total) * costs_.cost(term.index, level_->best);

  // With less than the first share, the row and the level together lead at the best decision.
  const double least_share =
      (level_->value - best_cost) / (level_->value - costs_.cost(row_.row, level_->best));
  if (!(least_share >= 0 && least_share < 1)) return std::nullopt;
  const double share = std::min(1.0, 1.5 * least_share + 0.15);
  const auto weigh = [&](std::size_t rival, double weight) {
    add_rival(rival);
    strategies_.rivals.resize(rivals_.size());
    strategies_
        .rivals[static_cast<std::size_t>(std::ranges::find(rivals_, rival) - rivals_.begin())] =
        weight;
  };
  for (const auto& [row, weight] : mixture) {
    weigh(row, share * weight);
    weigh(row + costs_.rows(), (1 - share) * weight);
  }
  mixture = mix_rivals();
  LeadOracle::Answer reply = reply_to(mixture, {}, {});
  if (reply.covered) return covered_by(std::move(mixture));
  if (reply.decision) add_decision(std::move(*reply.decision));
  return std::nullopt;
}

Finding DoubleOracle::covered_by(Mixture mixture) const {
  if (!level_->is_set()) return {Kind::covered, {{std::move(mixture)}}};
  for (std::size_t at = 0; at < strategies_.rivals.size(); ++at) {
    if (is_limit(rivals_[at]) && strategies_.rivals[at] > 0)
      mixture.push_back({rivals_[at] - costs_.rows(), strategies_.rivals[at]});
  }
  return {Kind::covered, {{merged(std::move(mixture), mixed_row_.factor)}}};
}

std::optional<bool> DoubleOracle::add_strongest(const Question& question,
                                                std::span<const Term> point) {
  const std::size_t strongest = question.rivals.worst_row(point, scores_);
  const bool is_beaten = costs_.leads(row_, strongest, point, tolerance::witness);
  const bool is_beyond = level_->is_set() && costs_.cost(strongest, point) > level_->exceeded();
  if (is_beaten && !is_beyond) return std::nullopt;
  const bool has_new_rival = !is_beaten && add_rival(strongest);
  return (is_beyond && add_rival(strongest + costs_.rows())) || has_new_rival;
}

std::optional<Finding> DoubleOracle::play_with(Master& master, const Question& question,
                                               std::span<const Fixing> fixings) {
  constexpr int most_idle_rounds = 12;
  double ambition = 1;
  int idle_rounds = 0;
  const std::size_t most_rounds = 1000 + 100 * costs_.columns();
  for (std::size_t round = 1; round < most_rounds && idle_rounds < most_idle_rounds; ++round) {
    if ((has_slow_oracle_ || round % 8 == 0) && deadline_.passed()) return Finding{};
    if (std::optional<Mixture> segment = fixings.empty() ? next_segment(question) : std::nullopt)
      return Finding{Kind::covered, {{std::move(*segment)}}};
    if (!master.solve(leads_, ambition, strategies_)) break;
    ++idle_rounds;

    LeadOracle::Answer reply;
    if (!strategies_.rivals.empty()) {
      Mixture mixture = mix_rivals();
      reply = reply_to(mixture, question.known, fixings);
      assert(level_->is_set() ||
             std::abs(cost_of(mixture, std::vector<double>(costs_.rows(), 1)) - 1) < 1e-9);
      if (reply.covered) return covered_by(std::move(mixture));
    }
    if (const double lead = reply.decision ? lead_at(*reply.decision) : 0; lead > 0) {
      ambition = std::min(ambition, lead * size_factor(*reply.decision) / unit_);
    }

    const std::optional<bool> has_grown = add_strongest(question, blend_point());
    if (!has_grown) return Finding{Kind::leads, {}, blend()};
    if (*has_grown) idle_rounds = 0;
    if (reply.decision && add_decision(std::move(*reply.decision))) idle_rounds = 0;
  }
  return std::nullopt;
}

std::optional<Mixture> DoubleOracle::next_segment(const Question& question) {
  // With fewer columns, games are too short to gain by it.
  constexpr std::size_t fewest_columns = 12;
  constexpr std::size_t most_ends = 32;
  if (costs_.columns() < fewest_columns || row_.factor != 1 || row_.offset != 0 ||
      level_->is_set() || ends_tried_ >= std::min(most_ends, rivals_.size()))
    return std::nullopt;
  std::optional<Mixture> mixture =
      segment_through(costs_, row_.row, rivals_[ends_tried_++], question.rivals, scores_);
  return mixture && oracle_.ask(row_, *mixture).covered ? mixture : std::nullopt;
}

void DoubleOracle::hold_back_tolerance() {
  held_back_ = (tolerance::drop - tolerance::witness) / 2;
  for (std::size_t decision = 0; decision < decisions_.size(); ++decision) {
    for (std::size_t rival = 0; rival < rivals_.size(); ++rival) enter_lead(rival, decision);
  }
}

void DoubleOracle::enter_lead(std::size_t rival_index, std::size_t decision_index) {
  const auto& [decision, factor] = decisions_[decision_index];
  const bool is_own = !is_limit(rivals_[rival_index]);
  double lead = -cost_of(decision, slack(rival_index)) - (is_own ? row_.offset : -level_->proven());
  if (held_back_ > 0 && is_own) {
    lead += level_->least_lead() / 2;
    for (const auto& [column, amount] : decision) {
      lead += held_back_ * std::abs(amount) *
              (row_.factor * std::abs(costs_.at(row_.row, column)) +
               std::abs(costs_.at(rivals_[rival_index], column)));
    }
  }
  leads_.at(rival_index, decision_index) = lead * (factor / unit_);
}

LeadOracle::Answer DoubleOracle::reply_to(const Mixture& mixture, std::span<const Decision> known,
                                          std::span<const Fixing> fixings) {
  const auto lead = [&](const Decision& decision) { return lead_at(decision); };
  const auto best = std::ranges::max_element(known, {}, lead);
  if (best != known.end() && lead(*best) > 0 &&
      std::ranges::count(decisions_, *best, &Share::decision) == 0) {
    return {false, *best};
  }
  LeadOracle::Answer answer = oracle_.ask(mixed_row_, mixture, amounts_, fixings);
  if (answer.decision && has_slow_oracle_) found_.push_back(*answer.decision);
  return answer;
}

double DoubleOracle::lead_at(const Decision& decision) const {
  return -cost_of(decision, amounts_) - mixed_row_.offset;
}

Mixture DoubleOracle::closest_mixture() const {
  Mixture closest;
  for (std::size_t at = 0; at < std::min(rivals_.size(), strategies_.rivals.size()); ++at) {
    if (strategies_.rivals[at] > 0) closest.push_back({rivals_[at], strategies_.rivals[at]});
  }
  return closest;
}

Rows DoubleOracle::closest_rivals() const {
  Rows rows;
  for (const Term& term : closest_mixture()) rows.push_back(term.index);
  return rows;
}

Decision DoubleOracle::blend_point() {
  std::ranges::fill(amounts_, 0);
  const double total = total_weight();
  for (std::size_t at = 0; at < decisions_.size(); ++at) {
    const double weight = strategies_.decisions[at] * decisions_[at].weight / total;
    if (weight == 0) continue;
    for (const auto& [column, amount] : decisions_[at].decision)
      amounts_[column] += weight * amount;
  }
  return nonzeros(amounts_);
}

Blend DoubleOracle::blend() const {
  Blend shares;
  const double total = total_weight();
  for (std::size_t at = 0; at < decisions_.size(); ++at) {
    const double weight = strategies_.decisions[at] * decisions_[at].weight / total;
    if (weight > 0) shares.push_back({decisions_[at].decision, weight});
  }
  return shares;
}

double DoubleOracle::total_weight() const {
  double total = 0;
  for (std::size_t at = 0; at < decisions_.size(); ++at)
    total += strategies_.decisions[at] * decisions_[at].weight;
  return total;
}

Mixture DoubleOracle::mix_rivals() {
  Mixture mixture;
  mixture.reserve(rivals_.size());
  if (level_->is_set()) {
    double own = 0;
    double limits = 0;
    for (std::size_t at = 0; at < rivals_.size(); ++at)
      (is_limit(rivals_[at]) ? limits : own) += strategies_.rivals[at];
    // A proof needs some weight on the row, and the first rival is no limit.
    constexpr double least_own = 1e-9;
    if (own < least_own) {
      strategies_.rivals[0] += least_own;
      own += least_own;
    }
    mixed_row_ = {row_.row, own, own * row_.offset - limits * level_->proven()};
  }
  std::ranges::fill(amounts_, 0);
  for (std::size_t at = 0; at < rivals_.size(); ++at) {
    const double weight = strategies_.rivals[at];
    if (weight == 0) continue;
    if (!is_limit(rivals_[at])) mixture.push_back({rivals_[at], weight});
    kernels().add_scaled(amounts_.data(), weight, slack(at).data(), amounts_.data(),
                         amounts_.size());
  }
  return mixture;
}

void DoubleOracle::choose_unit(std::size_t rival) {
  oracle_.slack(row_, rival, amounts_);
  double total = 0;
  for (const double room : amounts_) total += std::abs(room);
  unit_ = total > 0 ? total / static_cast<double>(amounts_.size()) : 1;
}

bool DoubleOracle::add_rival(std::size_t rival) {
  if (std::ranges::find(rivals_, rival) != rivals_.end()) return false;
  const std::size_t index = rivals_.size();
  rivals_.push_back(rival);
  slacks_.resize(std::max(slacks_.size(), rivals_.size() * costs_.columns()));
  if (is_limit(rival)) {
    costs_.load(rival - costs_.rows(), slack(index));
  } else {
    oracle_.slack(row_, rival, slack(index));
  }
  leads_.add_rival(is_limit(rival));
  for (std::size_t at = 0; at < decisions_.size(); ++at) enter_lead(index, at);
  return true;
}

bool DoubleOracle::add_decision(Decision decision) {
  if (std::ranges::find(decisions_, decision, &Share::decision) != decisions_.end()) return false;
  const double factor = size_factor(decision);
  decisions_.push_back({std::move(decision), factor});
  leads_.add_decision();
  for (std::size_t at = 0; at < rivals_.size(); ++at) enter_lead(at, decisions_.size() - 1);
  return true;
}

}  // namespace suffice::internal
