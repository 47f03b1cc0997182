#include "io/summary_reader.h"

#include <cmath>
#include <nlohmann/json.hpp>

namespace swarf {
namespace {

using Json = nlohmann::ordered_json;

std::string text_of(const Json& value) { return value.is_string() ? value.get<std::string>() : value.dump(); }

Summary::Value value_of(const Json& value) {
  if (value.is_null()) return std::nan("");
  if (value.is_boolean()) return value.get<bool>();
  if (value.is_number_integer()) return value.get<long>();
  if (value.is_number()) return value.get<double>();
  return text_of(value);
}

}  // namespace

std::optional<Summary> parse_summary(const std::string& json) {
  const Json document = Json::parse(json, nullptr, false);
  if (!document.is_object()) return std::nullopt;
  Summary summary;
  for (const auto& entry : document.items()) {
    if (entry.key() == "warnings") {
      for (const Json& warning : entry.value()) summary.warn(text_of(warning));
    } else {
      summary.set(entry.key(), value_of(entry.value()));
    }
  }
  return summary;
}

std::string text_in(const Summary& summary, const std::string& key) {
  for (const auto& [name, value] : summary.entries()) {
    if (name == key && std::holds_alternative<std::string>(value)) return std::get<std::string>(value);
  }
  return "";
}

}  // namespace swarf
