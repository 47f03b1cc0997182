#pragma once

#include <mpi.h>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "io/field_piece.h"

namespace swarf {

struct FieldFrame {
  double time = 0;
  FieldPiece workpiece;
  FieldPiece tool;
};

/// A run's outputs in memory, for a caller on one rank.
struct KeptOutputs {
  std::map<std::string, std::string> texts;  ///< by the names of their files
  std::optional<FieldFrame> last_frame;
};

/// Where a run's tables, fields and texts go: into a folder, into memory, both or nowhere.
struct Outputs {
  std::optional<std::filesystem::path> folder{};
  MPI_Comm comm = MPI_COMM_SELF;  ///< the ranks that share the folder
  KeptOutputs* kept = nullptr;

  /// For a run within this one. Memory keeps nothing of those.
  Outputs within(const std::string& subfolder) const;

  /// Collective; throws RunError on all ranks.
  void write_text(const std::string& name, std::string_view text) const;
};

}  // namespace swarf
