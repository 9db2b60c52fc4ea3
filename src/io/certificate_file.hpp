#pragma once

#include <string>

#include "suffice/certificate.hpp"

namespace suffice {

/// The version of the JSON that results and certificates are written in.
inline constexpr int json_format = 1;

/// JSON with one line for each row's reason.
std::string certificate_text(const Certificate& certificate);

/// The reverse. Throws InputError.
Certificate parse_certificate(std::string_view text);

}  // namespace suffice
