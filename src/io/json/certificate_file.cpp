#include <nlohmann/json.hpp>

#include "core/text.hpp"
#include "io/input_file.hpp"
#include "io/limits.hpp"
#include "io/output_file.hpp"
#include "suffice/front_end.hpp"

namespace suffice {
using namespace internal;
namespace {

using Json = nlohmann::ordered_json;

/// Only a certificate with levels needs it, so the others still open in the first release.
constexpr int format_with_levels = 2;

Json json_of(const std::vector<Term>& terms) {
  Json pairs = Json::array();
  for (const auto& [index, value] : terms) pairs.push_back({index, value});
  return pairs;
}

Json json_of(const Cases& cases) {
  Json entries = Json::array();
  for (const auto& [split, mixture] : cases) {
    Json& entry = entries.emplace_back();
    if (split) {
      entry["split"] = {split->index, split->value};
    } else {
      entry["mixture"] = json_of(mixture);
    }
  }
  return entries;
}

Json json_of(const Drop& drop) {
  Json entry{{"row", drop.row}};
  if (drop.mixtures.empty()) {
    entry["search"] = true;
    for (const Cases& cases : drop.cases) entry["cases"].push_back(json_of(cases));
  } else if (drop.mixtures.size() > 1) {
    for (const Mixture& mixture : drop.mixtures) entry["mixtures"].push_back(json_of(mixture));
  } else if (drop.mixtures[0].size() == 1 && drop.mixtures[0][0].value == 1) {
    entry["by"] = drop.mixtures[0][0].index;
  } else {
    entry["mixture"] = json_of(drop.mixtures[0]);
  }
  return entry;
}

Json json_of(const Witness& witness) {
  Json entry{{"row", witness.row}};
  if (witness.point.size() == 1 && witness.point[0].weight == 1) {
    entry["decision"] = json_of(witness.point[0].decision);
    return entry;
  }
  entry["blend"] = Json::array();
  for (const auto& [decision, weight] : witness.point) {
    entry["blend"].push_back({{"weight", weight}, {"decision", json_of(decision)}});
  }
  return entry;
}

/// An infinite level is null.
Json json_of(const ServedLevel& served) {
  return {{"level", served.level}, {"decision", json_of(served.decision)}};
}

template <class Item>
std::string one_per_line(const std::vector<Item>& items) {
  std::string text = "[";
  for (const Item& item : items)
    text += (&item == items.data() ? "\n" : ",\n") + json_of(item).dump();
  return text + "\n]";
}

/// A JSON value that knows its place, for messages.
class Field {
 public:
  Field(const Json& value, std::string place) : value_(value), place_(std::move(place)) {}

  bool has(const char* key) const { return value_.is_object() && value_.contains(key); }

  Field operator[](const char* key) const {
    if (!has(key)) fail(std::string("an object with \"") + key + "\"");
    return {value_[key], place_ + "/" + key};
  }

  /// The array's items, each through `read`.
  template <class Read>
  auto list(const Read& read) const {
    if (!value_.is_array()) fail("an array");
    std::vector<decltype(std::invoke(read, *this))> items;
    for (const Json& item : value_) {
      items.push_back(std::invoke(read, Field(item, place_ + "/" + std::to_string(items.size()))));
    }
    return items;
  }

  bool is_null() const { return value_.is_null(); }
  std::size_t index() const {
    return as<std::size_t>(value_.is_number_unsigned(), "a whole number >= 0");
  }
  double number() const { return as<double>(value_.is_number(), "a number"); }
  bool flag() const { return as<bool>(value_.is_boolean(), "true or false"); }
  std::string text() const { return as<std::string>(value_.is_string(), "a string"); }

  Term term() const {
    if (!value_.is_array() || value_.size() != 2) fail("a pair of an index and a number");
    return {Field(value_[0], place_).index(), Field(value_[1], place_).number()};
  }
  std::vector<Term> terms() const { return list(&Field::term); }

 private:
  template <class Value>
  Value as(bool fits, const char* expected) const {
    if (!fits) fail(expected);
    return value_.get<Value>();
  }

  [[noreturn]] void fail(const std::string& expected) const {
    throw InputError((place_.empty() ? "the certificate" : place_) + " must be " + expected);
  }

  const Json& value_;
  std::string place_;
};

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

Witness witness_from(const Field& entry) {
  if (!entry.has("blend")) return {entry["row"].index(), {{entry["decision"].terms(), 1}}};
  return {entry["row"].index(), entry["blend"].list([](const Field& share) {
            return Share{share["decision"].terms(), share["weight"].number()};
          })};
}

Certificate certificate_from(const Field& root) {
  const std::size_t format = root["format"].index();
  if (format != json_format && format != format_with_levels) {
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
  Json head{{"format", certificate.within ? format_with_levels : json_format},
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
  if (certificate.within) text += "\n\"levels\":" + one_per_line(certificate.levels) + ",";
  return text + "\n\"dropped\":" + one_per_line(certificate.dropped) +
         ",\n\"witnesses\":" + one_per_line(certificate.witnesses) + "}\n";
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
