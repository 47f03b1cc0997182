#pragma once

#include <mpi.h>

#include <filesystem>
#include <string_view>

#include "base/archive.h"

// An Archive as an HDF5 file, sealed with its size and checksum.
namespace swarf {

/// Returns once the file is on the disk. Collective; throws RunError on all ranks.
void write_checkpoint_file(const std::filesystem::path& file, Archive& archive, MPI_Comm comm);

/// Whether the file is as it was written. HDF5 may crash on one that is not. Throws RunError if it cannot be opened.
bool is_intact_checkpoint(const std::filesystem::path& file);

/// One group of the archive, with an equal share of each table for each rank. Collective; throws RunError on all ranks.
Archive read_checkpoint_file(const std::filesystem::path& file, std::string_view group, MPI_Comm comm);

}  // namespace swarf
