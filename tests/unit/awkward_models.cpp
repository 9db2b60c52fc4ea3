#include "awkward_models.hpp"

#include <array>

namespace suffice::testing {
namespace {

constexpr Variable binary{0, 1, true};

double power_of_ten(int exponent) { return std::pow(10.0, exponent); }

/// digits * 10^exponent, rounded as a reader would.
double decimal(double digits, int exponent) {
  return exponent >= 0 ? digits * power_of_ten(exponent) : digits / power_of_ten(-exponent);
}

class Builder {
 public:
  explicit Builder(Random& random)
      : big_m(power_of_ten(random.number(3, 9))), random_(random), places_(random.number(0, 2)) {}

  /// Returns the first.
  std::size_t add(std::size_t count, Variable variable, int highest_cost = 0) {
    for (std::size_t at = 0; at < count; ++at) {
      program.names.push_back("x" + std::to_string(program.names.size()));
      program.region.variables.push_back(variable);
      program.costs.push_back(highest_cost > 0 ? random_.number(1, highest_cost) : 0);
    }
    return program.names.size() - count;
  }

  void require(std::vector<Term> terms, double lower, double upper) {
    program.region.constraints.push_back({std::move(terms), lower, upper});
  }

  /// So many steps, which are 1, 0.1 or 0.01, above `base`.
  double amount(int steps, double base = 0) const {
    return decimal(base * power_of_ten(places_) + steps, -places_);
  }

  /// Whole costs with ties, of which some rows are mostly 1e7 or 1e9.
  ModelCase with_costs(std::size_t columns, int lowest = 1) {
    Matrix rows =
        uniform_rows(random_, random_.size(2, 6), columns, lowest, random_.one_in(3) ? 4 : 90);
    if (rows.size() > 3 && random_.one_in(2)) {
      for (std::size_t column = 0; column < columns; ++column)
        rows[2][column] = (rows[0][column] + rows[1][column]) / 2;
    }
    const double closed = random_.one_in(2) ? 1e7 : 1e9;
    for (int count = random_.one_in(2) ? 0 : random_.number(1, 3); count > 0; --count) {
      for (double& cost : rows[random_.size(0, rows.size() - 1)])
        cost = random_.one_in(4) ? cost : closed;
    }
    return {program, rows};
  }

  Program program;
  double big_m;

