#include "two_stage_cases.hpp"

namespace suffice::testing {
namespace {

constexpr std::size_t none = TwoStageCase::none;

/// The double nearest to the decimal, for a whole number.
double shifted(double whole, int places) {
  return places < 0 ? whole / std::pow(10.0, -places) : whole * std::pow(10.0, places);
}

class CaseMaker {
 public:
  CaseMaker(Random& random, Twist twist) : random_(random), twist_(twist) {}

  TwoStageCase make(std::size_t rows, std::size_t columns) {
    made_.program.maximize = random_.one_in(3);
    // A penalty of 1e9 magnifies the rounding of a decision.
    made_.cost_unit = shifted(twist_ == Twist::big_numbers ? 100 : 1, cost_places_);
    made_.program.constant = shifted(random_.number(-3, 3), cost_places_);
    add_rows(rows, columns);
    made_.decisions = random_.size(random_.one_in(10) ? 0 : 1, 3);
    const std::size_t recourse = random_.size(made_.decisions == 0 ? 1 : 0, 3);
    while (places_.size() < made_.decisions + recourse) add_variable();
    const std::size_t variables = places_.size();
    for (std::size_t left = random_.size(1, 3); left > 0; --left) add_constraint(variables);
    if (twist_ == Twist::big_numbers && random_.one_in(2)) add_switch(variables);
    if (random_.one_in(4)) make_uncertain(none, none, 1, cost_places_);
    const auto is_in_constraint = [](const auto& line) { return line.constraint != none; };
    if (std::ranges::none_of(made_.lines, is_in_constraint)) make_uncertain(0, 0, 1, 0);
    return made_;
  }

 private:
  int odd_places() { return is_scaled_ ? random_.number(-3, 3) : 0; }

  void add_rows(std::size_t rows, std::size_t columns) {
    const int high = rows > 10 ? 40 : random_.number(1, 9);
    made_.rows = uniform_rows(random_, rows, columns, random_.one_in(3) ? -high : 0, high);
    while (column_places_.size() < columns) column_places_.push_back(odd_places());
    const bool is_uneven = twist_ == Twist::uneven_rows;
    for (auto& row : made_.rows) {
      // Uneven rows are of very different sizes, or all but tied.
      const int places = is_uneven && random_.one_in(3) ? random_.number(-6, 5)
                         : rows > 10                    ? -1
                                                        : 0;
      for (std::size_t at = 0; at < columns; ++at) {
        const double digits =
            1e6 * row[at] + (is_uneven && row[at] != 0 ? random_.number(0, 1) : 0);
        row[at] = shifted(digits, column_places_[at] + places - 6);
      }
    }
  }

  void make_uncertain(std::size_t constraint, std::size_t variable, int certain, int places) {
    made_.lines.push_back({none, constraint, variable, shifted(certain, places)});
    for (int left = random_.number(1, 2); left > 0; --left) {
      const std::size_t column = random_.size(0, column_places_.size() - 1);
      const int factor = random_.number(1, 10) * (random_.one_in(4) ? -1 : 1);
      made_.lines.push_back(
          {column, constraint, variable, shifted(factor, places - 1 - column_places_[column])});
    }
  }

  void add_variable(const Variable& variable, double cost, int places) {
    made_.program.names.push_back((places_.size() < made_.decisions ? "x" : "y") +
                                  std::to_string(places_.size()));
    made_.program.region.variables.push_back(variable);
    made_.program.costs.push_back(made_.sign() * shifted(cost, cost_places_ - places));
    places_.push_back(places);
  }

