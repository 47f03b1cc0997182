#include "materials/library.h"

#include <algorithm>
#include <utility>

#include "base/assignments.h"
#include "base/nearest_name.h"
#include "base/share_folder.h"
#include "base/string_tools.h"

namespace swarf {
namespace {

LibraryEntry read_entry(const std::filesystem::path& path) {
  const Assignments file = Assignments::from_file(path);
  const auto about = [&](const std::string& name) {
    const Assignment* assignment = file.find("About the material/" + name);
    return assignment != nullptr ? assignment->value : "";
  };
  LibraryEntry entry{about("Name"), {}, about("Summary"), about("Sources"), path};
  if (entry.name.empty()) entry.name = path.stem().string();
  const std::string aliases = about("Aliases");
  for (const std::string_view alias : split_at(aliases, ',')) {
    if (!alias.empty()) entry.aliases.emplace_back(alias);
  }
  return entry;
}

std::string comparable(std::string_view name) { return replaced(folded(name), "-", ""); }

}  // namespace

std::vector<LibraryEntry> library_entries() {
  std::vector<LibraryEntry> entries;
  for (const auto& file : std::filesystem::directory_iterator(share_folder() / "materials")) {
    if (file.path().extension() == ".prm") entries.push_back(read_entry(file.path()));
  }
  std::ranges::sort(entries, {}, &LibraryEntry::name);
  return entries;
}

std::optional<LibraryEntry> find_library_entry(std::string_view name) {
  const auto matches = [wanted = comparable(name)](const std::string& known) { return comparable(known) == wanted; };
  for (LibraryEntry& entry : library_entries()) {
    if (matches(entry.name) || std::ranges::any_of(entry.aliases, matches)) return std::move(entry);
  }
  return std::nullopt;
}

std::string unknown_material_message(std::string_view name) {
  std::vector<std::string> names;
  std::vector<std::string> aliases;
  for (const LibraryEntry& entry : library_entries()) {
    names.push_back(entry.name);
    aliases.insert(aliases.end(), entry.aliases.begin(), entry.aliases.end());
  }
  std::optional<std::string> nearest = nearest_name(name, names);
  if (!nearest) nearest = nearest_name(name, aliases);

  std::string message = "the library has no material " + in_quotes(name) + ".";
  if (nearest) message += " Did you mean " + in_quotes(*nearest) + "?";
  return message + " It has " + joined(names, ", ") + ". A material file of your own must end in .prm.";
}

}  // namespace swarf
