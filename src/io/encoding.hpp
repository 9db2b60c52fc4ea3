#pragma once

#include <string>
#include <string_view>

namespace suffice::internal {

/// Text as valid UTF-8, without a byte-order mark. UTF-8, UTF-16 and UTF-32 are recognised. Other
/// text is in `encoding`, or without one in Windows-1252, which includes Latin-1's letters.
/// Throws InputError if the bytes are not text.
std::string as_utf8(std::string bytes, const std::string& encoding = "",
                    bool is_known_clean = false);

/// How many bytes from the start are UTF-8 without a zero. Text of which that is all is clean.
std::size_t clean_length(std::string_view bytes);

}  // namespace suffice::internal
