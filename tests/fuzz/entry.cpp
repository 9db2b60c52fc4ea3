// libFuzzer's way in. The environment variable FUZZ_TARGET names the target.

#include <cstdint>
#include <cstdlib>

#include "targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const char* const name = std::getenv("FUZZ_TARGET");
  static const auto target = suffice::fuzz::targets().at(name == nullptr ? "table" : name);
  target({reinterpret_cast<const char*>(bytes), size});
  return 0;
}
