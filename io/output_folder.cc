#include "io/output_folder.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>
#include <vector>

#include "base/errors.h"
#include "io/checkpoint_folder.h"
#include "io/collective.h"
#include "io/field_files.h"
#include "io/output_file.h"

namespace swarf {
namespace {

namespace fs = std::filesystem;

bool is_top_level_output(std::string_view name) {
  constexpr auto outputs =
      std::to_array<std::string_view>({"summary.json",        "history.csv",       collection_file,
                                       "report.html",         "used.prm",          "machined_layer.csv",
                                       "residual_stress.csv", "force_curve.csv",   "identified.prm",
                                       "comparison.csv",      "fit.json",          "passes.csv",
                                       "thermocouples.csv",   "circumference.csv", "circumference.vtu",
                                       "size_error.csv",      "cuts.csv",          "tool_face.csv",
                                       "cut_passes.csv",      "wear.csv",          "wear_steps.csv",
                                       "worn_outlines.csv",   "wear_test.csv",     "map.csv",
                                       "optimal_speeds.csv"});
  return std::ranges::find(outputs, name) != outputs.end() ||
         (name.starts_with("history_of_pass_") && name.ends_with(".csv"));
}

void collect_outputs(const fs::path& folder, bool (*is_output)(std::string_view), std::vector<fs::path>& found) {
  if (!fs::is_directory(folder)) return;
  for (const auto& entry : fs::directory_iterator(folder)) {
    const fs::path& file = entry.path();
    const fs::path finished_name = file.extension() == unfinished_suffix ? file.stem() : file.filename();
    if (is_output(finished_name.string())) found.push_back(file);
  }
}

std::vector<fs::path> earlier_outputs(const fs::path& folder) {
  std::vector<fs::path> found;
  collect_outputs(folder / checkpoints_folder, is_checkpoint_file, found);
  collect_outputs(folder / frames_folder, is_frame_file, found);
  collect_outputs(folder, is_top_level_output, found);
  // They are removed in this order, so that a folder that is left half empty can still be resumed from the beginning.
  std::stable_partition(found.begin(), found.end(), [](const fs::path& file) { return file.filename() != "used.prm"; });
  return found;
}

/// Permission bits know nothing of quotas or read-only mounts, so this tries a file.
void require_writable(const fs::path& folder) {
  std::string probe = (folder / ".swarf-XXXXXX").string();
  const int descriptor = mkstemp(probe.data());
  if (descriptor < 0) throw std::system_error(errno, std::generic_category());
  close(descriptor);
  fs::remove(probe);
}

void prepare(const fs::path& folder, bool force) {
  if (fs::exists(folder) && !fs::is_directory(folder)) {
    throw InputError("The output folder " + folder.string() + " is a file. Name a folder with --output.");
  }
  fs::create_directories(folder);
  require_writable(folder);

  const auto outputs = earlier_outputs(folder);
  if (!outputs.empty() && !force) {
    const std::string resuming = fs::exists(folder / "used.prm") ? " go on with --resume," : "";
    throw InputError("The output folder " + folder.string() + " holds an earlier run. Name another with --output," +
                     resuming + " or overwrite it with --force.");
  }
  for (const auto& file : outputs) fs::remove(file);
  remove_checkpoints(folder / checkpoints_folder);
}

}  // namespace

void prepare_output_folder(const fs::path& folder, bool force, MPI_Comm comm) {
  on_first_rank<InputError>(comm, [&] {
    try {
      prepare(folder, force);
    } catch (const std::system_error& error) {
      throw InputError("Cannot write to the output folder " + folder.string() + ": " + error.code().message() +
                       ". Name another with --output.");
    }
  });
}

void reopen_output_folder(const fs::path& folder) {
  require_writable(folder);
  require_writable(folder / checkpoints_folder);
  for (const char* name : {"summary.json", "report.html"}) fs::remove(folder / name);
}

void write_text_file(const fs::path& file, std::string_view text, MPI_Comm comm) {
  on_first_rank(comm, [&] { replace_file(file, text); });
}

}  // namespace swarf
