#pragma once

#include "studies/general/general_settings.h"

namespace swarf {

/// A general case with its mesh, and with every automatic value settled. A node's id is its index in the mesh.
struct GeneralPlan {
  NamedMesh mesh;
  SolverSettings solver;
  std::vector<Tool> tools;
  std::vector<Probe> probes;
  long cycles = 1;  ///< of the solver, or steps of conduction
  long cycles_per_row = 1;
  long cycles_per_frame = 1;
};

/// Throws InputError, or records problems for a later check.
GeneralPlan plan_general(const GeneralSettings& settings, const Parameters& parameters, const Section& root);

/// This rank's share of the body at the start. Collective.
LocalMesh first_state(const GeneralSettings& settings, const GeneralPlan& plan, const Communicator& ranks);

}  // namespace swarf
