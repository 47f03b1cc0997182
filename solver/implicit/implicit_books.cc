#include "solver/implicit/implicit_books.h"

#include <algorithm>

#include "solver/implicit/implicit_element.h"

namespace swarf {
namespace {

void book_motion(double mass, Vec2 velocity, const SolverSettings& settings, Balance& books) {
  if (!settings.implicit.has_inertia) return;
  books.kinetic_energy += 0.5 * mass * dot(velocity, velocity);
  books.momentum_x += mass * velocity.x;
}

double heat_of(double mass, const Node& node, const SolverSettings& settings) {
  return mass * settings.material.specific_heat.integral(settings.initial_temperature, node.temperature);
}

}  // namespace

void remove_element(ImplicitBody& body, int element, double Balance::*mass_entry, const SolverSettings& settings,
                    Balance& books) {
  const ElementState& state = body.mesh.elements[element];
  if (body.counts_element(element)) {
    books.*mass_entry += state.mass;
    books.elastic_energy += elastic_energy(state, settings.material);
    for (const int node : body.mesh.topology.corners[element]) {
      const double heat = heat_of(0.25 * state.mass, body.mesh.nodes[node], settings);
      books.heat_carried_off += heat;
      if (mass_entry == &Balance::deleted_mass) books.deleted_heat += heat;
      book_motion(0.25 * state.mass, body.mesh.nodes[node].velocity, settings, books);
    }
  }
  body.mesh.deleted[element] = true;
}

void stop_node(ImplicitBody& body, int node, const SolverSettings& settings, Balance& books) {
  Node& stopped = body.mesh.nodes[node];
  if (body.counts_node(node)) book_motion(body.masses[node], stopped.velocity, settings, books);
  stopped.velocity = body.history[node].mean_velocity = {};
  stopped.holds.velocity_x = stopped.holds.velocity_y = true;
}

Balance closed_books(Balance books, const ImplicitBody& body, const SolverSettings& settings,
                     const Communicator& ranks) {
  for (int element = 0; element < body.mesh.topology.element_count(); ++element) {
    if (!body.counts_element(element)) continue;
    books.elastic_energy += elastic_energy(body.mesh.elements[element], settings.material);
    ++books.elements;
  }
  for (const int n : body.owned_nodes) {
    if (!body.counts_node(n)) continue;
    const Node& node = body.mesh.nodes[n];
    book_motion(body.masses[n], node.velocity, settings, books);
    books.heat_in_work += heat_of(body.masses[n], node, settings);
    books.mass += body.masses[n];
    books.peak_temperature = std::max(books.peak_temperature, node.temperature);
  }

  std::array<double, summed_entries.size()> sums{};
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i] = books.*summed_entries[i];
  ranks.take_sum(sums);
  for (std::size_t i = 0; i < sums.size(); ++i) books.*summed_entries[i] = sums[i];
  books.plastic_heat = settings.material.plastic_heat_fraction * books.plastic_work;
  books.peak_temperature = ranks.largest(books.peak_temperature);
  return books;
}

}  // namespace swarf
