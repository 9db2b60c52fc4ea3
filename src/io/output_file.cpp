#include "io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <filesystem>
#include <list>
#include <system_error>

#include "core/text.hpp"
#include "io/gzip.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& name, int error) {
  throw InputError(name + ": cannot write: " + std::generic_category().message(error));
}

/// A device or pipe, which cannot be replaced and is written to directly.
bool is_stream(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

/// Follows links, so that replacing the file keeps them.
std::string resolved(const std::string& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : target.string();
}

/// Returns 0 or the error, and closes the descriptor.
int write_and_close(int descriptor, std::string_view content, bool to_disk) {
  int error = 0;
  while (!content.empty() && error == 0) {
    const ssize_t written = write(descriptor, content.data(), content.size());
    if (written >= 0) content.remove_prefix(static_cast<std::size_t>(written));
    if (written < 0 && errno != EINTR) error = errno;
  }
  if (error == 0 && to_disk && fsync(descriptor) != 0) error = errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  return error;
}

}  // namespace

OutputFile::OutputFile(const std::string& path, std::string_view content)
    : name_(printable(path)), target_(resolved(path)) {
  static std::atomic<unsigned> serial = 0;
  std::string packed;
  if (lower_case(path).ends_with(".gz")) content = packed = gzipped(content);
  int descriptor = -1;
  if (is_stream(path)) {
    descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    const std::string unique = std::to_string(getpid()) + "-" + std::to_string(serial++);
    temporary_ = fs::path(target_).replace_filename(".suffice-" + unique + ".tmp");
    descriptor = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    struct stat earlier{};
    if (descriptor >= 0 && stat(target_.c_str(), &earlier) == 0)
      fchmod(descriptor, earlier.st_mode);
  }
  if (descriptor < 0) fail(name_, errno);
  if (const int error = write_and_close(descriptor, content, !temporary_.empty())) {
    if (!temporary_.empty()) unlink(temporary_.c_str());
    fail(name_, error);
  }
}

OutputFile::~OutputFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::commit() {
  if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0) {
    fail(name_, errno);
  }
  temporary_.clear();
}

void front_end::write_files(std::span<const File> files) {
  std::list<OutputFile> outputs;
  for (const auto& [path, content] : files) outputs.emplace_back(path, content);
  for (OutputFile& output : outputs) output.commit();
}

void front_end::require_writable(const std::string& path) {
  if (is_stream(path)) return;
  const fs::path target = resolved(path);
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) fail(printable(path), EISDIR);
  if (access(target.parent_path().c_str(), W_OK) != 0) fail(printable(path), errno);
}

}  // namespace suffice
