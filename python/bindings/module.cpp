#include "options.hpp"

namespace suffice::python {
namespace {

using Matrix = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using MatrixView = nb::ndarray<nb::numpy, const double, nb::ndim<2>>;
using Names = std::vector<std::string>;

ReadOptions read_options(const nb::dict& given) {
  // The verbs take `threads` for computing alone.
  ReadOptions options{.threads = 1};
  for (const auto& [name, letter] :
       {std::pair("separator", &options.separator), {"decimal", &options.decimal}}) {
    std::string text;
    take(given, name, text);
    if (!text.empty()) *letter = in_place(name, [&] { return parse_letter(text); });
  }
  take(given, "columns", options.columns);
  take(given, "transpose", options.transpose);
  take(given, "drop_incomplete", options.drop_incomplete);
  take(given, "missing", options.missing);
  take(given, "encoding", options.encoding);
  take(given, "header", options.header);
  take(given, "label_columns", options.label_columns);
  take(given, "first_line", options.first_line);
  take(given, "last_line", options.last_line);
  take(given, "period", options.period);
  take(given, "long", options.long_form);
  options.warn = [](const std::string& message) {
    nb::module_::import_("suffice._warnings").attr("warn")(message);
  };
  return options;
}

void bind_data(nb::module_& module) {
  nb::class_<Table>(module, "Table")
      .def(
          "__init__",
          [](Table* self, const Matrix& values, Names names, std::vector<std::size_t> numbers) {
            new (self) Table(values.shape(1), {values.data(), values.data() + values.size()},
                             std::move(names), {}, std::move(numbers));
          },
          nb::arg(), nb::arg(), nb::arg("numbers") = nb::list())
      .def_prop_ro("values",
                   [](const Table& table) {
                     return MatrixView(table.row(0).data(), {table.rows(), table.columns()});
                   })
      .def_prop_ro("names", &Table::names)
      .def_prop_ro("labels", &Table::labels)
      .def("number_of", &Table::number_of);
  module.def("read_table", [](const std::string& path, const nb::dict& options) {
    TableSource file(path, read_options(options));
    const std::size_t label_columns = file.label_columns();
    std::string earlier_reading = file.earlier_reading();
    return std::tuple(std::move(file).table(), label_columns, std::move(earlier_reading));
  });
  module.def("read_companion", [](const std::string& path, const nb::dict& options,
                                  const Table& main, std::size_t labels) {
    return read_companion(path, read_options(options), main, labels);
  });
  module.def("chosen_columns", [](const Names& names, const nb::dict& options) {
    return chosen_columns(names, read_options(options));
  });
  module.def("complete_rows", [](const Matrix& values, const nb::dict& options) {
    return complete_rows({values.data(), values.size()}, values.shape(1), read_options(options));
  });
  module.def("in_columns_of", in_columns_of);
  module.def("long_columns", [](const Names& names, const nb::dict& options) {
    const auto [row, column, value] = long_columns(names, read_options(options));
    return std::tuple(row, column, value);
  });
  module.def("whole_periods", [](const Names& labels, std::size_t rows, const nb::dict& options) {
    const auto [starts, numbers] = whole_periods(labels, rows, read_options(options));
    return std::pair(starts, numbers);
  });
  module.def("read_graph", [](const std::string& path, const nb::dict& options) {
    const GraphFile graph = read_graph(path, read_options(options));
    std::vector<std::tuple<std::string, std::string, std::string>> arcs;
    arcs.reserve(graph.arcs.size());
    for (const auto& [from, to, name] : graph.arcs) arcs.emplace_back(from, to, name);
    return std::tuple(arcs, graph.zones, graph.other_columns, graph.doubt);
  });
  module.def("arc_columns", [](const std::vector<std::string_view>& header) {
    const ArcColumns columns = arc_columns(header);
    return std::tuple(columns.from, columns.to, columns.name, columns.has_header);
  });
}

}  // namespace
}  // namespace suffice::python

// NOLINTNEXTLINE(performance-unnecessary-value-param, readability-identifier-naming)
NB_MODULE(_core, module) {
  // InputError is a std::invalid_argument, which becomes ValueError by itself.
  const nanobind::exception<suffice::EmptySetError> empty(module, "EmptySetError",
                                                          PyExc_ValueError);
  const nanobind::exception<suffice::UnboundedError> unbounded(module, "UnboundedError",
                                                               PyExc_ValueError);
  suffice::python::bind_data(module);
  suffice::python::bind_sets(module);
  suffice::python::bind_verbs(module);
}