  void add_variable() {
    const std::size_t index = places_.size();
    const bool is_recourse = index >= made_.decisions;
    // The reference branches on every copy of an integer recourse, so there is only one.
    const bool is_integer = twist_ != Twist::plain && index <= made_.decisions &&
                            random_.one_in(twist_ == Twist::integers ? 2 : 8);
    const int places = is_integer ? 0 : odd_places();
    Variable variable{
        shifted(random_.one_in(3) ? random_.number(is_integer ? -1 : -5, 1) : 0, places),
        shifted(random_.number(1, is_integer ? 3 : 12), places), is_integer};
    const bool is_open = twist_ == Twist::open_ended || random_.one_in(8);
    if (!is_integer && random_.one_in(is_open ? 1 : 3)) variable.upper = infinity;
    if (!is_integer && random_.one_in(is_open ? 3 : 10)) variable.lower = -infinity;
    const int cost = random_.number(is_open ? -4 : -1, 6);
    add_variable(variable, cost, places);
    if (random_.one_in(is_recourse && has_fixed_recourse_ ? 1000 : 4))
      make_uncertain(none, index, cost, cost_places_ - places);
  }

  void add_constraint(std::size_t variables) {
    const std::size_t index = made_.program.region.constraints.size();
    const int places = odd_places();
    const int side = random_.number(-2, 8);
    const int sense = random_.number(0, 4);
    Constraint constraint{{}, shifted(side, places), shifted(side, places)};
    if (sense >= 2) constraint.upper = infinity;
    if (sense == 1) constraint.lower = -infinity;
    for (std::size_t variable = 0; variable < variables; ++variable) {
      const int value = random_.one_in(4) ? 0 : random_.number(-2, 4);
      if (value != 0)
        constraint.terms.push_back({variable, shifted(value, places - places_[variable])});
      if (random_.one_in(variable >= made_.decisions && has_fixed_recourse_ ? 1000 : 5))
        make_uncertain(index, variable, value, places - places_[variable]);
    }
    if (!random_.one_in(3)) {
      make_uncertain(index, none, side, places);
    } else if (sense >= 2 && random_.one_in(3)) {
      constraint.upper = shifted(side + 6, places);
    }
    if (random_.one_in(twist_ == Twist::big_numbers ? 1 : 3)) {
      constraint.terms.push_back({places_.size(), sense == 1 ? -1.0 : 1.0});
      add_variable({0, infinity}, twist_ == Twist::big_numbers ? 1e9 : 20, places);
    }
    add(std::move(constraint));
  }

  /// The last variable can be positive only if a binary one pays for it.
  void add_switch(std::size_t variables) {
    std::size_t binary = 0;
    if (made_.decisions > 0 && random_.one_in(2)) {
      made_.program.region.variables[0] = {0, 1, true};
    } else {
      binary = places_.size();
      add_variable({0, 1, true}, random_.number(1, 9), 0);
    }
    const double big = shifted(1, random_.number(5, 9));
    if (binary != variables - 1) add({{{variables - 1, 1}, {binary, -big}}, -infinity, 0});
  }

  void add(Constraint constraint) {
    Program& program = made_.program;
    program.constraint_names.push_back("c" + std::to_string(program.constraint_names.size()));
    program.region.constraints.push_back(std::move(constraint));
  }

  Random& random_;
  const Twist twist_;
  const bool is_scaled_ =
      twist_ == Twist::odd_scales || (twist_ != Twist::plain && random_.one_in(4));
  const bool has_fixed_recourse_ = !random_.one_in(3);
  /// The units, as powers of ten: of costs, of each variable, and of each column.
  const int cost_places_ = 2 * odd_places();
  std::vector<int> places_;
  std::vector<int> column_places_;
  TwoStageCase made_;
};

}  // namespace

Model TwoStageCase::set() const {
  Map map;
  for (const auto& [column, constraint, variable, factor] : lines) {
    map.lines.push_back({column == none ? "" : std::to_string(column),
                         constraint == none ? "" : program.constraint_names[constraint],
                         variable == none ? "" : program.names[variable], factor});
  }
  std::vector<std::string> recourse;
  if (decisions < program.names.size()) recourse.emplace_back("y*");
  return {table(), program, map, recourse};
}

TwoStageCase random_two_stage(Random& random, Twist twist, std::size_t rows, std::size_t columns) {
  return CaseMaker(random, twist).make(rows, columns);
}

}  // namespace suffice::testing
