#include "io/tables/npy_file.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <map>

#include "core/memory.hpp"
#include "core/text.hpp"
#include "io/limits.hpp"
#include "io/numbers.hpp"
#include "io/tables/column_choice.hpp"
#include "io/tables/draft.hpp"
#include "suffice/errors.hpp"

namespace suffice::internal {
namespace {

constexpr char native_order = std::endian::native == std::endian::little ? '<' : '>';

using Convert = void (*)(std::string_view bytes, bool swap, std::vector<double>& values);

template <class Number>
void append_as(std::string_view bytes, bool swap, std::vector<double>& values) {
  values.resize(values.size() + bytes.size() / sizeof(Number));
  const char* next = bytes.data();
  for (double& value : std::span(values).last(bytes.size() / sizeof(Number))) {
    std::array<char, sizeof(Number)> item{};
    std::copy_n(next, item.size(), item.begin());
    next += item.size();
    if (swap) std::ranges::reverse(item);
    value = static_cast<double>(std::bit_cast<Number>(item));
  }
}

struct Description {
  Convert append = nullptr;
  std::size_t item_size = 0;
  bool swap = false;
  bool is_by_columns = false;
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::size_t header_size = 0;
};

std::string read_exactly(InputFile& file, std::size_t count) {
  std::string bytes(count, '\0');
  if (file.read(bytes) < count) file.fail("the .npy file is cut short");
  return bytes;
}

/// What follows a key in the header, which is a Python dictionary.
std::string_view value_of(const InputFile& file, std::string_view header, const std::string& key) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == header.npos) file.fail("the .npy header has no " + in_quotes(key));
  return trim(header.substr(colon + 1));
}

void read_type(const InputFile& file, std::string_view value, Description& array) {
  static const std::map<std::string_view, Convert> types{
      {"f8", append_as<double>},        {"f4", append_as<float>},
      {"i8", append_as<std::int64_t>},  {"i4", append_as<std::int32_t>},
      {"i2", append_as<std::int16_t>},  {"i1", append_as<std::int8_t>},
      {"u8", append_as<std::uint64_t>}, {"u4", append_as<std::uint32_t>},
      {"u2", append_as<std::uint16_t>}, {"u1", append_as<std::uint8_t>},
      {"b1", append_as<std::uint8_t>}};
  const bool is_simple =
      value.size() > 4 && (value[0] == '\'' || value[0] == '"') && value[4] == value[0];
  const auto type = is_simple ? types.find(value.substr(2, 2)) : types.end();
  if (type == types.end()) {
    file.fail("the array's type is " +
              printable(value.substr(0, std::min<std::size_t>(value.find(','), 20))) +
              "; save it with .astype(float)");
  }
  array.append = type->second;
  array.item_size = static_cast<std::size_t>(value[3] - '0');
  array.swap = (value[1] == '<' || value[1] == '>') && value[1] != native_order;
}

void read_shape(const InputFile& file, std::string_view value, Description& array) {
  const std::string_view shape = value.substr(0, value.find(')') + 1);
  std::vector<std::size_t> sizes;
  const char* const end = shape.data() + shape.size();
  for (const char* at = end - shape.size(); at != end;) {
    std::size_t size = std::numeric_limits<std::size_t>::max();
    const char* const stop = std::from_chars(at, end, size).ptr;
    if (stop != at || *at == '-') sizes.push_back(size);
    at = std::max(stop, at + 1);
  }
  const std::string claim = "the array's shape is " + printable(shape.substr(0, 80));
  if (sizes.size() != 2 || sizes[0] == 0 || sizes[1] == 0)
    file.fail(claim + ", but a table needs two dimensions, a row and a column");
  array.rows = sizes[0];
  array.columns = sizes[1];
  if (array.rows > limits::rows)
    file.fail(claim + ", beyond the limit of " + count_of(limits::rows, "row"));
  if (array.columns > limits::columns)
    file.fail(claim + ", beyond the limit of " + count_of(limits::columns, "column"));
  if (array.rows * array.columns * array.item_size > limits::unpacked_bytes)
    file.fail(claim + ", beyond the limit of " + count_of(limits::unpacked_bytes, "byte"));
}

Description read_header(InputFile& file) {
  const std::string opening = read_exactly(file, npy_signature.size() + 2);
  const char version = opening[npy_signature.size()];
  if (version < 1 || version > 3) file.fail("this version of the .npy format is unknown");
  const std::string digits = read_exactly(file, version == 1 ? 2 : 4);
  std::size_t length = 0;
  for (std::size_t at = 0; at < digits.size(); ++at)
    length += std::size_t{static_cast<unsigned char>(digits[at])} << (8 * at);
  if (length > limits::cell_bytes)
    file.fail("the .npy header is longer than the limit of " +
              count_of(limits::cell_bytes, "byte"));
  const std::string header = read_exactly(file, length);

  Description array{.header_size = opening.size() + digits.size() + length};
  read_type(file, value_of(file, header, "descr"), array);
  read_shape(file, value_of(file, header, "shape"), array);
  array.is_by_columns = value_of(file, header, "fortran_order").starts_with("True");
  return array;
}

