#include "solver/implicit/implicit_element.h"

#include <Sacado_No_Kokkos.hpp>
#include <cmath>

#include "solver/element_rules.h"
#include "solver/implicit/return_map.h"
#include "solver/stress.h"

namespace swarf {
namespace {

using Derived = Sacado::Fad::SFad<double, 8>;

double value_of(double number) { return number; }
double value_of(const Derived& number) { return number.val(); }

template <class Real>
struct Pair {
  Real x;
  Real y;

  friend Pair operator+(const Pair& a, const Pair& b) { return {a.x + b.x, a.y + b.y}; }
  friend Pair operator-(const Pair& a, const Pair& b) { return {a.x - b.x, a.y - b.y}; }
  Pair times(const Real& factor) const { return {factor * x, factor * y}; }
  Real dot(const Pair& other) const { return x * other.x + y * other.y; }
  Real cross(const Pair& other) const { return x * other.y - y * other.x; }
  Vec2 value() const { return {value_of(x), value_of(y)}; }

  /// By twice the angle whose tangent is given. It keeps the length exactly, whatever the angle.
  Pair turned(const Real& tangent) const {
    const Real inverse = 1 / (1 + tangent * tangent);
    const Real cosine = (1 - tangent * tangent) * inverse;
    const Real sine = 2 * tangent * inverse;
    return {cosine * x - sine * y, sine * x + cosine * y};
  }
};

/// A vector at the four corners, as its changes along the two diagonals, its hourglass pattern and its mean x.
template <class Real>
struct Modes {
  Pair<Real> first;
  Pair<Real> second;
  Pair<Real> hourglass;
  Real radius;

  static Modes of(const std::array<Pair<Real>, 4>& c) {
    return {c[2] - c[0], c[3] - c[1], (c[0] - c[1]) + (c[2] - c[3]), 0.25 * (c[0].x + c[1].x + c[2].x + c[3].x)};
  }
  static Modes of(const CornerVectors& c) {
    return of(std::array<Pair<Real>, 4>{{{c[0].x, c[0].y}, {c[1].x, c[1].y}, {c[2].x, c[2].y}, {c[3].x, c[3].y}}});
  }
  Modes plus(double share, const Modes& other) const {
    return {first + other.first.times(share), second + other.second.times(share),
            hourglass + other.hourglass.times(share), radius + share * other.radius};
  }
  Real twice_area() const { return first.cross(second); }
  Pair<Real> gradient(int corner) const {
    const Real inverse = 1 / twice_area();
    return corner == 0 ? Pair<Real>{-second.y * inverse, second.x * inverse}
                       : Pair<Real>{first.y * inverse, -first.x * inverse};
  }
};

/// What an element holds, in the terms of ElementState.
template <class Real>
struct Held {
  Real volume;
  Pair<Real> in_plane;
  Real zz;
  Pair<Real> hourglass;

  static Held of(const ElementState& s) {
    return {s.strain_volume, {s.strain_stretch, s.strain_shear}, s.strain_zz, {s.hourglass_x, s.hourglass_y}};
  }
};

struct Moduli {
  Moduli(const Material& material, const ElementState& state)
      : shear(shear_modulus_share(material.poisson_ratio) * material.elastic_modulus(state.temperature)),
        bulk(bulk_modulus_share(material.poisson_ratio) * material.elastic_modulus(state.temperature)),
        intact(1 - state.damage) {}
  double bulk_at(double volume_strain) const { return volume_strain > 0 ? intact * bulk : bulk; }

