#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace swarf {

/// Turns what editors and spreadsheets write (UTF-8, UTF-16 or Windows-1252, with any line ending) into UTF-8 with
/// "\n" and plain spaces, minus signs and quotes. Throws InputError if the bytes are not text.
std::string normalize_text(std::string_view bytes);

/// The normalized text of a user's file. Throws InputError if it cannot be read or is too large.
std::string read_text_file(const std::filesystem::path& file);

}  // namespace swarf
