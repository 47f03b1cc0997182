#include "materials/material_file.h"

#include <filesystem>
#include <string>

#include "base/string_tools.h"
#include "materials/library.h"

namespace swarf {
namespace {

Assignments read_library_entry(const std::string& name, const std::string& where) {
  const std::optional<LibraryEntry> entry = find_library_entry(name);
  if (!entry) throw InputError(where + ": " + unknown_material_message(name));
  return Assignments::from_file(entry->path);
}

/// A user's file may name a library material in its turn, and set only what differs.
Assignments read_users_file(const std::filesystem::path& path, const std::string& where) {
  Assignments file;
  try {
    file = Assignments::from_file(path);
  } catch (const InputError& error) {
    throw InputError(where + ": " + error.what());
  }
  if (file.find("About the material/Name") == nullptr) file.set("About the material/Name=" + path.stem().string());
  if (const Assignment* base = file.find("Workpiece/Material")) {
    file.add_defaults(read_library_entry(std::string(unquoted(base->value)), base->origin.text() + ": " + base->path));
  }
  return file;
}

Material declare_about(const Section& about) {
  Material material;
  about.add("Name", material.name, Text{"custom"}, "What reports call the material.");
  std::string for_readers;
  about.add("Aliases", for_readers, Text{""}, "Other names of a library entry, separated by commas.");
  about.add("Summary", for_readers, Text{""}, "What the material is, and which of its data are stand-ins.");
  about.add("Sources", for_readers, Text{""}, "Where the data come from.");
  about.add("Usual cutting speed", material.usual_speed, Speed{"unknown"}, above(0),
            "A common speed with a carbide tool.");
  return material;
}

}  // namespace

Material declare_material_file(Parameters& parameters, const Section& root) {
  const Section workpiece = root.subsection("Workpiece");
  std::string name;
  workpiece.add("Material", name, Text{""},
                "A name from `swarf materials`, or a .prm file of your own. It supplies the properties, chip "
                "separation and friction; whatever the case sets overrides it.");
  if (folded(name).ends_with(".prm")) {
    parameters.add_users_defaults(read_users_file(workpiece.resolve_path("Material"), workpiece.where("Material")));
    workpiece.omit_from_used("Material");
  } else if (!name.empty()) {
    parameters.add_defaults(read_library_entry(name, workpiece.where("Material")));
  }
  return declare_about(root.subsection("About the material"));
}

}  // namespace swarf
