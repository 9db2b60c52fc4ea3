// Prints the whole table that `suffice reduce` would read with the same arguments.

#include <iostream>
#include <nlohmann/json.hpp>

#include "inputs.hpp"

int main(int count, char** words) try {
  std::string verb = "reduce";
  std::vector<char*> all(words, words + count);
  all.insert(all.begin() + 1, verb.data());
  const suffice::cli::MainTable main(suffice::cli::parse_arguments(count + 1, all.data()).value());
  nlohmann::json printed{{"labels", main.table().labels()}, {"names", main.table().names()}};
  for (std::size_t row = 0; row < main.table().rows(); ++row) {
    const std::span<const double> costs = main.table().row(row);
    printed["costs"].push_back(std::vector(costs.begin(), costs.end()));
  }
  std::cout << printed;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
