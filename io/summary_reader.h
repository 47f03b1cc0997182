#pragma once

#include <optional>
#include <string>

#include "io/summary.h"

namespace swarf {

/// The inverse of Summary::json(). Empty if the text is not a JSON object.
std::optional<Summary> parse_summary(const std::string& json);

/// Empty unless the key holds text.
std::string text_in(const Summary& summary, const std::string& key);

}  // namespace swarf
