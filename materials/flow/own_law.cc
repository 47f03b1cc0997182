#include <dlfcn.h>

#include "base/errors.h"
#include "base/section.h"
#include "materials/own_flow_law.h"

namespace swarf {
namespace {

class ConstantsInSection final : public LawConstants {
 public:
  explicit ConstantsInSection(const Section& section) : section_(section) {}

  [[nodiscard]] double value(const LawConstant& constant) const override { return read<double>(constant); }
  [[nodiscard]] Table table(const LawConstant& constant) const override { return read<Table>(constant); }

 private:
  template <class Value>
  [[nodiscard]] Value read(const LawConstant& constant) const {
    const LawConstant unlimited;
    AllowedRange range;
    if (constant.lowest > unlimited.lowest) range = range.at_least(constant.lowest);
    if (constant.highest < unlimited.highest) range = range.at_most(constant.highest);
    Value value{};
    section_.add(constant.name, value, Quantity{"value", constant.unit, std::nullopt}, range, "Of your own law.");
    return value;
  }

  const Section& section_;
};

/// A law links no library, and takes Swarf's symbols from the process. Python keeps those of its modules apart.
void lend_symbols() {
  Dl_info own{};
  if (dladdr(reinterpret_cast<void*>(&lend_symbols), &own) != 0)
    dlopen(own.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
}

/// The module is never unloaded, since its laws live as long as the program.
const FlowLawModule& load_module(const std::filesystem::path& file, const std::string& where) {
  const std::string rebuild = "; build it with this Swarf's CMake package";
  lend_symbols();
  // A bare name would be looked for among the system's libraries.
  void* const library = dlopen(std::filesystem::absolute(file).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw InputError(where + ": cannot load " + dlerror() + rebuild);
  const auto* loaded = static_cast<const FlowLawModule*>(dlsym(library, "swarf_flow_law"));
  if (loaded == nullptr) throw InputError(where + ": " + file.string() + " has no law; add SWARF_FLOW_LAW to it");
  if (std::string_view(loaded->swarf_version) != SWARF_VERSION) {
    throw InputError(where + ": " + file.string() + " was built for Swarf " + loaded->swarf_version +
                     ", and this is " SWARF_VERSION + rebuild);
  }
  return *loaded;
}

}  // namespace

std::shared_ptr<const FlowLaw> declare_own_flow(const Section& section) {
  std::filesystem::path file;
  section.add_file("Module", file,
                   "A compiled flow law, whose constants are set beside it. It runs as a program would, so name only "
                   "one that you trust.");
  if (file.empty()) return nullptr;
  return load_module(file, section.where("Module")).make(ConstantsInSection(section));
}

}  // namespace swarf
