#pragma once

namespace suffice::testing {

/// While it lives, HiGHS spoils one answer in so many. The linker sends the library's calls of
/// HiGHS through liar.cpp. For one thread only.
class Liar {
 public:
  Liar(unsigned seed, int one_in);
  Liar(const Liar&) = delete;
  Liar& operator=(const Liar&) = delete;
  ~Liar();

  /// By all liars so far.
  static int lies_told();
};

}  // namespace suffice::testing
