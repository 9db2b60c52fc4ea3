// Choose two of three suppliers. Which of these synthetic price lists can be the worst case?

#include <iostream>
#include <suffice/suffice.hpp>

int main() try {
  const suffice::Table prices{{9, 2, 3}, {2, 9, 4}, {5, 5, 3}, {7, 7, 1}, {4, 4, 4}};
  const suffice::Select two(prices, 2);

  const suffice::Reduction few = suffice::reduce(prices, two, {.certificate = true});
  std::cout << "kept:";
  for (const std::size_t row : few.kept) std::cout << ' ' << row;
  std::cout << std::boolalpha << "\nminimum: " << few.minimum
            << "\nverified: " << suffice::verify(prices, *few.certificate, two).valid << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
