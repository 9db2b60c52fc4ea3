#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <random>

#include "../fuzz/memory_file.hpp"
#include "io/numbers.hpp"
#include "io/tables/table_writer.hpp"
#include "suffice/errors.hpp"
#include "suffice/front_end.hpp"
#include "suffice/io.hpp"

namespace suffice {
using namespace internal;
namespace {

using Random = std::mt19937_64;

template <class Items>
auto pick(const Items& items, Random& random) {
  return items[random() % items.size()];
}

/// Texts that a reader could take for something else.
std::vector<std::string> awkward_texts(std::size_t count, Random& random) {
  constexpr auto parts = std::to_array<std::string_view>(
      {"",    "",       "",    "a",   "1",         "2x",     "1,5",        "NA",
       "nan", "-",      "=",   "'",   "\"",        " ",      "\n",         "\r",
       "\t",  ";",      ",",   "#",   "Total",     "date",   "sep=",       "%",
       "€",   "\u00a0", "(3)", "---", "Source: x", "192607", "Unnamed: 0", "PAR1\x15"});
  std::vector<std::string> texts(random() % 3 == 0 ? 0 : count);
  for (std::string& text : texts) (text = pick(parts, random)) += pick(parts, random);
  return texts;
}

/// Also costs that look like an index, a header, totals or thousands.
Table awkward_table(Random& random) {
  const std::size_t rows = 1 + random() % 14;
  const std::size_t columns = 1 + random() % 6;
  const std::size_t style = random() % 5;
  std::vector<double> values;
  for (std::size_t at = 0; at < rows * columns; ++at) {
    const auto small = static_cast<double>(random() % 2000);
    const std::size_t row = at / columns;
    const std::array choices{small, (small + 1000) / 1000,
                             std::ldexp(small - 1000, static_cast<int>(random() % 1800) - 900),
                             at % columns == 0 ? static_cast<double>(row) : small,
                             row == 0 ? static_cast<double>(at) : small + 0.5};
    values.push_back(choices[style]);
  }
  return {columns, values, awkward_texts(columns, random), awkward_texts(rows, random)};
}

TEST(TableRoundTrip, AnyTableAndAnyOfItsRowsReadBack) {
  Random random(7);
  for (int trial = 0; trial < 4000; ++trial) {
    const Table table = awkward_table(random);
    const std::string text = table_content("", table);
    SCOPED_TRACE(text);
    const TableFile file(MemoryFile(text).path(), {});
    ASSERT_TRUE(is_same_table(file.table(), table));
    const std::vector<std::size_t> rows{random() % table.rows()};
    ASSERT_TRUE(is_same_table(read_table(MemoryFile(rows_content("", file, rows)).path()),
                              table.subset(rows)));
  }
}

struct Dialect {
  std::string separator;
  char decimal;
  std::string thousands;
  std::string minus;
  std::string unit;
  std::string line_end;
};

std::string spelled(long cents, const Dialect& dialect) {
  std::string digits = std::to_string(std::abs(cents) / 100);
  for (std::size_t end = digits.size(); end > 3; end -= 3)
    digits.insert(end - 3, dialect.thousands);
  const std::string cell = (cents < 0 ? dialect.minus : "") + dialect.unit + digits +
                           dialect.decimal + std::to_string(100 + std::abs(cents) % 100).substr(1);
  return cell.find(dialect.separator[0]) == std::string::npos ? cell : '"' + cell + '"';
}

Dialect random_dialect(Random& random) {
  using Texts = std::vector<std::string>;
  const char decimal = pick(std::array{'.', ','}, random);
  return {pick(Texts{",", ", ", ";", "\t", "|", " ", "   "}, random),
          decimal,
          pick(Texts{"", "", decimal == '.' ? "," : ".", "\u202f", "'"}, random),
          pick(Texts{"-", "\u2212"}, random),
          pick(Texts{"", "", "$", "€"}, random),
          pick(Texts{"\n", "\r\n", "\r"}, random)};
}

TEST(TableRoundTrip, EveryDialectGivesTheSameTable) {
  Random random(11);
  for (int trial = 0; trial < 4000; ++trial) {
    const Dialect dialect = random_dialect(random);
    const std::size_t rows = 2 + random() % 12;
    const std::size_t columns = 2 + random() % 4;
    const bool has_labels = random() % 2 == 0;
    const std::string end = (random() % 4 == 0 ? dialect.separator : "") + dialect.line_end;
    std::vector<std::string> names;
    std::string text;
    if (random() % 4 > 0) {
      text =
          pick(std::vector<std::string>{"", "", "Costs\n", "# made up, for 2020\n",
                                        "Prices, 2020\n\n", "Rows" + dialect.separator + "12\n\n"},
               random);
      if (has_labels) text += "day" + dialect.separator;
      for (std::size_t at = 0; at < columns; ++at)
        text += names.emplace_back("c" + std::to_string(at)) +
                (at + 1 < columns ? dialect.separator : end);
    }
    std::vector<double> values;
    std::vector<std::string> labels;
    for (std::size_t row = 0; row < rows; ++row) {
      if (has_labels)
        text += labels.emplace_back(std::to_string(row + 10) + ".01.2020") + dialect.separator;
      for (std::size_t at = 0; at < columns; ++at) {
        const long cents =
            static_cast<long>(random() % pick(std::array{2000U, 300'000'000U}, random)) - 500;
        values.push_back(static_cast<double>(cents) / 100);
        text += spelled(cents, dialect) + (at + 1 < columns ? dialect.separator : end);
      }
      if (random() % 10 == 0) text += dialect.line_end;
    }
    SCOPED_TRACE(text);
    ASSERT_TRUE(
        is_same_table(read_table(MemoryFile(text).path()), {columns, values, names, labels}));
  }
}

// Whole numbers from 2^53 on often lie exactly between two doubles.
TEST(Amounts, AreTheNearestNumberWithEitherMark) {
  Random random(3);
  for (int trial = 0; trial < 300'000; ++trial) {
    std::string text =
        std::to_string(random() >> (random() % 2 == 0 ? random() % 12 : random() % 64));
    text.insert(0, random() % 3, '0');
    text.insert(1 + random() % text.size(), ".");
    text += pick(std::array{"", "", "0", "e+01", "E-07", "e-22", "e5", "e+100"}, random);
    const double nearest = parse_number(text).value();
    ASSERT_EQ(parse_amount(text, '.').value().value, nearest) << text;
    std::ranges::replace(text, '.', ',');
    ASSERT_EQ(parse_amount("-" + text, ',').value().value, -nearest) << text;
  }
}

TEST(Amounts, HaveTheirValues) {
  const std::vector<std::pair<std::string, double>> cases{{"1,234,567.5", 1234567.5},
                                                          {"12,34,567", 1234567},
                                                          {"1 234", 1234},
                                                          {"7.3%", 0.073},
                                                          {"-$5", -5},
                                                          {"$-5", -5},
                                                          {"($1,000.50)", -1000.5},
                                                          {"$ (2)", -2},
                                                          {"3.5-", -3.5},
                                                          {"\u22121e\u22122", -0.01},
                                                          {"\" +.5 EUR\"", 0.5},
                                                          {"1e2%", 1},
                                                          {"\u00a05.\u00a0", 5}};
  for (const auto& [text, value] : cases)
    EXPECT_EQ(parse_amount(text, '.').value_or(Amount()).value, value) << text;
}

TEST(Amounts, AreNotFoundInOtherText) {
  for (const char* text :
       {"01.02.2020", "1.2.3", "12,34,56", "1,23.5", "0,123.5", "2020-01",  "--5", "-5-",
        "+-5",        "(-5)",  "$",        "%",      "5%%",     "$5€",      "1e",  "e5",
        "0x10",       "12:30", "1 2",      "'5",     "5'",      "1,234 567"}) {
    EXPECT_FALSE(parse_any_amount(text)) << text;
  }
}

}  // namespace
}  // namespace suffice
