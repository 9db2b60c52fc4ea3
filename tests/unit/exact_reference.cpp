#include "exact_reference.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <functional>

namespace suffice::testing {
namespace {

/// Minimises over x >= 0, subject to forms that must be >= 0, with Bland's rule. In each form, the
/// last entry is the constant.
class Dictionary {
 public:
  using Form = std::vector<Rational>;

  Dictionary(std::vector<Form> forms, Form objective)
      : rows_(std::move(forms)), width_(objective.size() - 1) {
    rows_.push_back(std::move(objective));
    for (std::size_t name = 0; name < width_ + rows_.size(); ++name) names_.push_back(name);
  }

  /// The criss-cross method of Terlaky needs no first phase. Nothing if there is no optimum.
  std::optional<Rational> solve() {
    const std::size_t height = rows_.size() - 1;
    while (true) {
      const auto row = first(width_, height, [&](std::size_t at) { return rows_[at][width_] < 0; });
      const auto column = first(0, width_, [&](std::size_t at) { return rows_[height][at] < 0; });
      if (!row && !column) return rows_[height][width_];
      if (row && (!column || names_[width_ + *row] < names_[*column])) {
        const auto entering = first(0, width_, [&](std::size_t at) { return rows_[*row][at] > 0; });
        if (!entering) return std::nullopt;
        pivot(*row, *entering);
      } else {
        const auto leaving =
            first(width_, height, [&](std::size_t at) { return rows_[at][*column] < 0; });
        if (!leaving) return std::nullopt;
        pivot(*leaving, *column);
      }
    }
  }

  /// Once it is solved.
  std::vector<Rational> point() const {
    std::vector<Rational> amounts(width_);
    for (std::size_t row = 0; row + 1 < rows_.size(); ++row) {
      if (names_[width_ + row] < width_) amounts[names_[width_ + row]] = rows_[row][width_];
    }
    return amounts;
  }

 private:
  /// The place with the smallest name among those that pass.
  template <class Test>
  std::optional<std::size_t> first(std::size_t offset, std::size_t count,
                                   const Test& passes) const {
    std::optional<std::size_t> best;
    for (std::size_t at = 0; at < count; ++at) {
      if ((!best || names_[offset + at] < names_[offset + *best]) && passes(at)) best = at;
    }
    return best;
  }

  void pivot(std::size_t row, std::size_t column) {
    Form& solved = rows_[row];
    const Rational factor = -1 / solved[column];
    solved[column] = -1;
    for (Rational& entry : solved) entry *= factor;
    for (Form& form : rows_) {
      if (&form == &solved || form[column] == 0) continue;
      const Rational multiple = form[column];
      form[column] = 0;
      for (std::size_t at = 0; at <= width_; ++at) {
        if (solved[at] != 0) form[at] += multiple * solved[at];
      }
    }
    std::swap(names_[column], names_[width_ + row]);
  }

  std::vector<Form> rows_;
  std::size_t width_;
  std::vector<std::size_t> names_;
};

/// Writes forms over bounded variables as forms over variables that are >= 0.
class Shift {
 public:
  explicit Shift(const std::vector<Variable>& bounds) {
    for (const auto& [lower, upper, integer] : bounds) {
      origins_.push_back(lower > -infinity ? rational(lower) : 0);
      if (lower < upper) parts_.push_back({origins_.size() - 1, 1});
      if (lower == -infinity) parts_.push_back({origins_.size() - 1, -1});
    }
  }

  /// sign * form + level * t, where t is one more free variable.
  Dictionary::Form operator()(const Dictionary::Form& form, int sign, int level = 0) const {
    Dictionary::Form shifted;
    for (const auto& [variable, direction] : parts_)
      shifted.emplace_back(sign * direction * form[variable]);
    Rational constant = form.back();
    for (std::size_t at = 0; at < origins_.size(); ++at) {
      if (form[at] != 0) constant += form[at] * origins_[at];
    }
    shifted.insert(shifted.end(), {level, -level, sign * constant});
    return shifted;
  }

