#pragma once

#include <span>

#include "cutting/cut_result.h"
#include "cutting/cut_settings.h"
#include "cutting/steady_part.h"
#include "solver/balance.h"

namespace swarf {

// In uncut chip thicknesses: a cut until steady on its first mesh, and on each finer one.
inline constexpr double usual_steady_length = 24;
inline constexpr double usual_refined_length = 12;
inline constexpr double longest_refined_length = 36;

/// A very thick chip takes long to form, which a coarse mesh can afford.
constexpr double longest_first_length(int coarseness) { return coarseness > 1 ? 240 : 90; }

/// The meshes of one cut. It becomes steady on each, and goes on from that state on one twice as fine, which takes far
/// less than to start again. The last step between two meshes measures the error of the finer.
class MeshSequence {
 public:
  MeshSequence(const CutSettings& cut, int first_coarseness)
      : cut_(cut), first_coarseness_(first_coarseness), coarseness_(first_coarseness) {}

  int coarseness() const { return coarseness_; }
  const Balance& books_at_last_refinement() const { return books_; }

  // These take the whole history.
  SteadyPart steady_part(std::span<const CutSample> history) const;

  /// Whether the cut has been steady on the present mesh, or has had all the time that it is given for that.
  bool is_mesh_done(std::span<const CutSample> history, bool is_developed) const;
  void refine(std::span<const CutSample> history, const Balance& books);

  /// Empty unless the finest mesh has been reached.
  MeshErrors errors(std::span<const CutSample> history) const;

  /// By cost, of which the finest mesh has most.
  double share_done(std::span<const CutSample> history) const;

  void keep(Archive& archive);

 private:
  /// In uncut chip thicknesses, on the present mesh.
  double length(std::span<const CutSample> history) const;

  const CutSettings& cut_;
  int first_coarseness_;
  int coarseness_;
  std::size_t first_row_ = 0;
  std::size_t first_row_before_ = 0;  ///< of the mesh before this one
  Balance books_;
};

}  // namespace swarf
