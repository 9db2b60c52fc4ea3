#include <numeric>

#include "core/run_control.hpp"
#include "expectations.hpp"
#include "witness/least_squares_master.hpp"
#include "witness/lp_master.hpp"

// A master's errors only slow the game down, so the property tests would not notice them.

namespace suffice::testing {
using namespace internal;
namespace {

Leads random_leads(Random& random) {
  const Matrix values = uniform_rows(random, random.size(1, 25), random.size(1, 25), -1000, 1000);
  Leads leads;
  for (std::size_t decision = 0; decision < values[0].size(); ++decision) leads.add_decision();
  for (std::size_t rival = 0; rival < values.size(); ++rival) {
    leads.add_rival();
    for (std::size_t decision = 0; decision < values[0].size(); ++decision) {
      leads.at(rival, decision) = values[rival][decision] / 1000;
    }
  }
  return leads;
}

double smallest_lead(const Leads& leads, const std::vector<double>& blend) {
  std::vector<double> totals(leads.rivals());
  for (std::size_t decision = 0; decision < blend.size(); ++decision) {
    for (std::size_t rival = 0; rival < totals.size(); ++rival) {
      totals[rival] += blend[decision] * leads.of(decision)[rival];
    }
  }
  return std::ranges::min(totals);
}

double largest_lead(const Leads& leads, const std::vector<double>& mixture) {
  double largest = -infinity;
  for (std::size_t decision = 0; decision < leads.decisions(); ++decision) {
    largest = std::max(largest, dot(mixture.data(), leads.of(decision).data(), mixture.size()));
  }
  return largest;
}

void expect_to_find_the_winner(Master& master, const Leads& leads) {
  Strategies strategies;
  double ambition = 1;
  for (int round = 0; round < 20; ++round) {
    ASSERT_TRUE(master.solve(leads, ambition, strategies));
    EXPECT_NEAR(std::reduce(strategies.decisions.begin(), strategies.decisions.end()), 1, 1e-12);
    if (smallest_lead(leads, strategies.decisions) > 0) return;
    ambition = largest_lead(leads, strategies.rivals);
    if (ambition < 1e-9) return;
  }
  ADD_FAILURE() << "neither side has won";
}

TEST(Master, LeastSquaresFindsTheWinnerOfRandomGames) {
  for_seeds(2000, [](Random& random) {
    LeastSquaresMaster master;
    expect_to_find_the_winner(master, random_leads(random));
  });
}

TEST(Master, LpFindsTheWinnerOfRandomGames) {
  const RunControl run({.time_limit = 0});
  for_seeds(200, [&](Random& random) {
    LpMaster master(run);
    expect_to_find_the_winner(master, random_leads(random));
  });
}

}  // namespace
}  // namespace suffice::testing