 private:
  std::vector<Rational> origins_;
  std::vector<Term> parts_;
};

}  // namespace

Rational rational(double number) {
  std::array<char, 400> buffer{};
  std::string digits(
      buffer.data(),
      std::to_chars(buffer.begin(), buffer.end(), number, std::chars_format::fixed).ptr);
  const std::size_t point = digits.find('.');
  const std::size_t places = point == std::string::npos ? 0 : digits.size() - point - 1;
  std::erase(digits, '.');
  Rational result(digits + "/1" + std::string(places, '0'), 10);
  result.canonicalize();
  return result;
}

std::optional<ExactVertex> exact_minimum(std::vector<std::vector<Rational>> conditions,
                                         std::vector<Rational> objective) {
  Dictionary dictionary(std::move(conditions), std::move(objective));
  const std::optional<Rational> value = dictionary.solve();
  if (!value) return std::nullopt;
  return ExactVertex{*value, dictionary.point()};
}

ExactReference::ExactReference(const Program& program, const Matrix& rows)
    : program_(program), rows_(rows) {
  std::vector<Variable> bounds = program.region.variables;
  assign_from(0, bounds);
}

void ExactReference::assign_from(std::size_t variable, std::vector<Variable>& bounds) {
  if (variable == bounds.size()) {
    if (least({Form(bounds.size() + 1)}, bounds)) assignments_.push_back(bounds);
    return;
  }
  const Variable range = bounds[variable];
  std::vector<Variable> parts{range};
  if (range.integer) {
    parts.clear();
    for (auto value = static_cast<int>(range.lower); value <= range.upper; ++value)
      parts.push_back({1.0 * value, 1.0 * value});
  } else if (variable < rows_[0].size() && range.lower < 0 && range.upper > 0) {
    parts = {{range.lower, 0}, {0, range.upper}};
  }
  for (const Variable& part : parts) {
    bounds[variable] = part;
    assign_from(variable + 1, bounds);
  }
  bounds[variable] = range;
}

std::optional<Rational> ExactReference::least(const std::vector<Form>& forms,
                                              const std::vector<Variable>& bounds) const {
  const Shift shift(bounds);
  std::vector<Form> conditions;
  const auto require = [&](const std::vector<Term>& terms, double side, int sign) {
    if (std::isinf(side)) return;
    Form form(bounds.size() + 1);
    for (const auto& [variable, value] : terms) form[variable] = rational(value);
    form.back() = -rational(side);
    conditions.push_back(shift(form, sign));
  };
  for (const auto& [terms, lower, upper] : program_.region.constraints) {
    require(terms, lower, 1);
    require(terms, upper, -1);
  }
  for (std::size_t variable = 0; variable < bounds.size(); ++variable) {
    if (bounds[variable].lower < bounds[variable].upper)
      require({{variable, 1}}, bounds[variable].upper, -1);
  }
  for (const Form& form : forms) conditions.push_back(shift(form, -1, 1));
  return Dictionary(conditions, shift(Form(bounds.size() + 1), 1, 1)).solve();
}

ExactReference::Form ExactReference::cost_form(const std::vector<double>& row) const {
  const int sign = program_.maximize ? -1 : 1;
  Form form;
  for (std::size_t at = 0; at < program_.costs.size(); ++at)
    form.emplace_back(sign * rational(at < row.size() ? row[at] : program_.costs[at]));
  form.emplace_back(sign * rational(program_.constant));
  return form;
}

std::optional<double> ExactReference::optimum() const {
  std::vector<Form> forms;
  for (const auto& row : rows_) forms.push_back(cost_form(row));
  std::optional<Rational> best;
  for (const auto& bounds : assignments_) {
    const std::optional<Rational> value = least(forms, bounds);
    if (!value) return std::nullopt;
    if (!best || *value < *best) best = value;
  }
  return (program_.maximize ? -1 : 1) * best->get_d();
}

bool ExactReference::exceeds(const Matrix& rows, const Matrix& shown, double tie, double factor,
                             double offset) const {
  const auto leads = [&](const Form& own, const std::vector<Variable>& bounds) {
    std::vector<Form> rooms;
    for (const auto& rival : shown) {
      Form& room = rooms.emplace_back(cost_form(rival));
      for (std::size_t at = 0; at < room.size(); ++at) {
        const double signed_tie = at >= rival.size() ? 0 : bounds[at].lower < 0 ? -tie : tie;
        room[at] += signed_tie * (abs(room[at]) + abs(own[at])) - factor * own[at];
      }
      room.back() += offset;
    }
    return least(rooms, bounds).value_or(-1) < 0;
  };
  return std::ranges::any_of(rows, [&](const std::vector<double>& row) {
    return std::ranges::any_of(assignments_, std::bind_front(leads, cost_form(row)));
  });
}

Matrix ExactReference::rows_of(const Rows& numbers) const {
  Matrix rows;
  for (const std::size_t row : numbers) rows.push_back(rows_[row]);
  return rows;
}

bool ExactReference::is_sufficient(const Rows& kept, double tie) const {
  Matrix dropped;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (std::ranges::count(kept, row) == 0) dropped.push_back(rows_[row]);
  }
  return !exceeds(dropped, rows_of(kept), tie);
}

bool ExactReference::has_sufficient(std::size_t count) const {
  for (unsigned bits = 1; bits < 1U << rows_.size(); ++bits) {
    if (static_cast<std::size_t>(std::popcount(bits)) == count && is_sufficient(rows_in(bits), 0))
      return true;
  }
  return false;
}

}  // namespace suffice::testing
