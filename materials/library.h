#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace swarf {

/// What a material file says about itself.
struct LibraryEntry {
  std::string name;
  std::vector<std::string> aliases;
  std::string summary;
  std::string sources;
  std::filesystem::path path;
};

/// The installed materials, sorted by name.
std::vector<LibraryEntry> library_entries();

/// Finds an entry by its name or an alias, ignoring case, spaces and hyphens.
std::optional<LibraryEntry> find_library_entry(std::string_view name);

/// The message for a name that find_library_entry does not know: it offers the nearest name and lists all.
std::string unknown_material_message(std::string_view name);

}  // namespace swarf
