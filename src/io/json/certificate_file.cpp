#include "core/text.hpp"
#include "io/input_file.hpp"
#include "io/json/certificate_parts.hpp"
#include "io/limits.hpp"
#include "io/output_file.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

/// Only a certificate with levels or trees needs it, so the others still open in the first release.
constexpr int second_format = 2;

Json cases_json(const Cases& cases) {
  Json entries = Json::array();
  for (const auto& [split, mixture] : cases) {
    Json& entry = entries.emplace_back();
    if (split) {
      entry["split"] = {split->index, split->value};
    } else {
      entry["mixture"] = terms_json(mixture);
    }
  }
  return entries;
}

Json drop_json(const Drop& drop) {
  Json entry{{"row", drop.row}};
  if (drop.mixtures.empty()) {
    entry["search"] = true;
    for (const Cases& cases : drop.cases) entry["cases"].push_back(cases_json(cases));
  } else if (drop.mixtures.size() > 1) {
    for (const Mixture& mixture : drop.mixtures) entry["mixtures"].push_back(terms_json(mixture));
  } else if (drop.mixtures[0].size() == 1 && drop.mixtures[0][0].value == 1) {
    entry["by"] = drop.mixtures[0][0].index;
  } else {
    entry["mixture"] = terms_json(drop.mixtures[0]);
  }
  return entry;
}

/// An infinite level is null.
Json level_json(const ServedLevel& served) {
  return {{"level", served.level}, {"decision", terms_json(served.decision)}};
}

Cases cases_from(const Field& entries) {
  return entries.list([](const Field& entry) {
    return entry.has("split") ? Case{entry["split"].term()}
                              : Case{.mixture = entry["mixture"].terms()};
  });
}

Drop drop_from(const Field& entry) {
  Drop drop{entry["row"].index()};
  if (entry.has("by")) {
    drop.mixtures = {{{entry["by"].index(), 1}}};
  } else if (entry.has("mixtures")) {
    drop.mixtures = entry["mixtures"].list(&Field::terms);
  } else if (!entry.has("search") || !entry["search"].flag()) {
    drop.mixtures = {entry["mixture"].terms()};
  } else if (entry.has("cases")) {
    drop.cases = entry["cases"].list(cases_from);
  }
  return drop;
}

Certificate certificate_from(const Field& root) {
  const std::size_t format = root["format"].index();
  if (format != json_format && format != second_format) {
    throw InputError("format " + std::to_string(format) + " is unknown to this version of suffice");
  }
  Certificate certificate{
      parse_criterion(root["criterion"].text()),
      root["maximize"].flag(),
      root["scenarios"].index(),
      root["columns"].index(),
      root["kept"].list(&Field::index),
      root["dropped"].list(drop_from),
      root["witnesses"].list(witness_from),
      root.has("detour_costs") ? root["detour_costs"].list(&Field::number) : std::vector<double>(),
      root.has("tolerance") ? root["tolerance"].number() : 0,
      root.has("absolute") && root["absolute"].flag()};
  if (root.has("record"))
    certificate.record = std::make_shared<ProofRecord>(record_from(root["record"]));
  if (format == json_format || !root.has("within")) return certificate;
  certificate.within = root["within"].number();
  certificate.levels = root["levels"].list([&](const Field& entry) {
    const double none = certificate.maximize ? -infinity : infinity;
    return ServedLevel{entry["level"].is_null() ? none : entry["level"].number(),
                       entry["decision"].terms()};
  });
  return certificate;
}

/// Copying a value recurses, so one that is nested too deeply is refused before it is built.
void require_shallow(std::string_view text) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\\') {
      ++at;
    } else if (text[at] == '"') {
      in_string = !in_string;
    } else if (!in_string) {
      depth += static_cast<int>(text[at] == '[' || text[at] == '{');
      depth -= static_cast<int>(text[at] == ']' || text[at] == '}');
    }
    if (depth > limits::json_depth)
      throw InputError("nested more than " + std::to_string(limits::json_depth) + " deep");
  }
}

}  // namespace

std::string front_end::certificate_text(const Certificate& certificate) {
  const std::shared_ptr<const ProofRecord>& record = certificate.record;
  Json head{{"format", certificate.within || (record && !record->trees.empty()) ? second_format
                                                                                : json_format},
            {"criterion", to_string(certificate.criterion)},
            {"maximize", certificate.maximize},
            {"scenarios", certificate.scenarios},
            {"columns", certificate.columns},
            {"kept", certificate.kept}};
  if (!certificate.detour_costs.empty()) head["detour_costs"] = certificate.detour_costs;
  if (certificate.tolerance > 0) head["tolerance"] = certificate.tolerance;
  if (certificate.within) head["within"] = *certificate.within;
  if (certificate.tolerance > 0 || certificate.within) head["absolute"] = certificate.absolute;
  std::string text = head.dump();
  text.back() = ',';
  if (certificate.within)
    text += "\n\"levels\":" + one_per_line(certificate.levels, level_json) + ",";
  return text + "\n\"dropped\":" + one_per_line(certificate.dropped, drop_json) +
         ",\n\"witnesses\":" + one_per_line(certificate.witnesses, witness_json) +
         (record ? ",\n\"record\":" + record_text(*record) : "") + "}\n";
}

void write_certificate(const std::string& path, const Certificate& certificate) {
  OutputFile(path, certificate_text(certificate)).commit();
}

Certificate front_end::parse_certificate(std::string_view text) {
  try {
    require_shallow(text);
    const Json root = Json::parse(text);
    return certificate_from({root, ""});
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw InputError("not a certificate: " + printable(message.substr(message.find(' ') + 1, 160)));
  }
}

Certificate read_certificate(const std::string& path) {
  const std::string text = InputFile(path).text();
  return in_place(display_name(path), [&] { return parse_certificate(text); });
}

}  // namespace suffice