std::vector<double> read_values(InputFile& file, const Description& array) {
  const std::size_t count = array.rows * array.columns;
  const std::size_t size = count * array.item_size;
  const std::string claim =
      "the header says " + count_of(array.rows, "row") + " of " + count_of(array.columns, "column");
  if (file.size() && *file.size() < array.header_size + size)
    file.fail(claim + ", but the file is cut short");
  // Memory is taken only for what the file is known to hold.
  std::vector<double> values;
  if (file.size()) reserve_large(values, count);
  std::string piece;
  for (std::size_t rest = size; rest > 0; rest -= piece.size()) {
    piece.resize(std::min<std::size_t>(rest, 1U << 18U));
    if (file.read(piece) < piece.size()) file.fail(claim + ", but the file is cut short");
    if (values.size() == values.capacity())
      values.reserve(std::min(count, 2 * values.size() + piece.size()));
    array.append(piece, array.swap, values);
  }
  if (file.read(piece) > 0) file.fail(claim + ", but more follows");
  return values;
}

/// A number of --missing was rounded when it was stored in 32 bits.
void widen_marks(std::vector<double>& values, const ReadOptions& options) {
  for (const std::string& text : options.missing) {
    const double mark = parse_any_amount(text).value_or(0);
    if (std::abs(mark) <= 1.0000001 * std::numeric_limits<float>::max())
      std::ranges::replace(values, static_cast<double>(static_cast<float>(mark)), mark);
  }
}

}  // namespace

Table read_npy(InputFile& file, const ReadOptions& options) {
  if (!options.long_form.empty()) file.fail("--long needs text, not a NumPy array");
  const Description array = read_header(file);
  std::vector<double> values = read_values(file, array);
  if (array.append == append_as<float>) widen_marks(values, options);
  if (array.is_by_columns != options.transpose)
    values = transposed(values, array.is_by_columns ? array.rows : array.columns);
  const std::size_t width = options.transpose ? array.rows : array.columns;
  const std::size_t labels = options.label_columns.value_or(0);
  if (labels >= width) file.fail("--label-columns leaves no column for costs");

  Draft draft{
      in_place(file.name(), [&] { return choose_columns(options.columns, {}, width, labels); })};
  if (labels > 0 || !options.columns.empty()) {
    for (std::size_t start = 0; start < values.size(); start += width) {
      for (std::size_t at = 0; at < labels; ++at)
        (at == 0 ? draft.labels.emplace_back() : draft.labels.back() += ' ') +=
            shortest(values[start + at]);
      for (const std::size_t source : draft.sources) draft.values.push_back(values[start + source]);
    }
  } else {
    draft.values = std::move(values);
  }

  const auto place_of = [&, sources = draft.sources](std::size_t row, std::size_t column) {
    column = sources[column];
    if (options.transpose) std::swap(row, column);
    return file.name() + ", element [" + std::to_string(row) + ", " + std::to_string(column) + "]";
  };
  const auto is_refused = [&](double value) {
    return std::isinf(value) && std::ranges::count(options.missing, shortest(value)) == 0;
  };
  if (const auto bad = std::ranges::find_if(draft.values, is_refused); bad != draft.values.end()) {
    const auto at = static_cast<std::size_t>(bad - draft.values.begin());
    throw InputError(place_of(at / draft.sources.size(), at % draft.sources.size()) + ": " +
                     shortest(*bad) + " is not a finite number");
  }
  const auto place_of_row = [&](std::size_t row) { return place_of(row, 0); };
  return complete_table(std::move(draft), file.name(), {place_of, place_of_row}, options);
}

std::string npy_bytes(const Table& table) {
  constexpr std::size_t header_size = 128;
  std::string bytes(npy_signature);
  bytes += {1, 0, header_size - 10, 0};
  bytes += std::string("{'descr': '") + native_order + "f8', 'fortran_order': False, 'shape': (" +
           std::to_string(table.rows()) + ", " + std::to_string(table.columns()) + "), }";
  bytes.resize(header_size - 1, ' ');
  bytes += '\n';
  return bytes.append(reinterpret_cast<const char*>(table.row(0).data()),
                      table.rows() * table.columns() * sizeof(double));
}

}  // namespace suffice::internal
