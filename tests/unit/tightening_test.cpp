#include "core/indices.hpp"
#include "expectations.hpp"

namespace suffice::testing {
namespace {

TEST(DecimalKnapsack, LosesNoSolutionWhenItsConstraintIsTightened) {
  for_seeds(1500, [](Random& random) {
    const std::vector<double> tenths{1.0 * random.number(1, 6), 1.0 * random.number(1, 12),
                                     1.0 * random.number(1, 19)};
    const int room = random.number(1, 16);
    Program program{{std::vector<Variable>(3, {0, 1, true}), {{{}, -infinity, room / 10.0}}},
                    {"a", "b", "c"}};
    for (std::size_t item = 0; item < 3; ++item)
      program.region.constraints[0].terms.push_back({item, tenths[item] / 10});
    std::vector<double> fitting;
    for (unsigned bits = 0; bits < 8; ++bits) {
      std::vector<double> taken(3);
      for (const std::size_t item : rows_in(bits)) taken[item] = 1;
      if (cost_of(internal::nonzeros(taken), tenths) <= room)
        fitting.insert(fitting.end(), taken.begin(), taken.end());
    }
    std::vector<double> values;
    for (const auto& row : uniform_rows(random, 3, 3, -50, 10))
      values.insert(values.end(), row.begin(), row.end());
    const Table table(3, values, program.names);
    const Decisions listed(table, Table(3, fitting));
    for (const ReduceOptions& options : {ReduceOptions{}, {.within = 0}}) {
      const Reduction few = reduce_and_verify(table, Model(table, program), options);
      EXPECT_TRUE(verify(table, *few.certificate, listed).valid);
      EXPECT_EQ(few.kept.size(), reduce(table, listed, options).kept.size());
    }
  });
}

}  // namespace
}  // namespace suffice::testing
