#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace swarf {

std::string_view trimmed(std::string_view text);

/// The trimmed pieces between separators, empty ones included.
std::vector<std::string_view> split_at(std::string_view text, char separator);

std::string joined(const std::vector<std::string>& pieces, std::string_view separator);
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// In lower case and without spaces: the form in which names are compared.
std::string folded(std::string_view name);

/// In quotes and cut short, for a message.
std::string in_quotes(std::string_view text);

/// `text` without one pair of quotes around it.
std::string_view unquoted(std::string_view text);

}  // namespace swarf
