// A plan costs its squared distance from the demand. Which synthetic demands can be the worst case?

#include <cmath>
#include <iostream>
#include <suffice/suffice.hpp>

int main() try {
  const suffice::Table demands{{0, 0}, {4, 5}, {9, 9}, {6, 4}};
  const suffice::Table plans{{2, 2}, {7, 7}};
  const auto few = suffice::reduce_nonlinear(demands, plans, [](auto plan, auto demand) {
    return std::pow(plan[0] - demand[0], 2) + std::pow(plan[1] - demand[1], 2);
  });

  std::cout << "kept:";
  for (const std::size_t row : few.kept) std::cout << ' ' << row;
  std::cout << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
