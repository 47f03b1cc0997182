#pragma once

#include <mpi.h>

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "io/outputs.h"

namespace swarf {

class Archive;

/// The time series for ParaView: `fields.pvd` in the output folder, and its frames in `fields/`.
class FieldSeries {
 public:
  /// Collective; throws RunError on all ranks.
  explicit FieldSeries(const Outputs& outputs);

  /// Without a folder only the last frame is of any use, and without memory none.
  bool takes_series() const { return has_folder_; }
  bool takes_last_frame() const { return has_folder_ || kept_ != nullptr; }

  /// Adds a frame, in which each rank writes its own cells of the workpiece and rank 0 writes the tool. A rank without
  /// cells may pass a piece without arrays. A frame at the time of the one before takes its place.
  /// Collective; throws RunError on all ranks.
  void write(double time, const FieldPiece& workpiece, const FieldPiece& tool);

  /// Restoring removes the frames that were written later. Collective.
  void keep(Archive& archive);

 private:
  /// Returns the name of the file that stands for the whole workpiece.
  [[nodiscard]] std::string write_workpiece(std::size_t frame, const FieldPiece& own_piece) const;
  void write_collection() const;

  struct Frame {
    double time = 0;
    std::string workpiece_file;  ///< empty if it has been deleted

    void keep(Archive& archive);
  };

  bool has_folder_;
  std::filesystem::path folder_;
  MPI_Comm comm_;
  KeptOutputs* kept_;
  std::vector<Frame> frames_;
};

}  // namespace swarf
