#include "bindings.hpp"
#include "io/arcs_file.hpp"
#include "sets/names.hpp"

namespace suffice::python {
namespace {

using Matrix = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using MatrixView = nb::ndarray<nb::numpy, const double, nb::ndim<2>>;
using Names = std::vector<std::string>;

void bind_data(nb::module_& module) {
  nb::class_<Table>(module, "Table")
      .def("__init__",
           [](Table* self, const Matrix& values, Names names) {
             new (self) Table(values.shape(1), {values.data(), values.data() + values.size()},
                              std::move(names));
           })
      .def_prop_ro("values",
                   [](const Table& table) {
                     return MatrixView(table.row(0).data(), {table.rows(), table.columns()});
                   })
      .def_prop_ro("names", &Table::names)
      .def_prop_ro("labels", &Table::labels);
  module.def("read_table", read_table);
  module.def("in_columns_of", in_columns_of);
  module.def("read_arcs", [](const std::string& path) {
    std::vector<std::tuple<std::string, std::string, std::string>> arcs;
    for (const auto& [from, to, name] : read_arcs(path)) arcs.emplace_back(from, to, name);
    return arcs;
  });
  module.def("arc_columns", [](const std::vector<std::string_view>& header) {
    const ArcColumns columns = arc_columns(header);
    return std::tuple(columns.from, columns.to, columns.name);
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
