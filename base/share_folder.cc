#include "base/share_folder.h"

#include <utility>

#include "base/errors.h"

namespace swarf {
namespace {

std::filesystem::path chosen_share_folder;

}  // namespace

void use_share_folder(std::filesystem::path folder) { chosen_share_folder = std::move(folder); }

std::filesystem::path share_folder() {
  if (!chosen_share_folder.empty()) return chosen_share_folder;
  std::error_code error;
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", error);
  if (error) throw RunError("cannot find where the program is, and so its data files: " + error.message());

  const std::filesystem::path in_build_tree = program.parent_path() / "share/swarf";
  const std::filesystem::path installed = program.parent_path().parent_path() / "share/swarf";
  for (const std::filesystem::path& folder : {in_build_tree, installed}) {
    if (std::filesystem::is_directory(folder, error)) return folder;
  }
  throw RunError("the program's data files are neither in " + in_build_tree.string() + " nor in " + installed.string() +
                 "; install it with \"cmake --install\" instead of copying it");
}

}  // namespace swarf
