#pragma once

#include <string>

#include "inputs.hpp"
#include "solve_outputs.hpp"
#include "suffice/suffice.hpp"

// What the command prints: a few plain lines, or one JSON object.

namespace suffice::cli {

/// A verdict, with what it is about.
struct Checked : Verdict {
  const Certificate& certificate;
};

struct Solved : Solutions {
  WrittenModels models = {};
};

std::string summary(const Inputs& inputs, const Reduction& reduction);
std::string summary(const Inputs& inputs, const Checked& checked);
std::string summary(const Inputs& inputs, const Approximation& approximation);
std::string summary(const Inputs& inputs, const Evaluation& evaluation);
std::string summary(const Inputs& inputs, const Solved& solved);

std::string json(const Inputs& inputs, const Reduction& reduction);
std::string json(const Inputs& inputs, const Checked& checked);
std::string json(const Inputs& inputs, const Approximation& approximation);
std::string json(const Inputs& inputs, const Evaluation& evaluation);
std::string json(const Inputs& inputs, const Solved& solved);

/// A column's name, or its number from 0 if the table has no header.
inline std::string name_of(const Table& table, std::size_t column) {
  return table.names().empty() ? std::to_string(column) : table.names()[column];
}

}  // namespace suffice::cli
