#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace suffice::internal {

/// A well-known kind of file that suffice does not read.
struct ForeignFormat {
  std::string_view signature;
  std::string_view what;
  bool is_packed = false;
};

/// That which these bytes begin, or null.
inline const ForeignFormat* foreign_format(std::string_view opening) {
  using namespace std::string_view_literals;
  static constexpr std::array<ForeignFormat, 9> formats{{
      {"PK\x03\x04", "a workbook (.xlsx, .ods) or another zip archive"},
      {"\xd0\xcf\x11\xe0", "an Excel workbook (.xls)"},
      {"PAR1\x15", "a Parquet file"},
      {"PAR1\0"sv, "a Parquet file"},
      {"ARROW1\0"sv, "an Arrow or Feather file"},
      {"\x89HDF", "an HDF5 file"},
      {"BZh91AY", "bzip2", true},
      {"\xfd\x37zXZ", "xz", true},
      {"\x28\xb5\x2f\xfd", "zstd", true},
  }};
  const auto* const found = std::ranges::find_if(
      formats, [&](const ForeignFormat& format) { return opening.starts_with(format.signature); });
  return found == formats.end() ? nullptr : found;
}

}  // namespace suffice::internal