  double shear;
  double bulk;
  double intact;
};

template <class Real>
std::array<Pair<Real>, 4> corner_forces(const Held<Real>& held, const Modes<Real>& shape, const Moduli& moduli,
                                        double volume, Geometry geometry) {
  const Real mean = volume * moduli.bulk_at(value_of(held.volume)) * held.volume;
  const Real in_plane = mean - volume * moduli.shear * held.zz;
  const Pair<Real> deviator = held.in_plane.times(2 * volume * moduli.shear);
  Pair<Real> hoop{0.0, 0.0};
  if (geometry == Geometry::axisymmetric) hoop.x = 0.25 * (mean + 2 * volume * moduli.shear * held.zz) / shape.radius;

  std::array<Pair<Real>, 4> forces;
  for (int corner = 0; corner < 2; ++corner) {
    const Pair<Real> gradient = shape.gradient(corner);
    const Pair<Real> pull{(in_plane + deviator.x) * gradient.x + deviator.y * gradient.y,
                          deviator.y * gradient.x + (in_plane - deviator.x) * gradient.y};
    const Pair<Real> own = pull - held.hourglass.times(0.25 * shape.hourglass.dot(gradient));
    const Pair<Real> shared = hoop + held.hourglass.times(corner == 0 ? 0.25 : -0.25);
    forces[corner] = shared + own;
    forces[corner + 2] = shared - own;
  }
  return forces;
}

/// One step of an element, for plain numbers or for numbers with derivatives.
template <class Real>
class Update {
 public:
  Update(const ElementStep& step, const Modes<Real>& moved)
      : step_(step),
        moduli_(step.settings.material, step.state),
        moved_(moved),
        start_(Modes<Real>::of(step.position)),
        end_(start_.plus(1, moved)),
        held_(Held<Real>::of(step.state)) {}

  bool is_inverted() const {
    const bool crosses_axis = step_.settings.geometry == Geometry::axisymmetric && !(value_of(end_.radius) > 0);
    return crosses_axis || !(value_of(end_.twice_area()) > 0) || !(value_of(start_.plus(0.5, moved_).twice_area()) > 0);
  }

  std::array<Pair<Real>, 4> run() {
    strain();
    flow();
    stabilise();
    return corner_forces(held_, end_, moduli_, step_.state.volume, step_.settings.geometry);
  }

  const Held<Real>& held() const { return held_; }
  double plastic_increment = 0;
  double plastic_work = 0;
  double hourglass_work = 0;

 private:
  /// On the mid-step geometry (Hughes and Winget), with half of the rotation before it and half after.
  void strain() {
    const Modes<Real> middle = start_.plus(0.5, moved_);
    const Real inverse = 1 / middle.twice_area();
    const Pair<Real> by_x =
        moved_.first.times(middle.second.y * inverse) - moved_.second.times(middle.first.y * inverse);
    const Pair<Real> by_y =
        moved_.second.times(middle.first.x * inverse) - moved_.first.times(middle.second.x * inverse);
    half_turn_ = 0.25 * (by_x.y - by_y.x);
    const Real hoop =
        step_.settings.geometry == Geometry::axisymmetric ? Real(moved_.radius / middle.radius) : Real(0.0);
    const Real dilation = by_x.x + by_y.y + hoop;
    // A deviator turns by twice the angle of its material.
    const Pair<Real> half_way = held_.in_plane.turned(half_turn_);
    before_ = half_way.turned(half_turn_).value();
    held_.in_plane = (half_way + Pair<Real>{0.5 * (by_x.x - by_y.y), 0.5 * (by_x.y + by_y.x)}).turned(half_turn_);
    held_.zz += hoop - dilation / 3;
    held_.volume += dilation;
  }

  void flow() {
    const Real squared = (4.0 / 3) * held_.in_plane.dot(held_.in_plane) + held_.zz * held_.zz;
    const double trial = std::sqrt(value_of(squared));
    const ElementState& state = step_.state;
    const PlasticFlow plastic =
        return_to_yield(*step_.settings.material.flow,
                        {trial, moduli_.shear, state.plastic_strain, state.temperature, moduli_.intact, step_.dt});
    if (plastic.increment == 0) return;
    const double along_before =
        ((4.0 / 3) * dot(before_, held_.in_plane.value()) + state.strain_zz * value_of(held_.zz)) / trial;
    plastic_increment = plastic.increment;
    plastic_work = 1.5 * moduli_.shear * (along_before + trial - plastic.increment) * plastic.increment * state.volume;

    using std::sqrt;
    const Real equivalent = sqrt(squared);
    const Real scale = 1 - (plastic.increment + plastic.by_trial_strain * (equivalent - trial)) / equivalent;
    held_.in_plane = held_.in_plane.times(scale);
    held_.zz *= scale;
  }

