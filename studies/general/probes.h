#pragma once

#include "base/section.h"
#include "materials/material.h"
#include "mesh/communicator.h"
#include "mesh/named_mesh.h"
#include "studies/general/readings.h"

namespace swarf {

struct ProbeChoice {
  std::string name;
  Section section;
  Vec2 position;
};

/// A point of the material, which is followed as the body deforms.
struct Probe {
  std::string name;
  Vec2 first_position;
  Id element = 0;
  std::array<double, 4> weights{};  ///< of its corners
};

std::vector<ProbeChoice> declare_probes(const Section& root);

/// Records a problem if the point is outside the mesh.
Probe place_probe(const ProbeChoice& choice, const NamedMesh& mesh);

/// Collective. Temperature and displacement are interpolated; stress and strain are the element's, and are given only
/// with a material. A deleted element reads as not a number.
Readings read_probe(const Probe& probe, const LocalMesh& mesh, const Material* material, const Communicator& ranks);

}  // namespace swarf
