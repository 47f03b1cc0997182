#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace swarf {

/// The candidate that `name` is most likely a slip for, if any is close. Case and spaces do not matter.
std::optional<std::string> nearest_name(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace swarf
