#include "mesh/remesh/overlap.h"

#include <algorithm>
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <span>
#include <utility>

namespace swarf {
namespace {

using Bounds = boost::geometry::model::box<boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>>;

Bounds bounds_of(const std::array<Vec2, 4>& c) {
  const auto [left, right] = std::minmax({c[0].x, c[1].x, c[2].x, c[3].x});
  const auto [low, high] = std::minmax({c[0].y, c[1].y, c[2].y, c[3].y});
  // Elements that only touch, as those of an unmoved lattice do, need no cutting.
  const double margin = 1e-3 * std::min(right - left, high - low);
  return {{left + margin, low + margin}, {right - margin, high - margin}};
}

Overlap measured(std::span<const Vec2> polygon) {
  double twice_area = 0;
  Vec2 moment;
  for (std::size_t i = 1; i + 1 < polygon.size(); ++i) {
    const Vec2 a = polygon[i] - polygon[0];
    const Vec2 b = polygon[i + 1] - polygon[0];
    twice_area += cross(a, b);
    moment += cross(a, b) * (a + b);
  }
  if (!(twice_area > 0)) return {};
  return {0, 0.5 * twice_area, polygon[0] + (1 / (3 * twice_area)) * moment};
}

/// Sutherland and Hodgman's clipping.
Overlap common_part(const std::array<Vec2, 4>& element, const std::array<Vec2, 4>& region) {
  // Each cut can add half as many corners again to a polygon that is not convex.
  static thread_local std::array<std::array<Vec2, 20>, 2> buffers;
  const Vec2* polygon = element.data();
  std::size_t count = 4;
  for (int side = 0; side < 4; ++side) {
    const Vec2 along = region[(side + 1) % 4] - region[side];
    Vec2* const kept = buffers[side % 2].data();
    std::size_t kept_count = 0;
    Vec2 last = polygon[count - 1];
    double last_height = cross(along, last - region[side]);
    for (const Vec2 point : std::span(polygon, count)) {
      const double height = cross(along, point - region[side]);
      if ((height < 0) != (last_height < 0))
        kept[kept_count++] = last + last_height / (last_height - height) * (point - last);
      if (height >= 0) kept[kept_count++] = point;
      last = point;
      last_height = height;
    }
    if (kept_count < 3) return {};
    polygon = kept;
    count = kept_count;
  }
  return measured({polygon, count});
}

}  // namespace

Vec2 centroid_of(const std::array<Vec2, 4>& corners) {
  const Overlap whole = measured(corners);
  return whole.area > 0 ? whole.centre : centre_of(corners);
}

struct OverlapFinder::Index {
  using Entry = std::pair<Bounds, int>;
  boost::geometry::index::rtree<Entry, boost::geometry::index::linear<8>> tree;
  std::vector<Entry> near;
};

OverlapFinder::OverlapFinder(const WholeMesh& mesh) : index_(std::make_unique<Index>()) {
  for (int element = 0; element < mesh.element_count(); ++element) {
    elements_.push_back(mesh.corner_positions(element));
    index_->near.emplace_back(bounds_of(elements_.back()), element);
  }
  index_->tree = decltype(index_->tree)(index_->near);
}

OverlapFinder::~OverlapFinder() = default;

const std::vector<Overlap>& OverlapFinder::within(const std::array<Vec2, 4>& region) {
  index_->near.clear();
  index_->tree.query(boost::geometry::index::intersects(bounds_of(region)), std::back_inserter(index_->near));
  found_.clear();
  for (const Index::Entry& entry : index_->near) {
    const Overlap part = common_part(elements_[entry.second], region);
    if (part.area > 0) found_.push_back({entry.second, part.area, part.centre});
  }
  return found_;
}

}  // namespace swarf
