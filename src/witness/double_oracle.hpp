#pragma once

#include "witness/lead_oracle.hpp"
#include "witness/least_squares_master.hpp"
#include "witness/search.hpp"

namespace suffice::internal {

/// The question over the hull of a set, as a zero-sum game: the row c picks a blend x of decisions,
/// and its rivals pick a mixture w. By the minimax theorem,
///
///   max_{x in conv X} min_k (c - c_k) . x  =  min_w max_{x in X} (c - sum_k w_k c_k) . x,
///
/// so one side has a choice that wins against all of the other's, and that choice is the proof.
/// This is the double-oracle method of McMahan, Gordon and Blum.
///
/// The game is solved on a few rivals and decisions. Each side's best reply, from one pass over the
/// rivals or one oracle call, either confirms a win or joins the game. So the oracle is all that is
/// needed of a set, and no error of the master can lead to a wrong answer.
///
/// Under a level, each rival can join a second time, as a *limit*: the level leads it by what it
/// costs less. A limit has its row's number plus the number of rows.
class DoubleOracle final : public Search {
 public:
  /// Rivals and decisions that a related game found useful.
  struct Opening {
    Rows rivals;
    std::vector<Decision> decisions;
  };

  DoubleOracle(const Costs& costs, const FeasibleSet& set, const Deadline& deadline);

  Finding ask(const Question& question) override;

  /// The same over the decisions that obey `fixings`, as the known ones and the opening must.
  /// If there is none, the row is covered without a mixture.
  Finding play(const Question& question, std::span<const Fixing> fixings, const Opening& opening);

  /// The rivals that the last witness led by least.
  Rows closest_rivals() const;
  /// The same with their weights: the mixture that came closest to covering the row. May be empty.
  Mixture closest_mixture() const;

 private:
  /// Nothing if the master has stalled.
  std::optional<Finding> play_with(Master& master, const Question& question,
                                   std::span<const Fixing> fixings);
  Finding play_out(const Question& question, std::span<const Fixing> fixings,
                   const Opening& opening);
  /// A row between two rivals ties the game, which the masters are slowest to see. One of the two
  /// soon joins the game, so each call tries the next rival as an end. The mixture covers the row.
  std::optional<Mixture> next_segment(const Question& question);
  /// Where the row and its rivals all cost 0, no mixture can do better than tie. An LP is then
  /// content with one that uses up the whole tolerance elsewhere, and rounding tips it over. So
  /// from now on, the master sees only a part of the tolerance.
  void hold_back_tolerance();
  /// To the mixture whose slack is in `amounts_`: a known decision that beats it and is new to
  /// the game, or else the oracle's answer.
  LeadOracle::Answer reply_to(const Mixture& mixture, std::span<const Decision> known,
                              std::span<const Fixing> fixings);
  /// Against the mixture in `amounts_`.
  double lead_at(const Decision& decision) const;
  /// Opens the game with the best decision, and tries the level's mixture, which covers most rows.
  std::optional<Finding> open_at_level(const Question& question);
  /// Adds the rival that is strongest at the point, in each role in which it wins there. Nothing if
  /// there is none, and else whether one is new.
  std::optional<bool> add_strongest(const Question& question, std::span<const Term> point);
  bool is_limit(std::size_t rival) const { return rival >= costs_.rows(); }
  /// The mixture with the weights of the limits.
  Finding covered_by(Mixture mixture) const;
  Decision blend_point();
  Blend blend() const;
  double total_weight() const;
  /// The rivals' mixture, without the limits. Leaves its slack in `amounts_`, and sets
  /// `mixed_row_`.
  Mixture mix_rivals();

  /// Both return false if it is in the game already.
  bool add_rival(std::size_t rival);
  bool add_decision(Decision decision);
  void enter_lead(std::size_t rival_index, std::size_t decision_index);
  void choose_unit(std::size_t rival);
  std::span<double> slack(std::size_t index) {
    return {&slacks_[index * costs_.columns()], costs_.columns()};
  }

  const Costs& costs_;
  const FeasibleSet& set_;
  const Deadline& deadline_;
  LeadOracle oracle_;
  bool has_slow_oracle_;
  LeastSquaresMaster least_squares_;

  Challenger row_;
  const Level* level_ = &no_level;
  /// The row and the level, in the shares that the mixture gives them.
  Challenger mixed_row_;
  Rows rivals_;
  std::size_t ends_tried_ = 0;
  /// The share of the costs involved that is added to each entry of `leads_`.
  double held_back_ = 0;
  std::vector<double> slacks_;
  /// Each decision with the factor that brings its size to 1.
  std::vector<Share> decisions_;
  /// Leads are stored in this unit, so that they are about 1.
  double unit_ = 1;
  Leads leads_;
  Strategies strategies_;
  std::vector<Decision> found_;

  std::vector<double> amounts_;
  std::vector<double> scores_;
};

}  // namespace suffice::internal
