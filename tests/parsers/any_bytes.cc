#include "tests/parsers/any_bytes.h"

#include <unistd.h>

#include <cmath>
#include <fstream>
#include <stdexcept>

#include "base/parameters.h"
#include "base/string_tools.h"
#include "base/text_file.h"
#include "mesh/import/mesh_file.h"

namespace swarf {
namespace {

void promise(bool is_kept, const char* what) {
  if (!is_kept) throw std::logic_error(std::string("a broken promise: ") + what);
}

void try_parameters(std::string_view bytes) {
  // No keyword but "include" has an L, so without that letter no file of this machine is opened.
  const std::string text = replaced(replaced(normalize_text(bytes), "l", "1"), "L", "1");
  const Assignments assignments = Assignments::from_text(text);
  for (const Assignment& one : assignments.all()) {
    promise(assignments.find(one.path) == &one && one.origin.line > 0, "a value is found by its name, with its line");
  }
  const Parameters parameters(assignments);
  double speed = 0;
  Table conductivity;
  parameters.root().subsection("Process").add("Cutting speed", speed, Speed{"1 m/s"}, above(0), "");
  parameters.root().subsection("Workpiece").add("Conductivity", conductivity, Conductivity{"1 W/mK"}, above(0), "");
  try {
    parameters.finish();
  } catch (const InputError&) {
    return;  // Most names are unknown here. Guessing what they meant is part of the test.
  }
  promise(speed > 0 && conductivity.smallest() > 0, "values are in range");
}

void try_value(std::string_view bytes) {
  const Table table = parse_temperature_table(normalize_text(bytes), Conductivity{});
  for (const auto& [x, y] : table.points()) promise(x >= 0 && std::isfinite(x) && std::isfinite(y), "finite points");
}

void try_table(std::string_view bytes) {
  const Columns columns{{{"x", Length{}}, {"y", Length{}}, {"weight", Number{}, true}}};
  const DataTable table = DataTable::from_csv_text(bytes, "table.csv", columns);
  for (const DataTable::Row& row : table.rows())
    promise(std::isfinite(row[0]) && std::isfinite(row[1]), "finite cells");
  try {
    const DataTable again = DataTable::from_inline_text(table.inline_text(), columns);
    promise(again.column("x") == table.column("x") && again.column("y") == table.column("y"), "used.prm is the same");
  } catch (const InputError&) {
    promise(false, "used.prm can be read");
  }
}

void try_mesh(std::string_view ending, std::string_view bytes) {
  struct Scratch {
    std::filesystem::path path;
    ~Scratch() { std::filesystem::remove(path); }
  };
  const std::string name = "swarf-" + std::to_string(getpid()) + '.' + std::string(ending);
  const Scratch file{std::filesystem::temp_directory_path() / name};
  std::ofstream(file.path, std::ios::binary) << bytes;
  const NamedMesh mesh = read_mesh_file(file.path, 1);

  const auto is_point = [&](int index) { return index >= 0 && index < std::ssize(mesh.points); };
  for (int element = 0; element < std::ssize(mesh.elements); ++element) {
    promise(std::ranges::all_of(mesh.elements[element], is_point), "corners are points");
    promise(is_convex(mesh.corner_positions(element)), "elements are convex");
  }
  for (const NamedSet& set : mesh.sets) promise(std::ranges::all_of(set.points, is_point), "sets hold points");
}

}  // namespace

bool is_accepted(std::string_view ending, std::string_view bytes) {
  try {
    if (ending == "prm") try_parameters(bytes);
    if (ending == "txt") try_value(bytes);
    if (ending == "csv") try_table(bytes);
    if (ending == "msh" || ending == "inp") try_mesh(ending, bytes);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace swarf
