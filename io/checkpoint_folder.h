#pragma once

#include <mpi.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/archive.h"

// `checkpoint/` holds NAME.h5 and NAME.previous.h5 for each part of a run. A process may be killed at any moment.
namespace swarf {

inline constexpr std::string_view checkpoints_folder = "checkpoint";

std::filesystem::path latest_checkpoint(const std::filesystem::path& folder, const std::string& name);

/// Writes it aside, and only then makes the latest one the previous. Collective; throws RunError on all ranks.
void add_checkpoint(const std::filesystem::path& folder, const std::string& name, Archive& archive, MPI_Comm comm);

struct FoundCheckpoint {
  std::filesystem::path latest;  ///< which may be damaged or missing
  std::filesystem::path intact;  ///< that or the previous one; empty if neither is
};

// These do not communicate.
std::vector<FoundCheckpoint> find_checkpoints(const std::filesystem::path& folder);
bool is_checkpoint_file(std::string_view name);
void remove_checkpoints(const std::filesystem::path& folder);

}  // namespace swarf
