#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "../fuzz/targets.hpp"

namespace suffice {
namespace {

std::string bytes_of(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

// Each length chooses other options, and each cut is a file whose download broke off.
TEST(Corpus, EveryFileAndEveryStartOfItIsReadOrRefused) {
  for (const auto& [name, target] : fuzz::targets()) {
    std::size_t accepted = 0;
    for (const auto& file : std::filesystem::directory_iterator(SUFFICE_CORPUS "/" + name)) {
      const std::string bytes = bytes_of(file.path());
      for (std::size_t size = 0; size <= bytes.size(); ++size) {
        ASSERT_NO_THROW(accepted += target(bytes.substr(0, size)) ? 1 : 0)
            << file << " up to " << size;
      }
    }
    EXPECT_GT(accepted, 0U) << name;
  }
}

}  // namespace
}  // namespace suffice