 private:
  Random& random_;
  int places_;
};

std::vector<Term> sum_of(std::size_t first, std::size_t count) {
  std::vector<Term> terms(count);
  for (std::size_t at = 0; at < count; ++at) terms[at] = {first + at, 1};
  return terms;
}

ModelCase lot_sizing(Random& random, std::size_t periods) {
  Builder model(random);
  const std::size_t make = model.add(periods, {});
  const std::size_t setup = model.add(periods, binary, 90);
  const std::size_t stock = model.add(periods, {}, 5);
  for (std::size_t period = 0; period < periods; ++period) {
    std::vector<Term> balance{{make + period, 1}, {stock + period, -1}};
    if (period > 0) balance.push_back({stock + period - 1, 1});
    const double demand = model.amount(random.number(0, 9));
    model.require(balance, demand, demand);
    model.require({{make + period, 1}, {setup + period, -model.big_m}}, -infinity, 0);
  }
  if (random.one_in(2)) model.require({{stock + periods - 1, 1}}, -infinity, 0);
  if (random.one_in(2))
    model.require(sum_of(setup, periods), -infinity, std::ceil(static_cast<double>(periods) / 2));
  return model.with_costs(random.one_in(3) ? periods : 2 * periods);
}

ModelCase fixed_charges(Random& random, std::size_t sources) {
  Builder model(random);
  const std::size_t columns = sources + random.size(0, 1);
  model.add(columns, {});
  const std::size_t use = model.add(sources, binary, 9);
  for (std::size_t source = 0; source < sources; ++source) {
    model.require({{source, 1}, {use + source, -model.big_m}}, -infinity, 0);
    if (random.one_in(4))
      model.require({{source, 1}, {use + source, -model.amount(random.number(1, 3))}}, 0, infinity);
  }
  const double demand = model.amount(random.number(3, 12));
  model.require(sum_of(0, columns), demand, random.one_in(3) ? infinity : demand);
  model.require(sum_of(use, sources), -infinity, static_cast<double>(random.size(1, sources)));
  return model.with_costs(columns + (random.one_in(3) ? sources : 0));
}

/// One big-M for all that a site serves.
ModelCase facilities(Random& random, std::size_t sites) {
  Builder model(random);
  const std::size_t customers = sites > 5 ? 12 : 2;
  model.add(sites * customers, {});
  const std::size_t open = model.add(sites, binary, 90);
  for (std::size_t site = 0; site < sites; ++site) {
    std::vector<Term> served = sum_of(site * customers, customers);
    served.push_back({open + site, -model.big_m});
    model.require(served, -infinity, 0);
  }
  for (std::size_t customer = 0; customer < customers; ++customer) {
    std::vector<Term> supplies(sites);
    for (std::size_t site = 0; site < sites; ++site)
      supplies[site] = {site * customers + customer, 1};
    const double demand = model.amount(random.number(1, 5));
    model.require(supplies, demand, demand);
  }
  return model.with_costs(sites * customers);
}

ModelCase job_ordering(Random& random, std::size_t pairs) {
  Builder model(random);
  std::size_t jobs = 2;
  while ((jobs + 1) * jobs / 2 <= pairs) ++jobs;
  model.add(jobs, {});
  std::vector<int> lengths;
  int total = 0;
  while (lengths.size() < jobs) total += lengths.emplace_back(random.number(1, 9));
  const int spare = random.number(-3, 3);
  for (std::size_t job = 0; job < jobs; ++job) {
    if (spare >= 0)
      model.program.region.variables[job].upper = model.amount(total + spare - lengths[job]);
    for (std::size_t other = 0; other < job; ++other) {
      const std::size_t is_first = model.add(1, binary);
      model.require({{job, 1}, {other, -1}, {is_first, model.big_m}}, -infinity,
                    model.amount(-lengths[job], model.big_m));
      model.require({{other, 1}, {job, -1}, {is_first, -model.big_m}}, -infinity,
                    model.amount(-lengths[other]));
    }
  }
  return model.with_costs(jobs);
}

ModelCase selection(Random& random, std::size_t items) {
  Builder model(random);
  model.add(items, random.one_in(4) ? Variable{0, 1} : binary);
  std::vector<Term> weights = sum_of(0, items);
  if (random.one_in(2)) {
    const auto count = static_cast<double>(random.size(1, (items + 1) / 2));
    model.require(weights, count, count);
  } else {
    for (Term& weight : weights) weight.value = model.amount(random.number(2, 9));
    model.require(weights, model.amount(random.number(1, 2 * static_cast<int>(items))), infinity);
  }
  return model.with_costs(items);
}

/// Plants whose prices are in the table, in up to 1e8, beside energy in cents.
ModelCase mixed_units(Random& random, std::size_t plants) {
  Builder model(random);
  const int size = random.number(4, 8);
  for (std::size_t plant = 0; plant < plants; ++plant)
    model.add(1, random.one_in(3) ? Variable{0, 1} : binary);
  const std::size_t energy = model.add(plants, {});
  for (std::size_t plant = 0; plant < plants; ++plant) {
    model.program.costs[energy + plant] = decimal(random.number(1, 9), -2);
    model.require({{energy + plant, 1}, {plant, -decimal(random.number(25, 50), size)}}, -infinity,
                  0);
  }
  model.require(sum_of(energy, plants),
                decimal(random.number(10, 25 * static_cast<int>(plants)), size), infinity);
  ModelCase result{model.program, uniform_rows(random, random.size(2, 6),
                                               random.one_in(2) ? plants : 2 * plants, 1, 30)};
  for (auto& row : result.rows) {
    for (std::size_t column = 0; column < row.size(); ++column)
      row[column] = decimal(row[column], column < plants ? size - 1 : -2);
  }
  return result;
}

/// No structure: any signs, free variables, rays, either sense, and each variable and constraint in
/// units of its own. It may be empty or unbounded.
ModelCase unstructured(Random& random, std::size_t integers) {
  Builder model(random);
  const std::array<Variable, 5> kinds{{{}, {0, 4}, {-3, 3}, {-infinity, infinity}, {-infinity, 2}}};
  std::vector<int> units;
  for (std::size_t count = random.size(2, 4); count > 0; --count) {
    const auto [lower, upper, integer] = kinds[random.size(0, 4)];
    const int unit = units.emplace_back(random.one_in(2) ? 0 : random.number(-2, 6));
    model.add(1, {decimal(lower, unit), decimal(upper, unit)});
  }
  model.add(integers - 1, binary, 5);
  model.add(1, {-1, 1, true});
  units.resize(model.program.names.size());
  for (std::size_t count = random.size(2, 5); count > 0; --count) {
    const int unit = random.one_in(2) ? 0 : random.number(-2, 4);
    std::vector<Term> terms;
    for (std::size_t variable = 0; variable < units.size(); ++variable) {
      if (!random.one_in(3))
        terms.push_back({variable, decimal(random.number(-3, 3), unit - units[variable])});
    }
    const int side = random.number(-3, 3);
    model.require(terms, decimal(side, unit),
                  random.one_in(2) ? infinity : decimal(side + random.number(0, 2), unit));
  }
  model.program.maximize = random.one_in(2);
  model.program.constant = random.number(-5, 5);
  ModelCase result{model.program,
                   uniform_rows(random, random.size(2, 6), random.size(2, 3), -4, 4)};
  for (auto& row : result.rows) {
    for (std::size_t column = 0; column < row.size(); ++column)
      row[column] = decimal(row[column], -1 - units[column]);
  }
  // A huge cost that all rows share hides nothing where its variable is 0.
  if (random.one_in(4) && result.program.region.variables[0].lower == -3) {
    for (auto& row : result.rows) row[0] = 1e12;
  }
  return result;
}

}  // namespace

Table ModelCase::table_with(const Matrix& values) const {
  std::vector<double> costs;
  for (const auto& row : values) costs.insert(costs.end(), row.begin(), row.end());
  return {
      rows[0].size(), costs, {program.names.begin(), program.names.begin() + std::ssize(rows[0])}};
}

const std::vector<ModelFamily>& model_families() {
  static const std::vector<ModelFamily> families{
      {"lot_sizing", lot_sizing},     {"fixed_charges", fixed_charges},
      {"job_ordering", job_ordering}, {"selection", selection},
      {"mixed_units", mixed_units},   {"facilities", facilities},
      {"unstructured", unstructured}};
  return families;
}

Program hardened(Program program, std::size_t variable) {
  Constraint parity{{{variable, 1}}, 41, 41};
  for (int count = 0; count < 41; ++count) {
    parity.terms.push_back({program.names.size(), 2});
    program.names.push_back("pair" + std::to_string(count));
    program.costs.push_back(0);
    program.region.variables.push_back(binary);
  }
  program.region.constraints.push_back(parity);
  return program;
}

Program padded(Program program) {
  for (int count = 0; count < 180; ++count) {
    const std::size_t variable = program.names.size();
    program.names.push_back("idle" + std::to_string(count));
    program.costs.push_back(0);
    program.region.variables.emplace_back();
    program.region.constraints.push_back({{{variable, 1}}, -infinity, 1});
  }
  return program;
}

}  // namespace suffice::testing
