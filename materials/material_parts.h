#pragma once

#include "materials/material.h"

// The parts of `declare_material`, for an analysis that needs only some of the properties.
namespace swarf {

void declare_density(const Section& workpiece, Material& material);
void declare_mechanical_properties(const Section& workpiece, Material& material);
void declare_thermal_properties(const Section& workpiece, Material& material);
void declare_plasticity(const Section& workpiece, Material& material);

/// The law of an elastic material: a flow stress that no strain reaches.
std::shared_ptr<const FlowLaw> never_yielding();

}  // namespace swarf
