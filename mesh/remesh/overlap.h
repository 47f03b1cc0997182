#pragma once

#include <array>
#include <memory>
#include <vector>

#include "mesh/remesh/whole_mesh.h"

namespace swarf {

/// The part of an old element that lies within some region.
struct Overlap {
  int element = 0;
  double area = 0;
  Vec2 centre;
};

/// The centre of area of a quadrilateral.
Vec2 centroid_of(const std::array<Vec2, 4>& corners);

/// Cuts the elements of a mesh with convex regions.
class OverlapFinder {
 public:
  explicit OverlapFinder(const WholeMesh& mesh);
  OverlapFinder(const OverlapFinder&) = delete;
  OverlapFinder& operator=(const OverlapFinder&) = delete;
  ~OverlapFinder();

  /// The region is counterclockwise; a triangle repeats a corner. The result holds until the next call.
  const std::vector<Overlap>& within(const std::array<Vec2, 4>& region);

 private:
  struct Index;
  std::vector<std::array<Vec2, 4>> elements_;
  std::unique_ptr<Index> index_;
  std::vector<Overlap> found_;
};

}  // namespace swarf
