#pragma once

#include <string>

#include "io/table_file.hpp"
#include "suffice/reduce.hpp"
#include "suffice/verify.hpp"

// What the command prints: a few plain lines, or one JSON object. `decision` is as in ChosenSet.

namespace suffice::cli {

std::string summary(const TableFile& file, const std::string& decision, const Reduction& reduction);
std::string summary(const TableFile& file, const std::string& decision,
                    const Certificate& certificate, const Verdict& verdict);

std::string json(const Table& table, const Reduction& reduction);
std::string json(const Table& table, const Verdict& verdict);

}  // namespace suffice::cli
