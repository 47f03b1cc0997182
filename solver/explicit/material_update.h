#pragma once

#include <functional>

#include "materials/material.h"
#include "solver/explicit/flat_mesh.h"

namespace swarf {

using ElementFilter = std::function<bool(int element)>;

/// Sets the moduli, yield strain and conductivity from the elements' state.
void refresh_properties(FlatArrays<ElementField>& elements, const Material& material);

/// Takes in the plastic strain and temperature of the last `interval`: strain rate, damage and thermal strain follow,
/// and the properties are refreshed. `may_soften` is asked only about elements that have met the criterion.
void update_material(FlatArrays<ElementField>& elements, const Material& material, const Damage& damage,
                     const ElementFilter& may_soften, double interval);

double elastic_energy(const FlatArrays<ElementField>& elements, int element);

}  // namespace swarf
