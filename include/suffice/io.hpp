#pragma once

#include <string>
#include <vector>

#include "suffice/certificate.hpp"
#include "suffice/read_options.hpp"
#include "suffice/sets.hpp"
#include "suffice/table.hpp"

// Readers take plain or gzipped files, and "-" for standard input. Every function throws an
// InputError that names the file, the place and the cause.

namespace suffice {

/// Delimited text with one scenario a row, or an .npy file. The header and leading label columns
/// are optional.
Table read_table(const std::string& path);
Table read_table(const std::string& path, const ReadOptions& options);

struct GraphFile {
  std::vector<Arc> arcs;
  /// For PathOptions.
  std::vector<std::string> zones = {};
  /// The cells of each column that holds neither an end nor the name.
  std::vector<std::vector<std::string>> other_columns = {};
  /// Why the arcs may be misread, for the error if their number is not the table's.
  std::string doubt = {};

  /// The arcs, named by whichever column holds the table's names.
  std::vector<Arc> arcs_for(const Table& table) const;
};

/// TNTP, DIMACS, or delimited text with `from` and `to` columns and optionally `name`. The options
/// for encoding, separator, lines and warnings apply.
GraphFile read_graph(const std::string& path, const ReadOptions& options = {});

/// Its arcs alone. A graph with zones is refused.
std::vector<Arc> read_arcs(const std::string& path);
std::vector<Arc> read_arcs(const std::string& path, const ReadOptions& options);

/// The same without names.
std::vector<NodePair> read_pairs(const std::string& path);
std::vector<NodePair> read_pairs(const std::string& path, const ReadOptions& options);

/// MPS (fixed or free) or CPLEX LP, told apart by their content. Only the encoding applies.
Program read_model(const std::string& path);
Program read_model(const std::string& path, const ReadOptions& options);

/// Delimited text with the header `column,constraint,variable,factor`. Only the encoding applies.
Map read_map(const std::string& path, const ReadOptions& options = {});

Certificate read_certificate(const std::string& path);

/// Replaces the file in one step: after a failure, an earlier file is still whole.
void write_certificate(const std::string& path, const Certificate& certificate);

/// The same for a model, as LP or MPS by the path's ending. Names that the format cannot hold are
/// changed, and listed in comments at the top.
void write_model(const std::string& path, const Program& program);

}  // namespace suffice
