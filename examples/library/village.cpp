// Sizes the synthetic village's wind and fuel plant. Run it in examples/sets.

#include <iostream>
#include <suffice/suffice.hpp>

int main() try {
  const suffice::Table days = suffice::read_table("village.csv");
  const suffice::Map map{{{"demand", "balance", ""}, {"breeze", "balance", "wind"}}};
  const suffice::Model village(days, suffice::read_model("village.lp"), map, {"fuel"});
  const suffice::Solution best = suffice::solve(days, village, {.support = true}).solutions[0];
  const suffice::Program few = suffice::robust_counterpart(days.subset(best.support), village);

  std::cout << "worst case: " << best.objective << "\nvariables:";
  for (const std::string& name : few.names) std::cout << ' ' << name;
  std::cout << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
