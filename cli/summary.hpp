#pragma once

#include "inputs.hpp"

// What the command prints without --json: a few plain lines.

namespace suffice::cli {

std::string summary(const Reduction& reduction, const Inputs& inputs, const ReduceOptions& options);
std::string summary(const Verdict& verdict, const Inputs& inputs, const Certificate& certificate);
std::string summary(const Approximation& approximation, const Inputs& inputs,
                    const ApproximateOptions& options);
std::string summary(const Evaluation& evaluation, const Inputs& inputs,
                    const EvaluateOptions& options);
std::string summary(const Solutions& solved, const Inputs& inputs, const RobustModels& models);

}  // namespace suffice::cli
