#pragma once

#include "solver/balance.h"
#include "solver/implicit/implicit_body.h"

// The implicit solver's balance. Each rank keeps its own share, and they are summed when it is asked for.
namespace swarf {

/// Books what an element carries, and deletes it. The body must be refreshed afterwards.
void remove_element(ImplicitBody& body, int element, double Balance::*mass_entry, const SolverSettings& settings,
                    Balance& books);

/// Books a node's motion, and holds it where it is.
void stop_node(ImplicitBody& body, int node, const SolverSettings& settings, Balance& books);

/// Collective: the books of all ranks, with what the body holds now. The terms of contact are left to the caller.
Balance closed_books(Balance books, const ImplicitBody& body, const SolverSettings& settings,
                     const Communicator& ranks);

}  // namespace swarf
