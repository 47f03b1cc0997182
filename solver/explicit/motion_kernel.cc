#include "solver/explicit/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/explicit/motion_kernel.cc"
#include <hwy/foreach_target.h>

#include "solver/explicit/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace swarf::HWY_NAMESPACE {

void accelerate_nodes(FlatMesh& mesh, double dt) {
  const Fields<N> nodes(mesh.nodes);
  const Fields<CornerField> corners(mesh.corners);
  const Fetcher fetch(mesh.corners_of_node);
  const int count = mesh.nodes.count();
  for (int n = 0; n < count; n += lanes) {
    const Pair impulse = all(dt) * fetch.sum(corners[CornerField::first], corners[CornerField::second], n);
    nodes.add(N::velocity_x, n, nodes.get(N::inverse_mass_x, n) * impulse.x);
    nodes.add(N::velocity_y, n, nodes.get(N::inverse_mass_y, n) * impulse.y);
  }
}

void move_nodes(FlatMesh& mesh, double dt) {
  const Fields<N> nodes(mesh.nodes);
  const int count = mesh.nodes.count();
  for (int n = 0; n < count; n += lanes) {
    nodes.add(N::x, n, all(dt) * nodes.get(N::velocity_x, n));
    nodes.add(N::y, n, all(dt) * nodes.get(N::velocity_y, n));
  }
}

}  // namespace swarf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace swarf {

HWY_EXPORT(accelerate_nodes);
void accelerate_nodes(FlatMesh& mesh, double dt) { HWY_DYNAMIC_DISPATCH(accelerate_nodes)(mesh, dt); }

HWY_EXPORT(move_nodes);
void move_nodes(FlatMesh& mesh, double dt) { HWY_DYNAMIC_DISPATCH(move_nodes)(mesh, dt); }

}  // namespace swarf
#endif
