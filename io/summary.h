#pragma once

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace swarf {

/// The contents of summary.json, in the order in which they were first set. A number that is not finite is null.
class Summary {
 public:
  using Value = std::variant<double, long, bool, std::string>;

  void set(const std::string& key, Value value);
  void warn(std::string warning) { warnings_.push_back(std::move(warning)); }

  const std::vector<std::pair<std::string, Value>>& entries() const { return entries_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// Empty unless the key holds a finite number.
  std::optional<double> number(const std::string& key) const;

  std::string json() const;

 private:
  std::vector<std::pair<std::string, Value>> entries_;
  std::vector<std::string> warnings_;
};

}  // namespace swarf
