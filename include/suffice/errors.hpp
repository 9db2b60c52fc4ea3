#pragma once

#include <stdexcept>

namespace suffice {

/// Bad usage or input. The message is one line that names the place and the cause.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// The feasible set holds no decision.
class EmptySetError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The worst case improves without limit.
class UnboundedError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace suffice
