#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace suffice {

/// Adds factor * column to one number of a model. An empty column stands for 1. With no constraint,
/// the number is the variable's cost, or with no variable either, the objective's constant. With
/// one, it is the variable's coefficient there, or with no variable, the right-hand side.
struct MapLine {
  std::string column;
  std::string constraint;
  std::string variable;
  double factor = 1;
  /// In its file, for messages. 0 counts the map's lines instead.
  std::size_t line = 0;
};

/// Says where a table's columns go in a model. A number that it names is the sum of its lines, in
/// place of the model's own. `*` stands for the same text throughout a line, and whole numbers in
/// that text match by value. Columns without names are "0", "1" and so on.
struct Map {
  std::vector<MapLine> lines;
  /// For messages.
  std::string source = "the map";
  /// `*` is an ordinary letter.
  bool is_literal = false;
};

}  // namespace suffice
