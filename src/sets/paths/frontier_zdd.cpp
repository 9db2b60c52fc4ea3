// The links chosen so far form pieces of a path. A pretend link from the target to the source is
// the first piece, so a path is complete when that piece closes into a cycle and no other is open.

#include <algorithm>
#include <array>
#include <bit>
#include <unordered_map>
#include <utility>

#include "sets/paths/path_zdds.hpp"
#include "sets/paths/sweep_plan.hpp"

namespace suffice::internal {
namespace {

/// How the pieces meet the sweep line. It is all that the remaining links need to know.
class Frontier {
 public:
  enum class Outcome { impossible, complete, open };

  Frontier() { make_piece(target_slot, source_slot); }

  Outcome link(Slot from, Slot to) {
    if ((role(from) != unused && role(from) != last) || (role(to) != unused && role(to) != first)) {
      return Outcome::impossible;
    }
    const Slot start = role(from) == unused ? from : other_end(from);
    const Slot end = role(to) == unused ? to : other_end(to);
    slots_[from] = slots_[to] = full;
    if (start == to) {
      const bool is_alone = std::ranges::none_of(slots_, [](Slot state) { return state >= first; });
      return to == main_start_ && is_alone ? Outcome::complete : Outcome::impossible;
    }
    make_piece(start, end);
    if (main_start_ == to) main_start_ = start;
    return Outcome::open;
  }

  /// False if that would leave a piece with a loose end.
  bool release(std::span<const Slot> slots) {
    return std::ranges::all_of(
        slots, [&](Slot slot) { return std::exchange(slots_[slot], unused) < first; });
  }

  bool operator==(const Frontier&) const = default;

  struct Hash {
    std::size_t operator()(const Frontier& frontier) const {
      const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2>>(frontier);
      return low * 0x9e3779b97f4a7c15U + std::rotl(high * 0xc2b2ae3d27d4eb4fU, 31);
    }
  };

 private:
  /// A node's role. For the first and last node of a piece, the low bits are its other end.
  static constexpr Slot unused = 0x00;
  static constexpr Slot full = 0x10;
  static constexpr Slot first = 0x20;
  static constexpr Slot last = 0x30;

  Slot role(Slot slot) const { return slots_[slot] & 0xf0U; }
  Slot other_end(Slot slot) const { return slots_[slot] & 0x0fU; }
  void make_piece(Slot start, Slot end) {
    slots_[start] = first | end;
    slots_[end] = last | start;
  }

  std::array<Slot, most_slots> slots_{};
  /// Where the piece with the pretend link starts.
  Slot main_start_ = target_slot;
};

/// Where a choice leads: to a state of the next stage, by its number, or to one of these.
constexpr std::uint32_t impossible = -1;
constexpr std::uint32_t complete = -2;

/// For each state, where no link and then each of the stage's options lead. Replaces `states`.
std::vector<std::uint32_t> advance(std::vector<Frontier>& states, const SweepStage& stage) {
  std::vector<Frontier> next_states;
  std::unordered_map<Frontier, std::uint32_t, Frontier::Hash> numbers(2 * states.size());
  const auto number_of = [&](Frontier state) {
    if (!state.release(stage.released)) return impossible;
    const auto [entry, is_new] = numbers.try_emplace(state, next_states.size());
    if (is_new) next_states.push_back(state);
    return entry->second;
  };
  std::vector<std::uint32_t> successors;
  for (const Frontier& state : states) {
    successors.push_back(number_of(state));
    for (const SweepStage::Option& option : stage.options) {
      Frontier linked = state;
      const Frontier::Outcome outcome = linked.link(option.from, option.to);
      if (outcome == Frontier::Outcome::open) {
        successors.push_back(number_of(linked));
      } else {
        successors.push_back(outcome == Frontier::Outcome::complete ? complete : impossible);
      }
    }
  }
  states = std::move(next_states);
  return successors;
}

using Layer = std::vector<std::optional<Zdd::Node>>;

/// The diagram's nodes for the states of a stage, given those of the next.
Layer add_stage(ZddBuilder& builder, const SweepStage& stage,
                std::span<const std::uint32_t> successors, const Layer& next_nodes) {
  const std::size_t choices = stage.options.size() + 1;
  Layer nodes;
  std::vector<Zdd::Step> steps;
  for (; !successors.empty(); successors = successors.subspan(choices)) {
    steps.clear();
    for (std::size_t choice = 0; choice < choices; ++choice) {
      const std::uint32_t successor = successors[choice];
      const std::uint32_t column = choice == 0 ? Zdd::no_column : stage.options[choice - 1].column;
      if (successor == complete) steps.push_back({Zdd::end, column});
      if (successor < next_nodes.size() && next_nodes[successor]) {
        steps.push_back({*next_nodes[successor], column});
      }
    }
    nodes.push_back(builder.node_with(steps));
  }
  return nodes;
}

}  // namespace

std::optional<Zdd> frontier_zdd(const Trip& trip, std::size_t budget, const Deadline& deadline) {
  const std::optional<std::vector<SweepStage>> stages = plan_sweep(trip);
  if (!stages) return std::nullopt;
  std::vector<std::vector<std::uint32_t>> successors;
  std::vector<Frontier> states(1);
  for (const SweepStage& stage : *stages) {
    if (states.size() > budget || deadline.passed()) return std::nullopt;
    budget -= states.size();
    successors.push_back(advance(states, stage));
  }
  ZddBuilder builder;
  Layer nodes;
  for (std::size_t stage = stages->size(); stage-- > 0;) {
    if (deadline.passed()) return std::nullopt;
    nodes = add_stage(builder, (*stages)[stage], successors[stage], nodes);
  }
  return builder.finish();
}

}  // namespace suffice::internal
