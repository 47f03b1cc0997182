#include "solver/explicit/kernels.h"
#include "solver/explicit/stable_step.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/explicit/heat_kernel.cc"
#include <hwy/foreach_target.h>

#include "solver/explicit/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace swarf::HWY_NAMESPACE {
namespace {

template <Geometry geometry>
void release_heat_to_corners(FlatMesh& mesh, const Material& material, double interval, HeatStage stage) {
  const Fields<E> elements(mesh.elements);
  const Fields<N> nodes(mesh.nodes);
  const Fields<CornerField> corners(mesh.corners);
  const Fetcher fetch(mesh.nodes_of_element);
  const Real least_capacity = all(material.density * material.specific_heat.smallest());
  const Real heat_per_corner = all(0.25 * material.plastic_heat_fraction);
  const double stretch = stretch_of_stages(stage.count);
  const bool is_first = stage.number == 1;
  const int count = mesh.elements.count();
  for (int e = 0; e < count; e += lanes) {
    const Real volume = elements.get(E::volume, e);
    const CornerModes position = corner_modes(fetch, nodes[N::x], nodes[N::y], e);
    const Depth<geometry> depth(position.mean_x);
    const Quadrilateral shape(position, depth.section(volume));
    const Real t0 = fetch.get(nodes[N::temperature], e, 0);
    const Real t1 = fetch.get(nodes[N::temperature], e, 1);
    const Real t2 = fetch.get(nodes[N::temperature], e, 2);
    const Real t3 = fetch.get(nodes[N::temperature], e, 3);
    if (is_first) elements.set(E::new_temperature, e, all(0.25) * ((t0 + t2) + (t1 + t3)));

    // A crushed element conducts no faster than is stable. It is then at nearly one temperature anyway.
    const Real squared_gradients = shape.squared_gradients();
    const Real transfer =
        hn::Min(all(0.5 * interval) * elements.get(E::conductivity, e) * depth.times(shape.twice_area),
                all(0.25 * stretch) * least_capacity * volume / squared_gradients);
    const Pair flow = transfer * ((t2 - t0) * shape.gradient0 + (t3 - t1) * shape.gradient1);

    // This hourglass conductance gives a rectangle the five-point stencil, which makes no false cold spots.
    const Real pattern = (t0 - t1) + (t2 - t3) + shape.skew0 * (t2 - t0) + shape.skew1 * (t3 - t1);
    const Real smoothing = all(0.25) * transfer * squared_gradients * pattern / shape.hourglass_norm();

    const Real work = all(3) * elements.get(E::shear_modulus, e) * elements.get(E::yield_strain, e) *
                      elements.get(E::new_plastic_strain, e) * volume;
    if (is_first) elements.add(E::plastic_work, e, work);
    const Real source = heat_per_corner * work;
    for (int corner = 0; corner < 2; ++corner) {
      const Real inflow = dot(flow, corner == 0 ? shape.gradient0 : shape.gradient1);
      corners.set_corner(CornerField::first, corner, e, source + inflow - smoothing * shape.hourglass(corner));
      corners.set_corner(CornerField::first, corner + 2, e, source - inflow - smoothing * shape.hourglass(corner + 2));
    }
  }
}

/// The first-order Runge-Kutta-Legendre stages of Meyer, Balsara and Aslam, written for the heat that each adds.
void warm_nodes(FlatMesh& mesh, const Table& specific_heat, HeatStage stage) {
  const double number = stage.number;
  const Real of_inflow = all((2 * number - 1) / number / stretch_of_stages(stage.count));
  const Real of_last_stage = all((number - 1) / number);
  const Fields<N> nodes(mesh.nodes);
  const Fields<CornerField> corners(mesh.corners);
  const Fetcher fetch(mesh.corners_of_node);
  const int count = mesh.nodes.count();
  for (int first = 0; first < count; first += block_size) {
    const Block specific_heats = lookup(specific_heat, Block::load(nodes[N::temperature] + first));
    for (int lane = 0; lane < static_cast<int>(block_size); lane += lanes) {
      const int n = first + lane;
      Real heat = of_inflow * (nodes.get(N::heat, n) + fetch.sum(corners[CornerField::first], n));
      if (stage.number > 1) heat = heat + of_last_stage * nodes.get(N::heat_of_stage, n);
      const Real capacity = nodes.get(N::physical_mass, n) * hn::Load(Tag(), &specific_heats[lane]);
      const Real kept = nodes.get(N::free_temperature, n) * heat;
      nodes.add(N::temperature, n, hn::IfThenElseZero(capacity > all(0), kept / capacity));
      nodes.add(N::heat_lost, n, heat - kept);
      nodes.set(N::heat_capacity, n, capacity);
      if (stage.number == stage.count) {
        nodes.set(N::heat, n, all(0));
      } else {
        nodes.set(N::heat_of_stage, n, heat);
      }
    }
  }
}

}  // namespace

void conduct_heat(FlatMesh& mesh, const Material& material, double interval, HeatStage stage) {
  if (mesh.geometry == Geometry::axisymmetric) {
    release_heat_to_corners<Geometry::axisymmetric>(mesh, material, interval, stage);
  } else {
    release_heat_to_corners<Geometry::plane_strain>(mesh, material, interval, stage);
  }
  warm_nodes(mesh, material.specific_heat, stage);
}

}  // namespace swarf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace swarf {

HWY_EXPORT(conduct_heat);
void conduct_heat(FlatMesh& mesh, const Material& material, double interval, HeatStage stage) {
  HWY_DYNAMIC_DISPATCH(conduct_heat)(mesh, material, interval, stage);
}

}  // namespace swarf
#endif
