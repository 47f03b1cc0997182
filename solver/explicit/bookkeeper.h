#pragma once

#include <array>

#include "materials/material.h"
#include "mesh/exact_sum.h"
#include "solver/balance.h"
#include "solver/explicit/flat_mesh.h"

namespace swarf {

enum class Removal { retired, failed, distorted };

/// Adds up the explicit solver's balance. Only owned nodes and elements count, and all sums are exact.
class Bookkeeper {
 public:
  Bookkeeper(Material material, double initial_temperature, const Communicator& ranks);

  /// Collective. Books the energy and heat with which the body starts.
  void open(FlatMesh& mesh);

  /// Call these before the change is made.
  void book_removal(const FlatMesh& mesh, int element, Removal reason);
  void book_stop(const FlatMesh& mesh, int node);

  void book(double Balance::*entry, double amount);

  /// Collective. Books all that is pending, and clears the sums that the kernels keep.
  void close(FlatMesh& mesh);

  /// The books must be closed.
  void keep(Archive& archive);

  /// Collective. The terms of contact are left to the caller.
  Balance balance(FlatMesh& mesh);

 private:
  using Sums = std::array<ExactSum, summed_entries.size()>;

  static ExactSum& entry_in(Sums& sums, double Balance::*entry);
  void collect(FlatMesh& mesh);
  void add_to(Balance& balance, Sums& sums) const;
  double heat_per_mass(double temperature) const;

  Material material_;
  double initial_temperature_;
  Communicator ranks_;
  Sums pending_{};
  Balance booked_;
};

}  // namespace swarf