  /// The spring's stiffness and strength are those of the start, so that the step stays a convex problem.
  void stabilise() {
    const Stabilisation& control = step_.settings.stabilisation;
    const ElementState& state = step_.state;
    const double area = area_of(step_.position);
    const double flow_stress = moduli_.intact * step_.settings.material.flow->flow_stress(FlowState<double>{
                                                    state.plastic_strain, state.strain_rate, state.temperature});
    const double stiffness =
        control.hourglass_stiffness * moduli_.shear * state.volume * shape_of(step_.position) / area;
    const Modes<double> start = Modes<double>::of(step_.position);
    const double skew =
        std::max(std::abs(start.hourglass.dot(start.gradient(0))), std::abs(start.hourglass.dot(start.gradient(1))));
    const double strength = control.hourglass_strength * (1 + fold_guard_gain * std::pow(skew, 4)) * flow_stress *
                            state.volume / std::sqrt(area);

    const Pair<Real> amplitude = (moved_.hourglass + moved_.first.times(end_.hourglass.dot(end_.gradient(0))) +
                                  moved_.second.times(end_.hourglass.dot(end_.gradient(1))))
                                     .times(0.25);
    const Pair<Real> last = held_.hourglass.turned(half_turn_);
    held_.hourglass = last + amplitude.times(stiffness);
    const Real squared = held_.hourglass.dot(held_.hourglass);
    using std::sqrt;
    if (value_of(squared) > strength * strength) held_.hourglass = held_.hourglass.times(strength / sqrt(squared));
    hourglass_work = 0.5 * dot(last.value() + held_.hourglass.value(), amplitude.value());
  }

  const ElementStep& step_;
  Moduli moduli_;
  Modes<Real> moved_;
  Modes<Real> start_;
  Modes<Real> end_;
  Held<Real> held_;
  Real half_turn_ = 0.0;  ///< the tangent of half the step's rotation
  Vec2 before_;           ///< the in-plane deviator of the start, turned to the end
};

CornerVectors values_of(const std::array<Pair<double>, 4>& pairs) {
  return {pairs[0].value(), pairs[1].value(), pairs[2].value(), pairs[3].value()};
}

}  // namespace

ElementResponse element_response(const ElementStep& step) {
  Update<double> update(step, Modes<double>::of(step.moved));
  if (update.is_inverted()) return {true, {}, {}};
  ElementResponse response{false, values_of(update.run()), step.state, update.plastic_work, update.hourglass_work};
  const Held<double>& held = update.held();
  ElementState& state = response.state;
  state.strain_volume = held.volume;
  state.strain_stretch = held.in_plane.x;
  state.strain_shear = held.in_plane.y;
  state.strain_zz = held.zz;
  state.hourglass_x = held.hourglass.x;
  state.hourglass_y = held.hourglass.y;
  state.plastic_strain += update.plastic_increment;
  state.strain_rate = update.plastic_increment / step.dt;
  return response;
}

ElementTangent element_tangent(const ElementStep& step) {
  std::array<Pair<Derived>, 4> moved;
  for (int corner = 0; corner < 4; ++corner) {
    moved[corner] = {Derived(8, 2 * corner, step.moved[corner].x), Derived(8, 2 * corner + 1, step.moved[corner].y)};
  }
  const std::array<Pair<Derived>, 4> forces = Update<Derived>(step, Modes<Derived>::of(moved)).run();
  ElementTangent tangent;
  for (std::size_t corner = 0; corner < 4; ++corner) {
    for (int column = 0; column < 8; ++column) {
      tangent[16 * corner + column] = forces[corner].x.dx(column);
      tangent[16 * corner + 8 + column] = forces[corner].y.dx(column);
    }
  }
  return tangent;
}

CornerVectors stored_force(const SolverSettings& settings, const ElementState& state, const CornerVectors& position) {
  return values_of(corner_forces(Held<double>::of(state), Modes<double>::of(position), Moduli(settings.material, state),
                                 state.volume, settings.geometry));
}

double elastic_energy(const ElementState& state, const Material& material) {
  const Moduli moduli(material, state);
  const double deviator = 2 * (state.strain_stretch * state.strain_stretch + state.strain_shear * state.strain_shear) +
                          1.5 * state.strain_zz * state.strain_zz;
  return state.volume * (moduli.shear * deviator +
                         0.5 * moduli.bulk_at(state.strain_volume) * state.strain_volume * state.strain_volume);
}

}  // namespace swarf
