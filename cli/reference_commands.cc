#include <algorithm>

#include "base/string_tools.h"
#include "base/text_file.h"
#include "cli/commands.h"
#include "materials/library.h"

namespace swarf {
namespace {

int materials(const Invocation& call) {
  if (call.operands.empty()) {
    for (const LibraryEntry& entry : library_entries()) {
      std::string name = entry.name;
      name.resize(std::max<std::size_t>(name.size() + 2, 14), ' ');
      call.console.say(name + entry.summary);
    }
    call.console.say("\n`swarf materials NAME` prints a material's file, with its sources. Save it to make your own.");
    return exit_done;
  }
  const std::string name = joined(call.operands, " ");
  const auto entry = find_library_entry(name);
  if (!entry) throw InputError(unknown_material_message(name));
  call.console.say(read_text_file(entry->path));
  return exit_done;
}

int parameters(const Invocation& call) {
  const Parameters all = all_parameters();
  const std::string filter = joined(call.operands, " ");
  const std::string text = call.has("markdown") ? all.reference_markdown() : all.reference_text(filter);
  if (text.empty()) throw InputError("no parameter mentions " + in_quotes(filter) + ". `swarf parameters` lists all.");
  call.console.say(text);
  return exit_done;
}

}  // namespace

Command materials_command() {
  return {"materials", {"[NAME...]"}, "List the material library, or print one material.", {}, materials};
}

Command parameters_command() {
  return {"parameters",
          {"[WORD...]"},
          "Describe all parameters, or those that mention a word.",
          {{"markdown", "", "Print the whole reference page."}},
          parameters};
}

}  // namespace swarf
