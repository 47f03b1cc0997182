#include "solver/explicit/bookkeeper.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/explicit/material_update.h"

namespace swarf {

using E = ElementField;
using N = NodeField;

Bookkeeper::Bookkeeper(Material material, double initial_temperature, const Communicator& ranks)
    : material_(std::move(material)), initial_temperature_(initial_temperature), ranks_(ranks) {}

ExactSum& Bookkeeper::entry_in(Sums& sums, double Balance::*entry) {
  return sums.at(std::find(summed_entries.begin(), summed_entries.end(), entry) - summed_entries.begin());
}

void Bookkeeper::book(double Balance::*entry, double amount) { entry_in(pending_, entry).add(amount); }

double Bookkeeper::heat_per_mass(double temperature) const {
  return material_.specific_heat.integral(initial_temperature_, temperature);
}

void Bookkeeper::open(FlatMesh& mesh) {
  for (int node = 0; node < mesh.nodes.count(); ++node) {
    if (!mesh.topology.owns_node(node)) continue;
    const double heat = mesh.nodes[N::physical_mass][node] * heat_per_mass(mesh.nodes[N::temperature][node]);
    book(heat > 0 ? &Balance::initial_heat : &Balance::initial_cold, std::abs(heat));
  }
  const Balance start = balance(mesh);
  booked_.initial_energy = start.kinetic_energy + start.elastic_energy;
}

// Its kinetic energy is booked when the nodes' masses are next lumped.
void Bookkeeper::book_removal(const FlatMesh& mesh, int element, Removal reason) {
  if (!mesh.topology.owns_element(element)) return;
  const double mass = material_.density * mesh.elements[E::volume][element];
  book(reason == Removal::retired ? &Balance::retired_mass : &Balance::deleted_mass, mass);
  if (reason == Removal::failed) book(&Balance::failed_elements, 1);
  if (reason == Removal::distorted) book(&Balance::distorted_elements, 1);
  book(&Balance::elastic_energy, elastic_energy(mesh.elements, element));
  for (const int node : mesh.topology.corners[element]) {
    const double heat = 0.25 * mass * heat_per_mass(mesh.nodes[N::temperature][node]);
    book(&Balance::heat_carried_off, heat);
    if (reason != Removal::retired) book(&Balance::deleted_heat, heat);
  }
}

void Bookkeeper::book_stop(const FlatMesh& mesh, int node) {
  if (!mesh.topology.owns_node(node)) return;
  const Vec2 velocity = mesh.velocity(node);
  book(&Balance::kinetic_energy, 0.5 * mesh.nodes[N::mass][node] * dot(velocity, velocity));
  book(&Balance::momentum_x, mesh.nodes[N::mass][node] * velocity.x);
}

void Bookkeeper::collect(FlatMesh& mesh) {
  const auto from_elements = [&](E field, double Balance::*entry, bool is_per_volume) {
    ExactSum& sum = entry_in(pending_, entry);
    for (int e = 0; e < mesh.elements.count(); ++e) {
      const double amount = std::exchange(mesh.elements[field][e], 0);
      if (amount == 0 || !mesh.topology.owns_element(e)) continue;
      sum.add(is_per_volume ? amount * mesh.elements[E::volume][e] : amount);
    }
  };
  from_elements(E::plastic_work, &Balance::plastic_work, false);
  from_elements(E::hourglass_work, &Balance::hourglass_work, false);
  from_elements(E::viscous_work, &Balance::viscous_work, true);
  from_elements(E::thermal_work, &Balance::thermal_work, true);

  const auto from_nodes = [&](N field, double Balance::*entry, double sign) {
    ExactSum& sum = entry_in(pending_, entry);
    for (int n = 0; n < mesh.nodes.count(); ++n) {
      const double amount = std::exchange(mesh.nodes[field][n], 0);
      if (amount != 0 && mesh.topology.owns_node(n)) sum.add(sign * amount);
    }
  };
  from_nodes(N::heat_lost, &Balance::heat_to_surroundings, 1);
  from_nodes(N::energy_of_added_mass, &Balance::kinetic_energy, -1);
  from_nodes(N::momentum_of_added_mass, &Balance::momentum_x, -1);
}

void Bookkeeper::add_to(Balance& balance, Sums& sums) const {
  ExactSum::join(sums, ranks_);
  for (std::size_t i = 0; i < summed_entries.size(); ++i) balance.*summed_entries[i] += sums[i].value();
}

void Bookkeeper::close(FlatMesh& mesh) {
  collect(mesh);
  add_to(booked_, pending_);
  pending_ = {};
}

Balance Bookkeeper::balance(FlatMesh& mesh) {
  close(mesh);

  Sums present{};
  ExactSum& elastic = entry_in(present, &Balance::elastic_energy);
  int elements = 0;
  for (int e = 0; e < mesh.elements.count(); ++e) {
    if (mesh.deleted[e] || !mesh.topology.owns_element(e)) continue;
    elastic.add(elastic_energy(mesh.elements, e));
    ++elements;
  }
  entry_in(present, &Balance::elements).add(elements);

  ExactSum& kinetic = entry_in(present, &Balance::kinetic_energy);
  ExactSum& momentum = entry_in(present, &Balance::momentum_x);
  ExactSum& heat = entry_in(present, &Balance::heat_in_work);
  ExactSum& mass = entry_in(present, &Balance::mass);
  ExactSum& added_mass = entry_in(present, &Balance::added_mass);
  double peak_temperature = 0;
  for (int n = 0; n < mesh.nodes.count(); ++n) {
    const double physical_mass = mesh.nodes[N::physical_mass][n];
    if (physical_mass == 0 || !mesh.topology.owns_node(n)) continue;
    const Vec2 velocity = mesh.velocity(n);
    kinetic.add(0.5 * mesh.nodes[N::mass][n] * dot(velocity, velocity));
    momentum.add(mesh.nodes[N::mass][n] * velocity.x);
    heat.add(physical_mass * heat_per_mass(mesh.nodes[N::temperature][n]));
    mass.add(physical_mass);
    added_mass.add(mesh.nodes[N::mass][n] - physical_mass);
    peak_temperature = std::max(peak_temperature, mesh.nodes[N::temperature][n]);
  }

  Balance balance = booked_;
  add_to(balance, present);
  balance.plastic_heat = material_.plastic_heat_fraction * balance.plastic_work;
  balance.peak_temperature = ranks_.largest(peak_temperature);
  return balance;
}

}  // namespace swarf
