#pragma once

#include <gmpxx.h>

#include <optional>

#include "brute_force.hpp"

// A reference for models that shares nothing with suffice and has no tolerance: a textbook simplex
// in rationals, for one assignment of the integer variables after another.

namespace suffice::testing {

using Rational = mpq_class;

/// The shortest decimal that reads as this number.
Rational rational(double number);

struct ExactVertex {
  Rational value;
  std::vector<Rational> point;
};

/// Over x >= 0, where each condition must be >= 0. The last entry of each, and of the objective, is
/// its constant. Nothing if it is unbounded or empty.
std::optional<ExactVertex> exact_minimum(std::vector<std::vector<Rational>> conditions,
                                         std::vector<Rational> objective);

/// The table's columns are the program's first variables. Integer variables need finite bounds.
class ExactReference {
 public:
  ExactReference(const Program& program, const Matrix& rows);

  bool is_empty() const { return assignments_.empty(); }

  /// Nothing if it is unbounded.
  std::optional<double> optimum() const;

  /// Whether some decision makes one of `rows` look worse than all of `shown`: its whole cost,
  /// times `factor` and less `offset`, by more than `tie` of the costs involved.
  bool exceeds(const Matrix& rows, const Matrix& shown, double tie, double factor = 1,
               double offset = 0) const;

  bool is_sufficient(const Rows& kept, double tie) const;
  /// Whether so many rows can be sufficient without a tie.
  bool has_sufficient(std::size_t count) const;

  Matrix rows_of(const Rows& numbers) const;

 private:
  /// Over the variables, and then a constant.
  using Form = std::vector<Rational>;

  /// In the sense of costs, with the certain ones.
  Form cost_form(const std::vector<double>& row) const;
  /// The least of the largest form, for this assignment; nothing if it is unbounded or empty.
  std::optional<Rational> least(const std::vector<Form>& forms,
                                const std::vector<Variable>& bounds) const;
  void assign_from(std::size_t variable, std::vector<Variable>& bounds);

  Program program_;
  Matrix rows_;
  /// The bounds for each assignment, and each choice of the columns' signs, that has a solution.
  std::vector<std::vector<Variable>> assignments_;
};

}  // namespace suffice::testing
