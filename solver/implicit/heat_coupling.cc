#include "solver/implicit/heat_coupling.h"

#include "solver/stress.h"

namespace swarf {

HeatCoupling::HeatCoupling(const SolverSettings& settings, ImplicitBody& body, const Communicator& ranks)
    : settings_(settings), body_(body), solver_(body.mesh.topology, settings.geometry, settings.material, ranks) {}

double HeatCoupling::conduct(const PenaltyContact& contact, const std::vector<double>& plastic_power, double end_time,
                             double dt) {
  LocalMesh& mesh = body_.mesh;
  const std::vector<Vec2> positions = body_.positions();
  HeatLoads loads(mesh.nodes.size());
  std::vector<bool> touching(mesh.nodes.size());
  contact.add_heat_loads(loads, touching);
  for (int element = 0; element < mesh.topology.element_count(); ++element) {
    const double power = 0.25 * settings_.material.plastic_heat_fraction * plastic_power[element];
    for (const int node : mesh.topology.corners[element]) loads[node].power += power;
  }

  HeatLoads outer(mesh.nodes.size());
  body_.loading.add_heat_loads(end_time, positions, outer);
  for (const auto& [node, other] : body_.surface.side_ends()) {
    const double area = half_area(positions[node], positions[other], settings_.geometry);
    if (!touching[node])
      outer[node].add_convection(settings_.convection.coefficient * area, settings_.convection.ambient_temperature);
  }
  for (const int node : body_.owned_nodes) {
    loads[node] = {loads[node].power + outer[node].power, loads[node].conductance + outer[node].conductance,
                   outer[node].radiance};
  }

  double lost = 0;
  for (const auto& [node, boundary, temperature] : body_.loading.temperatures(end_time)) {
    const double gain = settings_.material.specific_heat.integral(mesh.nodes[node].temperature, temperature);
    if (body_.counts_node(node)) lost -= body_.masses[node] * gain / dt;
    mesh.nodes[node].temperature = temperature;
  }
  lost += solver_.advance(mesh, loads, dt).power_to_holds;
  for (const int node : body_.owned_nodes) {
    if (body_.counts_node(node)) lost -= outer[node].at(mesh.nodes[node].temperature);
  }
  return lost;
}

HeatCoupling::Prediction HeatCoupling::predict(const PenaltyContact& contact, double end_time, double dt) {
  LocalMesh& mesh = body_.mesh;
  const Material& material = settings_.material;
  std::vector<double> plastic_power(mesh.elements.size());
  for (std::size_t element = 0; element < mesh.elements.size(); ++element) {
    const ElementState& state = mesh.elements[element];
    if (mesh.deleted[element] || state.strain_rate == 0) continue;
    plastic_power[element] = stress_of(state, material).von_mises() * state.strain_rate * state.volume;
  }
  std::vector<Node> predicted = mesh.nodes;
  conduct(contact, plastic_power, end_time, dt);
  std::swap(predicted, mesh.nodes);

  Prediction prediction{mesh.elements};
  for (int element = 0; element < mesh.topology.element_count(); ++element) {
    if (mesh.deleted[element]) continue;
    ElementState& state = prediction.states[element];
    double temperature = 0;
    for (const int node : mesh.topology.corners[element]) temperature += 0.25 * predicted[node].temperature;
    state.strain_volume -= 3 * material.thermal_expansion.integral(state.temperature, temperature);
    state.temperature = temperature;
    if (!body_.counts_element(element)) continue;
    prediction.thermal_work += elastic_energy(state, material) - elastic_energy(mesh.elements[element], material);
  }
  return prediction;
}

void HeatCoupling::correct(const PenaltyContact& contact, const std::vector<ElementResponse>& responses,
                           double end_time, double dt, Balance& books) {
  std::vector<double> plastic_power;
  plastic_power.reserve(responses.size());
  for (const ElementResponse& response : responses) plastic_power.push_back(response.plastic_work / dt);
  books.heat_to_surroundings += dt * conduct(contact, plastic_power, end_time, dt);
}

}  // namespace swarf
