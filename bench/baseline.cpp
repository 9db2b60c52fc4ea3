#include "baseline.hpp"

#include <iostream>

int main(int count, char** words) try {
  suffice::run_baseline({words, words + count});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
