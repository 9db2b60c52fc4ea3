#include <gtest/gtest.h>

#include <filesystem>
#include <sstream>

#include "core/run_control.hpp"
#include "io/models/model_file.hpp"
#include "solver/solver.hpp"
#include "suffice/io.hpp"

namespace suffice {
using namespace internal;
namespace {

/// The whole program on one line, or the error. In `text`, a bar ends a line.
std::string reading(Program (*parse)(const Lines&), std::string_view text) {
  Lines lines;
  for (std::size_t end = 0; end != std::string_view::npos;
       text.remove_prefix(std::min(end + 1, text.size()))) {
    end = text.find('|');
    lines.push_back(text.substr(0, end));
  }
  std::ostringstream out;
  try {
    const Program program = parse(lines);
    out << (program.maximize ? "max " : "min ") << program.constant;
    for (std::size_t at = 0; at < program.names.size(); ++at) {
      const auto [lower, upper, integer] = program.region.variables[at];
      out << "; " << program.costs[at] << ' ' << program.names[at] << (integer ? " int" : "")
          << " [" << lower << ',' << upper << ']';
    }
    for (const auto& [terms, lower, upper] : program.region.constraints) {
      out << "; " << lower << " <=";
      for (const auto& [variable, value] : terms)
        out << ' ' << value << ' ' << program.names[variable];
      out << " <= " << upper;
    }
  } catch (const SyntaxError& error) {
    out << "line " << error.line << ": " << error.cause;
  }
  return out.str();
}

std::string lp(std::string_view text) { return reading(parse_lp, text); }
std::string mps(std::string_view text) { return reading(parse_mps, text); }

TEST(LpReader, AddsUpRepeatedVariablesAndMovesConstants) {
  EXPECT_EQ(lp("Maximize|x + 2 x - 5 - -1|Subject To|x + 1 <= 4|c: 2x - x >= -1e1|End"),
            "max -4; 3 x [0,inf]; -inf <= 1 x <= 3; -10 <= 1 x <= inf");
}

TEST(LpReader, ReadsRangesEmptyRowsAndBracketedNames) {
  EXPECT_EQ(lp("min|obj:|st|r: -5 <= f[a-b,2] - y(1) + 1 <= 5 \\ note|e: = 0|4 >= y(1)|end"),
            "min 0; 0 f[a-b,2] [0,inf]; 0 y(1) [0,inf]; -6 <= 1 f[a-b,2] -1 y(1) <= 4; 0 <= <= 0; "
            "-inf <= 1 y(1) <= 4");
}

TEST(LpReader, ReadsEveryFormOfBound) {
  EXPECT_EQ(
      lp("min|Bounds|a free|-inf <= b <= -2|c = 3|-1e30 <= d|4 >= e|f >= 1|gen|a|bin|f g|semi|end"),
      "min 0; 0 a int [-inf,inf]; 0 b [-inf,-2]; 0 c [3,3]; 0 d [-inf,inf]; 0 e [0,4]; "
      "0 f int [1,1]; 0 g int [0,1]");
}

TEST(LpReader, TellsVariablesFromKeywords) {
  EXPECT_EQ(lp("min|obj: end + bin|st|st: end >= 1|bounds|bin <= 2|general| end|end"),
            "min 0; 1 end int [0,inf]; 1 bin [0,2]; 1 <= 1 end <= inf");
}

TEST(LpReader, RefusesWithTheLine) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"x <= 4,5", "'4,5' is not a number"},
           {"1.2.3 x <= 4", "'1.2.3' is not a number"},
           {"x/2 <= 1", "'x/2' divides a variable; write a coefficient before it"},
           {"2(x+y) <= 1", "unexpected '('"},
           {"x−y <= 1", "'x−y' holds '−'; use ASCII signs and spaces"},
           {"Bounds:|x >= -3", "a section's name takes no colon"},
           {"Bounds X free",
            "'X' is in no constraint and not in the objective; check its spelling"},
           {"Binary x,y", "'x,y' is in no constraint and not in the objective; check its spelling"},
           {"x <= y", "expected a number, but found 'y'"},
           {"x <= 4 + y", "the right-hand side must be one number"},
           {"x y <= 4", "expected <=, >= or =, but found 'y'"},
           {"1 <= x >= 0", "the two comparisons disagree"},
           {"[ x ^ 2 ] <= 4", "quadratic terms are not supported"},
           {"b = 1 -> x <= 4", "indicator constraints are not supported"},
           {"s: S1:: x:1", "SOS constraints are not supported"},
           {"Semi-Continuous x", "semi-continuous variables are not supported"}}) {
    EXPECT_EQ(lp("min|x|st|" + text + "|end"), "line 4: " + cause);
  }
  EXPECT_EQ(lp("min|x|st|x >= 1"), "line 4: the file ends without End");
}

