#include <nlohmann/json.hpp>

#include "io/certificate_file.hpp"
#include "report.hpp"

namespace suffice::cli {
namespace {

using Json = nlohmann::ordered_json;

template <class Result>
Json common_fields(const char* command, const Table& table, const Result& result) {
  return {{"format", json_format},
          {"command", command},
          {"status", to_string(result.status)},
          {"scenarios", table.rows()},
          {"columns", table.columns()},
          {"seconds", result.seconds}};
}

/// ASCII only, so that no label can hold a control character. Bytes that are not UTF-8 are
/// replaced.
std::string text_of(const Json& object) {
  return object.dump(-1, ' ', true, Json::error_handler_t::replace) + "\n";
}

}  // namespace

std::string json(const Table& table, const Reduction& reduction) {
  Json object = common_fields("reduce", table, reduction);
  object["criterion"] = to_string(reduction.criterion);
  object["kept"] = reduction.kept;
  object["labels"] = table.subset(reduction.kept).labels();
  object["guarantee"] = 1.0;
  object["measure"] = "ratio";
  object["minimum"] = reduction.minimum;
  return text_of(object);
}

std::string json(const Table& table, const Verdict& verdict) {
  Json object = common_fields("verify", table, verdict);
  object["valid"] = verdict.valid;
  if (!verdict.valid) {
    object["row"] = verdict.row ? Json(*verdict.row) : Json();
    object["reason"] = verdict.reason;
    object["undecided"] = verdict.undecided;
  }
  return text_of(object);
}

}  // namespace suffice::cli
