#pragma once

#include <mpi.h>

#include <filesystem>
#include <string_view>

namespace swarf {

/// Creates the folder for a run's outputs. Collective; throws InputError on all ranks if the path is a file, cannot
/// be written, or holds an earlier run. With `force` the earlier run's outputs are removed, and no other file.
void prepare_output_folder(const std::filesystem::path& folder, bool force, MPI_Comm comm);

/// For a run that goes on: removes the outputs that say it has ended. One rank's work; throws std::system_error.
void reopen_output_folder(const std::filesystem::path& folder);

/// Replaces `file` by rank 0's `text` in one step, so that a reader never finds half of it.
/// Collective; throws RunError on all ranks.
void write_text_file(const std::filesystem::path& file, std::string_view text, MPI_Comm comm);

}  // namespace swarf