TEST(MpsReader, TakesTheSenseFromEveryPlaceThatWritersPutIt) {
  for (const std::string head :
       {"OBJSENSE MAXIMIZE", "NAME|OBJSENSE|  MAX", "OBJSENSE|MAX", "*SENSE:Maximize"}) {
    EXPECT_EQ(mps(head + "|ROWS| N c|COLUMNS| x c 2|RHS| r c -7|ENDATA"), "max 7; 2 x [0,inf]");
  }
}

TEST(MpsReader, ReadsRangesOfEachKindOfRow) {
  EXPECT_EQ(mps("ROWS| N c| N unused| L l| G g| E p| E n|COLUMNS| x l 1 g 1| x p 1 n 1| x unused 9|"
                "RHS| l 5 g 5| p 5 n 5|RANGES| r l 2 g -2| r p 2 n -2|ENDATA"),
            "min 0; 0 x [0,inf]; 3 <= 1 x <= 5; 5 <= 1 x <= 7; 5 <= 1 x <= 7; 3 <= 1 x <= 5");
}

TEST(MpsReader, ReadsEveryKindOfBound) {
  EXPECT_EQ(mps("ROWS| N o|COLUMNS| m 'MARKER' 'INTORG'| a o 0| b o 0| m 'MARKER' 'INTEND'| c o 0|"
                " d o 0| e o 0| f o 0| g o 0| h o 0|BOUNDS| LO s b 0| UP s c -1| MI s d| UP s d 4|"
                " FR s e| FX s f 2| BV s g| LI s h -3| UI s h 1e30|ENDATA"),
            "min 0; 0 a int [0,1]; 0 b int [0,inf]; 0 c [-inf,-1]; 0 d [-inf,4]; 0 e [-inf,inf]; "
            "0 f [2,2]; 0 g int [0,1]; 0 h int [-3,inf]");
}

TEST(MpsReader, ReadsFixedFilesWithSpacesInNames) {
  EXPECT_EQ(mps("NAME          MY MODEL|ROWS| N  COST| G  ROW 1|COLUMNS|"
                "    ITEM A    COST               2.5   ROW 1                1|RHS|"
                "              ROW 1                3|ENDATA"),
            "min 0; 2.5 ITEM A [0,inf]; 3 <= 1 ITEM A <= inf");
}

TEST(MpsReader, RefusesWithTheLine) {
  for (const auto& [text, error] : std::vector<std::pair<std::string, std::string>>{
           {" y c 4,5", "line 5: '4,5' is not a number"},
           {" x c 2", "line 5: 'x' has two values in row 'c'"},
           {" y d 2", "line 5: there is no row 'd'"},
           {"QUADOBJ| x x 1", "line 5: quadratic terms are not supported"},
           {"INDICATORS", "line 5: indicator constraints are not supported"},
           {"SOS| S1 s", "line 6: SOS constraints are not supported"},
           {"BOUNDS| SC s x 4", "line 6: semi-continuous variables are not supported"},
           {"BOUNDS| UP s x 4| UP t x 5",
            "line 7: the section has a second set, 't'; keep only one"},
           {"BOUDNS", "line 5: unknown section 'BOUDNS'"}}) {
    EXPECT_EQ(mps("ROWS| N c|COLUMNS| x c 1|" + text + "|ENDATA"), error);
  }
  EXPECT_EQ(mps("ROWS| N c"), "line 2: the file ends without ENDATA");
}

TEST(ModelFiles, FromOtherWritersHaveTheirKnownOptima) {
  const std::filesystem::path folder = SUFFICE_DATA "/models";
  if (!std::filesystem::is_directory(folder)) GTEST_SKIP() << folder << " is not there";
  for (const auto& [name, optimum] :
       std::vector<std::pair<const char*, double>>{{"afiro.mps.gz", -464.753143},
                                                   {"assignment.lp", 29},
                                                   {"diet.lp", 11.828861},
                                                   {"p0033.mps", 3089},
                                                   {"pulp.lp", 8600},
                                                   {"stein27.gz", 18},
                                                   {"pyomo.lp", infinity}}) {
    const Program program = read_model(folder / name);
    Solver solver(program.region);
    solver.set_costs(program.costs);
    const double bound = solver.solve(RunControl({.time_limit = 0})).bound;
    EXPECT_TRUE(bound == optimum || std::abs(bound - optimum) < 1e-5) << name << ": " << bound;
  }
}

}  // namespace
}  // namespace suffice
