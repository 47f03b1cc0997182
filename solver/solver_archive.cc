#include "solver/solver_archive.h"

#include "mesh/mesh_archive.h"
#include "solver/explicit/explicit_solver.h"
#include "solver/implicit/implicit_solver.h"

// What the solvers put into a checkpoint.
namespace swarf {
namespace {

struct RememberedContact {
  std::array<Id, 4> key{};
  ContactForce force;

  void keep(Archive& archive) {
    archive.keep("tool_and_nodes", key);
    archive.keep("normal", force.normal);
    archive.keep("friction", force.friction);
    archive.keep("friction_power", force.friction_power);
    archive.keep("creep", force.creep);
    archive.keep("place", force.place);
    archive.keep("area", force.area);
  }
};

void keep_contact_memory(Archive& archive, ContactMemory& memory) {
  std::vector<RememberedContact> points;
  for (const auto& [key, force] : memory) points.push_back({key, force});
  archive.keep("contact_points", points);
  memory.clear();
  for (const auto& [key, force] : points) memory[key] = force;
}

/// For books of which each rank has a share. The first rank gets them all back.
void keep_shared_books(Archive& archive, Balance& books, const Communicator& ranks) {
  Balance total = books;
  for (const auto entry : summed_entries) ranks.take_sum({&(total.*entry), 1});
  archive.keep("books", total);
  if (!archive.is_restoring()) return;
  books = total;
  for (const auto entry : summed_entries) books.*entry = ranks.is_root() ? total.*entry : 0;
}

}  // namespace

void keep_fields(Archive& archive, Balance& balance) {
  static_assert(sizeof(Balance) == sizeof(ContactTotals) + 28 * sizeof(double) + 2 * sizeof(long),
                "A new field needs a line here.");
  archive.keep("contact", balance.contact);
  archive.keep("oscillator_work_received", balance.oscillator.work_received);
  archive.keep("oscillator_stored", balance.oscillator.stored);
  archive.keep("oscillator_damped", balance.oscillator.damped);
  archive.keep("initial_energy", balance.initial_energy);
  archive.keep("initial_heat", balance.initial_heat);
  archive.keep("initial_cold", balance.initial_cold);
  archive.keep("boundary_work", balance.boundary_work);
  archive.keep("plastic_work", balance.plastic_work);
  archive.keep("hourglass_work", balance.hourglass_work);
  archive.keep("viscous_work", balance.viscous_work);
  archive.keep("thermal_work", balance.thermal_work);
  archive.keep("elastic_energy", balance.elastic_energy);
  archive.keep("kinetic_energy", balance.kinetic_energy);
  archive.keep("momentum_x", balance.momentum_x);
  archive.keep("plastic_heat", balance.plastic_heat);
  archive.keep("heat_in_work", balance.heat_in_work);
  archive.keep("heat_carried_off", balance.heat_carried_off);
  archive.keep("deleted_heat", balance.deleted_heat);
  archive.keep("heat_to_surroundings", balance.heat_to_surroundings);
  archive.keep("mass", balance.mass);
  archive.keep("added_mass", balance.added_mass);
  archive.keep("retired_mass", balance.retired_mass);
  archive.keep("deleted_mass", balance.deleted_mass);
  archive.keep("elements", balance.elements);
  archive.keep("failed_elements", balance.failed_elements);
  archive.keep("distorted_elements", balance.distorted_elements);
  archive.keep("element_steps", balance.element_steps);
  archive.keep("newton_iterations", balance.newton_iterations);
  archive.keep("cutbacks", balance.cutbacks);
  archive.keep("peak_temperature", balance.peak_temperature);
}

static void keep_fields(Archive& archive, NodeHistory& history) {
  archive.keep("mean_velocity", history.mean_velocity);
  archive.keep("mean_acceleration", history.mean_acceleration);
  archive.keep("inertia_force", history.inertia_force);
  archive.keep("reaction", history.reaction);
}

void Bookkeeper::keep(Archive& archive) { keep_fields(archive, booked_); }

// All else is made again by `load`, which an unbroken run calls at this point too.
void ExplicitSolver::keep(Archive& archive) {
  bookkeeper_.close(mesh_);
  archive.keep("steps", steps_);
  // Format 1 has only the steps.
  if (archive.is_restoring()) finest_steps_ = steps_;
  archive.keep("finest_steps", finest_steps_);
  archive.keep("coarseness", settings_.coarseness);
  if (archive.is_restoring()) set_coarseness(settings_.coarseness);
  for (Tool& tool : tools_) archive.keep("tools", tool);
  archive.keep("books", bookkeeper_);
  archive.keep("contact", contact_);
  LocalMesh kept = mesh();
  keep_mesh(archive, kept, ranks_);
  if (archive.is_restoring()) load(std::move(kept));
}

void ImplicitSolver::keep(Archive& archive) {
  archive.keep("time", time_);
  archive.keep("cycles", cycles_);
  archive.keep("steps", steps_);
  archive.keep("halvings", halvings_);
  archive.keep("coarseness", settings_.coarseness);
  if (archive.is_restoring()) set_coarseness(settings_.coarseness);
  for (Tool& tool : tools_) archive.keep("tools", tool);
  keep_shared_books(archive, books_, ranks_);
  keep_contact_memory(archive, contact_memory_);
  LocalMesh kept = mesh();
  keep_mesh(archive, kept, ranks_);
  if (archive.is_restoring()) replace_mesh(std::move(kept));
  archive.keep("last_step", body_->last_step);
  keep_at_nodes(archive, "node_history", body_->mesh.topology, body_->history, ranks_);
}

}  // namespace swarf
