#include "io/json/certificate_parts.hpp"

namespace suffice::internal {
namespace {

/// An infinite one is null.
double bound_from(const Field& field, double none) {
  return field.is_null() ? none : field.number();
}

/// A number with more digits than a double is the sum of two.
Json wide_json(const std::vector<WideTerm>& terms) {
  Json entries = Json::array();
  for (const auto& [index, value] : terms)
    entries.push_back(value.low == 0 ? Json{index, value.high}
                                     : Json{index, value.high, value.low});
  return entries;
}

std::vector<WideTerm> wide_from(const Field& node, const char* key) {
  if (!node.has(key)) return {};
  return node[key].list([](const Field& entry) {
    const double high = entry.item(1, 2, 3).number();
    const double low = entry.size() == 3 ? entry.item(2, 3, 3).number() : 0;
    return WideTerm{entry.item(0, 2, 3).index(), {high, low}};
  });
}

Json node_json(const TreeNode& node) {
  Json entry = Json::object();
  if (node.split)
    entry[node.split->lower_first ? "below" : "above"] = {node.split->variable,
                                                          node.split->threshold};
  if (!node.duals) return entry;
  entry["weights"] = wide_json(node.duals->margins);
  if (!node.duals->limits.empty()) entry["levels"] = wide_json(node.duals->limits);
  if (!node.duals->constraints.empty()) entry["multipliers"] = wide_json(node.duals->constraints);
  return entry;
}

TreeNode node_from(const Field& entry) {
  if (entry.has("below") || entry.has("above")) {
    const auto [variable, threshold] = entry[entry.has("below") ? "below" : "above"].term();
    return {.split = {{variable, threshold, entry.has("below")}}};
  }
  if (!entry.has("weights")) return {};
  return {.duals = {{wide_from(entry, "weights"), wide_from(entry, "levels"),
                     wide_from(entry, "multipliers")}}};
}

Json deduction_json(const Deduction& deduction) {
  Json entry{{"constraint", deduction.constraint}};
  if (!deduction.replacement) entry["bounds"] = Json::array();
  for (const auto& [variable, range] : deduction.bounds)
    entry["bounds"].push_back({variable, range.lower, range.upper});
  if (!deduction.replacement) return entry;
  const auto& [terms, lower, upper] = *deduction.replacement;
  entry["trigger"] = deduction.trigger;
  entry[deduction.is_cut ? "cut" : "replacement"] = {terms_json(terms), lower, upper};
  return entry;
}

Deduction deduction_from(const Field& entry) {
  Deduction deduction{.constraint = entry["constraint"].index(), .is_cut = entry.has("cut")};
  if (!entry.has("trigger")) {
    deduction.bounds = entry["bounds"].list([](const Field& bound) {
      return std::pair(bound.item(0, 3, 3).index(),
                       Variable{bound_from(bound.item(1, 3, 3), -infinity),
                                bound_from(bound.item(2, 3, 3), infinity)});
    });
    return deduction;
  }
  const Field constraint = entry[deduction.is_cut ? "cut" : "replacement"];
  deduction.trigger = entry["trigger"].index();
  deduction.replacement = {constraint.item(0, 3, 3).terms(),
                           bound_from(constraint.item(1, 3, 3), -infinity),
                           bound_from(constraint.item(2, 3, 3), infinity)};
  return deduction;
}

}  // namespace

Json terms_json(const std::vector<Term>& terms) {
  Json pairs = Json::array();
  for (const auto& [index, value] : terms) pairs.push_back({index, value});
  return pairs;
}

Json witness_json(const Witness& witness) {
  Json entry{{"row", witness.row}};
  if (witness.point.size() == 1 && witness.point[0].weight == 1) {
    entry["decision"] = terms_json(witness.point[0].decision);
    return entry;
  }
  entry["blend"] = Json::array();
  for (const auto& [decision, weight] : witness.point) {
    entry["blend"].push_back({{"weight", weight}, {"decision", terms_json(decision)}});
  }
  return entry;
}

Witness witness_from(const Field& entry) {
  if (!entry.has("blend")) return {entry["row"].index(), {{entry["decision"].terms(), 1}}};
  return {entry["row"].index(), entry["blend"].list([](const Field& share) {
            return Share{share["decision"].terms(), share["weight"].number()};
          })};
}

std::string record_text(const ProofRecord& record) {
  const auto model_json = [](const auto& model) {
    Json entry{{"member", model.first}, {"steps", Json::array()}};
    for (const Deduction& deduction : model.second)
      entry["steps"].push_back(deduction_json(deduction));
    return entry;
  };
  const auto tree_json = [](const auto& tree) {
    const auto [member, row] = tree.first;
    Json entry{{"member", member}, {"row", row == ProofRecord::optimum ? Json() : Json(row)}};
    entry["nodes"] = Json::array();
    for (const TreeNode& node : tree.second) entry["nodes"].push_back(node_json(node));
    return entry;
  };
  return R"({"plain_signs":)" + Json(record.has_plain_signs).dump() +
         ",\n\"models\":" + one_per_line(record.deductions, model_json) +
         ",\n\"trees\":" + one_per_line(record.trees, tree_json) +
         ",\n\"solutions\":" + one_per_line(record.solutions, terms_json) +
         ",\n\"points\":" + one_per_line(record.points, witness_json) + "}";
}

ProofRecord record_from(const Field& root) {
  ProofRecord record{.solutions = root["solutions"].list(&Field::terms),
                     .points = root["points"].list(witness_from),
                     .has_plain_signs = root["plain_signs"].flag()};
  for (const Field& model : root["models"].list(std::identity()))
    record.deductions[model["member"].index()] = model["steps"].list(deduction_from);
  for (const Field& tree : root["trees"].list(std::identity())) {
    const std::size_t row = tree["row"].is_null() ? ProofRecord::optimum : tree["row"].index();
    record.trees.emplace(std::pair(tree["member"].index(), row), tree["nodes"].list(node_from));
  }
  return record;
}

}  // namespace suffice::internal
