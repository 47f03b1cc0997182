#pragma once

#include <vector>

#include "solver/balance.h"
#include "solver/heat/heat_solver.h"
#include "solver/implicit/implicit_body.h"
#include "solver/implicit/implicit_element.h"
#include "solver/implicit/penalty_contact.h"

namespace swarf {

/// Staggers heat with the mechanics. The mechanics sees the temperatures that the last step's heating would bring, and
/// the heat is then conducted again with what was really made, so that none is lost.
class HeatCoupling {
 public:
  HeatCoupling(const SolverSettings& settings, ImplicitBody& body, const Communicator& ranks);

  struct Prediction {
    std::vector<ElementState> states;  ///< with the new temperatures and thermal strains
    double thermal_work = 0;
  };

  /// Leaves the body as it is.
  Prediction predict(const PenaltyContact& contact, double end_time, double dt);

  /// Sets the temperatures of the body, which has moved, and books this rank's share of the heat.
  void correct(const PenaltyContact& contact, const std::vector<ElementResponse>& responses, double end_time, double dt,
               Balance& books);

 private:
  /// Returns the power that leaves for the surroundings.
  double conduct(const PenaltyContact& contact, const std::vector<double>& plastic_power, double end_time, double dt);

  const SolverSettings& settings_;
  ImplicitBody& body_;
  HeatSolver solver_;
};

}  // namespace swarf
