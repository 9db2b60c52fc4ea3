#pragma once

#include <map>
#include <string>
#include <string_view>

namespace suffice::fuzz {

/// Reads the bytes as a file, and returns whether they were accepted. A refusal is no failure, but
/// any other exception is: a broken property throws std::logic_error.
using Target = bool (*)(std::string_view bytes);

/// By the name of their folder in the corpus.
const std::map<std::string, Target>& targets();

}  // namespace suffice::fuzz
