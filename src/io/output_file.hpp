#pragma once

#include <string>
#include <string_view>

namespace suffice::internal {

/// A file that appears whole or not at all. Until `commit`, an earlier file at the path is
/// untouched.
class OutputFile {
 public:
  /// Writes `content` to a temporary file beside `path`.
  OutputFile(const std::string& path, std::string_view content);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void commit();

 private:
  std::string name_;
  std::string target_;
  std::string temporary_;
};

}  // namespace suffice::internal
