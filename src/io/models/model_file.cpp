#include "io/models/model_file.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"
#include "io/input_file.hpp"
#include "suffice/errors.hpp"
#include "suffice/io.hpp"

namespace suffice {
using namespace internal;
namespace {

Lines lines_of(std::string_view text) {
  Lines lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(text.size(), end + (text.substr(end, 2) == "\r\n" ? 2 : 1)));
  }
  return lines;
}

bool is_mps(const Lines& lines) {
  for (const std::string_view line : lines) {
    const std::string start = lower_case(trim(line));
    if (start.empty()) continue;
    return start.starts_with('*') || start.starts_with("name") || start.starts_with("rows") ||
           start.starts_with("objsen");
  }
  return false;
}

}  // namespace

std::size_t ProgramBuilder::variable(std::string_view name) {
  const auto [entry, is_new] = indices_.try_emplace(std::string(name), indices_.size());
  if (is_new) {
    program.region.variables.emplace_back();
    program.names.emplace_back(name);
    program.costs.push_back(0);
  }
  return entry->second;
}

std::optional<std::size_t> ProgramBuilder::find(std::string_view name) const {
  const auto found = indices_.find(std::string(name));
  if (found == indices_.end()) return std::nullopt;
  return found->second;
}

bool ProgramBuilder::has_in_other_case(std::string_view name) {
  if (!lower_case_names_) {
    lower_case_names_.emplace();
    for (const std::string& used : program.names) lower_case_names_->insert(lower_case(used));
  }
  return lower_case_names_->contains(lower_case(name));
}

double internal::as_bound(double value) {
  return std::abs(value) >= 1e20 ? std::copysign(infinity, value) : value;
}

std::string internal::unsupported(std::string_view features) {
  return std::string(features) + " are not supported";
}

Program read_model(const std::string& path) { return read_model(path, {}); }

Program read_model(const std::string& path, const ReadOptions& options) {
  const std::string text = InputFile(path).text(options.encoding);
  const Lines lines = lines_of(text);
  if (lines.empty()) throw InputError(display_name(path) + ": the file is empty");
  try {
    return is_mps(lines) ? parse_mps(lines) : parse_lp(lines);
  } catch (const SyntaxError& error) {
    throw InputError(display_name(path) + ", line " + std::to_string(error.line) + ": " +
                     error.cause);
  }
}

}  // namespace suffice
