#include <algorithm>
#include <array>
#include <cmath>

#include "core/spelling.hpp"
#include "core/text.hpp"
#include "io/delimited.hpp"
#include "io/input_file.hpp"
#include "io/numbers.hpp"
#include "suffice/io.hpp"

namespace suffice {
using namespace internal;
namespace {

const std::array<std::string, 4> map_fields{"column", "constraint", "variable", "factor"};

/// For each of the map's fields: its cell, if the header has it.
using MapLayout = std::array<std::optional<std::size_t>, map_fields.size()>;

MapLayout map_layout(const DelimitedText& text, std::size_t header) {
  const std::string rule = "a map needs the header column,constraint,variable,factor";
  MapLayout layout;
  const Cells cells = text.cells(header);
  for (std::size_t cell = 0; cell < filled_width(cells); ++cell) {
    const std::string name = text_of(cells[cell]);
    const auto* const field = std::ranges::find(map_fields, lower_case(name));
    if (field == map_fields.end())
      text.fail(header, cell, rule + ", but has " + in_quotes(name) + suggestion(name, map_fields));
    auto& place = layout.at(static_cast<std::size_t>(field - map_fields.begin()));
    if (place) text.fail(header, cell, in_quotes(name) + " is in the header twice");
    place = cell;
  }
  if (!layout[0] || !layout[2]) text.fail(header, rule);
  return layout;
}

double factor_in(const DelimitedText& text, std::size_t record, std::size_t cell,
                 const std::string& written) {
  if (written.empty()) return 1;
  const std::optional<Amount> with_point = parse_amount(written, '.');
  const std::optional<Amount> with_comma = parse_amount(written, ',');
  const bool may_be_german = text.separator() == ';' || written.find(',') != written.npos;
  if (with_point && with_comma && with_point->value != with_comma->value && may_be_german) {
    text.fail(record, cell,
              "the factor " + in_quotes(written) + " could mean " + shortest(with_point->value) +
                  " or " + shortest(with_comma->value) + "; write it with more or fewer digits");
  }
  const std::optional<Amount> factor = with_point ? with_point : with_comma;
  if (!factor || !std::isfinite(factor->value))
    text.fail(record, cell, "the factor " + in_quotes(written) + " is not a finite number");
  return factor->value;
}

}  // namespace

Map read_map(const std::string& path, const ReadOptions& options) {
  const DelimitedText text(display_name(path), InputFile(path).text(options.encoding), {});
  Map map{.source = text.name()};
  std::size_t header = 0;
  while (header + 1 < text.size() && is_comment(text.record(header))) ++header;
  const MapLayout layout = map_layout(text, header);
  const std::size_t width = filled_width(text.cells(header));
  Cells cells;
  for (std::size_t record = header + 1; record < text.size(); ++record) {
    if (is_comment(text.record(record))) continue;
    text.split(record, cells);
    if (filled_width(cells) > width)
      text.fail_as_ragged(record, header, "; put a name that has a comma in quotes");
    // Only a factor at the end may be left off, since any other cell could be the missing one.
    if (cells.size() < width && (cells.size() + 1 < width || layout[3] != width - 1))
      text.fail_as_ragged(record, header);
    const auto field = [&](std::size_t which) {
      const std::optional<std::size_t> cell = layout.at(which);
      return cell && *cell < cells.size() ? text_of(cells[*cell]) : "";
    };
    map.lines.push_back({field(0), field(1), field(2),
                         factor_in(text, record, layout[3].value_or(0), field(3)),
                         text.line(record)});
  }
  if (map.lines.empty()) text.fail("the map has no line below its header");
  return map;
}

}  // namespace suffice
