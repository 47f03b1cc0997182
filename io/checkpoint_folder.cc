#include "io/checkpoint_folder.h"

#include <fcntl.h>
#include <unistd.h>

#include <set>
#include <system_error>

#include "io/checkpoint_file.h"
#include "io/collective.h"
#include "io/output_file.h"

namespace swarf {
namespace {

namespace fs = std::filesystem;

/// The others are named after the analysis's parts, and begin with this and a hyphen.
constexpr std::string_view main_checkpoint = "state";

fs::path previous_of(fs::path latest) { return latest.replace_extension(".previous.h5"); }

void require_no_error(const std::error_code& error, const fs::path& path) {
  if (error) throw RunError("Cannot write " + path.string() + ": " + error.message() + ".");
}

/// A new name survives a loss of power only once its folder is on the disk. Not every file system offers that.
void sync_folder(const fs::path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  fsync(descriptor);
  close(descriptor);
}

}  // namespace

fs::path latest_checkpoint(const fs::path& folder, const std::string& name) {
  return folder / (std::string(main_checkpoint) + (name.empty() ? "" : "-") + name + ".h5");
}

void add_checkpoint(const fs::path& folder, const std::string& name, Archive& archive, MPI_Comm comm) {
  const fs::path latest = latest_checkpoint(folder, name);
  const fs::path unfinished = fs::path(latest) += unfinished_suffix;
  std::error_code error;
  on_first_rank(comm, [&] {
    fs::create_directories(folder, error);
    require_no_error(error, folder);
  });
  try {
    write_checkpoint_file(unfinished, archive, comm);
  } catch (const RunError&) {
    if (rank_in(comm) == 0) fs::remove(unfinished, error);
    throw;
  }
  on_first_rank(comm, [&] {
    if (fs::exists(latest, error)) fs::rename(latest, previous_of(latest), error);
    if (!error) fs::rename(unfinished, latest, error);
    require_no_error(error, latest);
    sync_folder(folder);
  });
}

bool is_checkpoint_file(std::string_view name) {
  if (name.ends_with(unfinished_suffix)) name.remove_suffix(unfinished_suffix.size());
  for (const std::string_view ending : {".previous.h5", ".h5"}) {
    if (!name.ends_with(ending)) continue;
    name.remove_suffix(ending.size());
    return name.substr(0, name.find('-')) == main_checkpoint && name.find('.') == std::string_view::npos;
  }
  return false;
}

std::vector<FoundCheckpoint> find_checkpoints(const fs::path& folder) {
  if (!fs::is_directory(folder)) return {};
  std::set<fs::path> latest_files;
  for (const auto& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename().string();
    if (is_checkpoint_file(name) && !name.ends_with(unfinished_suffix))
      latest_files.insert(folder / (name.substr(0, name.find('.')) + ".h5"));
  }
  std::vector<FoundCheckpoint> found;
  for (const fs::path& latest : latest_files) {
    FoundCheckpoint& one = found.emplace_back(FoundCheckpoint{latest, {}});
    for (const fs::path& file : {latest, previous_of(latest)}) {
      if (one.intact.empty() && fs::exists(file) && is_intact_checkpoint(file)) one.intact = file;
    }
  }
  return found;
}

void remove_checkpoints(const fs::path& folder) {
  if (!fs::is_directory(folder)) return;
  std::vector<fs::path> files;
  for (const auto& entry : fs::directory_iterator(folder)) {
    if (is_checkpoint_file(entry.path().filename().string())) files.push_back(entry.path());
  }
  for (const fs::path& file : files) fs::remove(file);
  std::error_code not_empty;
  // A link to another disk stays.
  if (!fs::is_symlink(folder)) fs::remove(folder, not_empty);
}

}  // namespace swarf
