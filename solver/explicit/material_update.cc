#include "solver/explicit/material_update.h"

#include "materials/wide_vectors.h"
#include "solver/element_rules.h"
#include "solver/stress.h"

namespace swarf {
namespace {

using E = ElementField;

/// The flow stress follows a running mean of the strain rate. The raw rate is noisy, and feeding it back is unstable.
constexpr double rate_smoothing = 0.2;

/// One block of elements.
class Batch {
 public:
  Batch(FlatArrays<E>& elements, int first)
      : values_(elements[E{}] + first), stride_(elements.stride()), first_(first) {}
  int first() const { return first_; }
  double* operator[](E field) const { return values_ + stride_ * static_cast<std::ptrdiff_t>(field); }
  Block get(E field) const { return Block::load((*this)[field]); }

 private:
  double* values_;
  std::ptrdiff_t stride_;
  int first_;
};

template <class Arrays>
double energy_density(const Arrays& batch, std::size_t i) {
  const double volume = batch[E::strain_volume][i];
  const double stretch = batch[E::strain_stretch][i];
  const double shear = batch[E::strain_shear][i];
  const double zz = batch[E::strain_zz][i];
  const double expanded = 0.5 * (volume + std::abs(volume));
  const double compressed = volume - expanded;
  return batch[E::shear_modulus][i] * (2 * (stretch * stretch + shear * shear) + 1.5 * zz * zz) +
         0.5 * (batch[E::bulk_modulus_in_tension][i] * expanded * expanded +
                batch[E::bulk_modulus][i] * compressed * compressed);
}

Block energy_densities(const Batch& batch) {
  return by_lane([&](std::size_t i) { return energy_density(batch, i); });
}

void refresh(const Batch& batch, const Material& material) {
  const Block temperature = batch.get(E::temperature);
  const Block alive = batch.get(E::alive);
  const Block intact = 1 - batch.get(E::damage);
  const Block modulus = lookup(material.elastic_modulus, temperature);
  const Block shear_modulus = shear_modulus_share(material.poisson_ratio) * modulus;
  const Block bulk_modulus = bulk_modulus_share(material.poisson_ratio) * modulus * alive;
  const Block flow_stress = material.flow->flow_stress(
      FlowState<Block>{batch.get(E::plastic_strain), batch.get(E::strain_rate), temperature});
  (shear_modulus * alive).store(batch[E::shear_modulus]);
  bulk_modulus.store(batch[E::bulk_modulus]);
  (bulk_modulus * intact).store(batch[E::bulk_modulus_in_tension]);
  (flow_stress * intact / (3 * shear_modulus)).store(batch[E::yield_strain]);
  (lookup(material.conductivity, temperature) * alive).store(batch[E::conductivity]);
}

Block initiation_rate(const Batch& batch, const DamageCriterion& criterion, const Block& flow_stress) {
  const Block rate = batch.get(E::strain_rate);
  const Block temperature = batch.get(E::temperature);
  if (!criterion.needs_stress()) return criterion.initiation_rate(DamageState<Block>{rate, rate, rate, temperature});
  const Block stretch = batch.get(E::strain_stretch);
  const Block shear = batch.get(E::strain_shear);
  const Block zz = batch.get(E::strain_zz);
  const Block mean = batch.get(E::bulk_modulus) * batch.get(E::strain_volume);
  const Block largest_strain = max(sqrt(stretch * stretch + shear * shear) - 0.5 * zz, zz);
  const Block largest = mean + 2 * batch.get(E::shear_modulus) * largest_strain;
  return criterion.initiation_rate(DamageState<Block>{mean / max(flow_stress, 1.0), largest, rate, temperature});
}

void grow_damage(const Batch& batch, const Damage& damage, const ElementFilter& may_soften, const Block& increment) {
  const double* band = batch[E::crack_band];
  bool any_growth = false;
  for (std::size_t i = 0; i < block_size && !any_growth; ++i) any_growth = band[i] * increment[i] > 0;
  if (!any_growth) return;

  const Block flow_stress = 3 * batch.get(E::shear_modulus) * batch.get(E::yield_strain);
  const Block rate = initiation_rate(batch, *damage.criterion, flow_stress);
  double* onset = batch[E::damage_onset];
  double* softening = batch[E::damage];
  for (std::size_t i = 0; i < block_size; ++i) {
    if (!(band[i] * increment[i] > 0)) continue;
    const bool had_set_in = onset[i] >= 1;
    onset[i] += rate[i] * increment[i];
    if (onset[i] < 1 || softening[i] >= 1 || (softening[i] == 0 && !may_soften(batch.first() + static_cast<int>(i))))
      continue;
    if (damage.fracture_energy == 0) {
      softening[i] = damage.largest;
    } else if (had_set_in) {
      softening[i] = std::min(damage.largest,
                              softened(softening[i], flow_stress[i] * increment[i] * band[i], damage.fracture_energy));
    }
  }
}

void update(const Batch& batch, const Material& material, const Damage& damage, const ElementFilter& may_soften,
            double interval) {
  const Block energy_before = energy_densities(batch);

  const Block increment = batch.get(E::new_plastic_strain) * batch.get(E::alive);
  Block(0.0).store(batch[E::new_plastic_strain]);
  (batch.get(E::plastic_strain) + increment).store(batch[E::plastic_strain]);
  // The floor keeps a decaying rate out of the slow subnormal numbers.
  max((1 - rate_smoothing) * batch.get(E::strain_rate) + rate_smoothing / interval * increment, 1e-30)
      .store(batch[E::strain_rate]);
  if (damage.criterion) grow_damage(batch, damage, may_soften, increment);

  const Block temperature = batch.get(E::new_temperature);
  const Block warming = temperature - batch.get(E::temperature);
  (batch.get(E::strain_volume) - 3 * lookup(material.thermal_expansion, temperature) * warming)
      .store(batch[E::strain_volume]);
  temperature.store(batch[E::temperature]);

  refresh(batch, material);
  (batch.get(E::thermal_work) + energy_densities(batch) - energy_before).store(batch[E::thermal_work]);
}

}  // namespace

void refresh_properties(FlatArrays<E>& elements, const Material& material) {
  for (int first = 0; first < elements.count(); first += block_size) refresh(Batch(elements, first), material);
}

void update_material(FlatArrays<E>& elements, const Material& material, const Damage& damage,
                     const ElementFilter& may_soften, double interval) {
  evaluate_with_wide_vectors([&] {
    for (int first = 0; first < elements.count(); first += block_size) {
      update(Batch(elements, first), material, damage, may_soften, interval);
    }
  });
}

double elastic_energy(const FlatArrays<E>& elements, int element) {
  return energy_density(elements, element) * elements[E::volume][element];
}

}  // namespace swarf
