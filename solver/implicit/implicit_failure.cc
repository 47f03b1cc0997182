#include "solver/implicit/implicit_failure.h"

#include <utility>

#include "solver/element_rules.h"
#include "solver/implicit/implicit_books.h"
#include "solver/stress.h"

namespace swarf {
namespace {

void grow_damage(ElementState& state, const std::array<Vec2, 4>& corners, std::span<const Tool> tools,
                 const SolverSettings& settings, double dt) {
  const double increment = state.strain_rate * dt;
  if (!settings.damage.criterion || !(state.crack_band * increment > 0)) return;
  const StressTensor stress = stress_of(state, settings.material);
  const double triaxiality = (stress.xx + stress.yy + stress.zz) / (3 * std::max(stress.von_mises(), 1.0));
  const double largest =
      std::max(0.5 * (stress.xx + stress.yy) + std::hypot(0.5 * (stress.xx - stress.yy), stress.xy), stress.zz);
  const double growth = increment * settings.damage.criterion->initiation_rate(DamageState<double>{
                                        triaxiality, largest, state.strain_rate, state.temperature});
  const double before = std::exchange(state.damage_onset, state.damage_onset + growth);
  if (state.damage_onset < 1 || (state.damage == 0 && !is_within_crack_lead(corners, tools, settings))) return;
  const double share_after_onset = before >= 1 ? 1 : (state.damage_onset - 1) / growth;
  const double energy = stress.von_mises() * share_after_onset * increment * state.crack_band;
  state.damage = std::min(settings.damage.largest, softened(state.damage, energy, settings.damage.fracture_energy));
}

}  // namespace

void damage_and_delete(ImplicitBody& body, std::span<const Tool> tools, const SolverSettings& settings, double dt,
                       Balance& books) {
  bool any_deleted = false;
  for (int element = 0; element < body.mesh.topology.element_count(); ++element) {
    if (body.mesh.deleted[element]) continue;
    ElementState& state = body.mesh.elements[element];
    const std::array corners = body.mesh.corner_positions(element);
    grow_damage(state, corners, tools, settings, dt);
    const bool has_failed = state.damage >= 1;
    if (!has_failed &&
        !(settings.delete_distorted && is_distorted(corners, state, settings.geometry, distortion_limits(true)))) {
      continue;
    }
    if (body.counts_element(element)) ++(has_failed ? books.failed_elements : books.distorted_elements);
    remove_element(body, element, &Balance::deleted_mass, settings, books);
    any_deleted = true;
  }
  if (any_deleted) body.refresh(settings.material.density);
}

}  // namespace swarf
