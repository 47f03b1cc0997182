#include "io/summary.h"

#include <cmath>
#include <nlohmann/json.hpp>

namespace swarf {

void Summary::set(const std::string& key, Value value) {
  for (auto& entry : entries_) {
    if (entry.first != key) continue;
    entry.second = std::move(value);
    return;
  }
  entries_.emplace_back(key, std::move(value));
}

std::optional<double> Summary::number(const std::string& key) const {
  for (const auto& [name, value] : entries_) {
    if (name != key) continue;
    if (const auto* whole = std::get_if<long>(&value)) return static_cast<double>(*whole);
    if (const auto* real = std::get_if<double>(&value); real != nullptr && std::isfinite(*real)) return *real;
  }
  return std::nullopt;
}

std::string Summary::json() const {
  nlohmann::ordered_json document;
  for (const auto& entry : entries_)
    std::visit([&](const auto& value) { document[entry.first] = value; }, entry.second);
  document["warnings"] = warnings_;
  // A file name need not be UTF-8.
  return document.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

}  // namespace swarf
