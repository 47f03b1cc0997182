#pragma once

#include <mpi.h>

#include <filesystem>
#include <span>
#include <vector>

#include "io/field_piece.h"

namespace swarf {

/// Groups the ascending `writers`, out of so many ranks, into those that share a file: a frame has at most 8 files up
/// to 256 ranks, and then one for every 32.
std::vector<std::vector<int>> file_groups(std::span<const int> writers, int ranks);

/// Collective; throws RunError on all ranks. The first rank of `group` writes the pieces of all its ranks to one `.vtu`
/// file, and holds one of theirs at a time, compressed. A rank in no group passes an empty one.
void write_shared_file(const std::filesystem::path& file, std::span<const int> group, const FieldPiece& own_piece,
                       MPI_Comm comm);

}  // namespace swarf
