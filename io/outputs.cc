#include "io/outputs.h"

#include "io/output_folder.h"

namespace swarf {

Outputs Outputs::within(const std::string& subfolder) const {
  return folder ? Outputs{*folder / subfolder, comm} : Outputs{};
}

void Outputs::write_text(const std::string& name, std::string_view text) const {
  if (kept != nullptr) kept->texts[name] = text;
  if (folder) write_text_file(*folder / name, text, comm);
}

}  // namespace swarf
