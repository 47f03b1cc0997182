#pragma once

#include <mpi.h>

#include <exception>
#include <optional>
#include <string>

#include "base/errors.h"

namespace swarf {

int rank_in(MPI_Comm comm);
int ranks_in(MPI_Comm comm);

/// Gives every rank the message of the lowest rank that has one.
std::optional<std::string> first_failure(const std::optional<std::string>& own_failure, MPI_Comm comm);

/// Runs `work`, which must not communicate. If it throws on any rank, all ranks throw an `Error` with that message,
/// so that none is left waiting for the others.
template <typename Error = RunError, typename Work>
void fail_together(MPI_Comm comm, const Work& work) {
  std::optional<std::string> own_failure;
  try {
    work();
  } catch (const std::exception& error) {
    own_failure = error.what();
  }
  if (const auto failure = first_failure(own_failure, comm)) throw Error(*failure);
}

/// As `fail_together`, for work that rank 0 does for all.
template <typename Error = RunError, typename Work>
void on_first_rank(MPI_Comm comm, const Work& work) {
  fail_together<Error>(comm, [&] {
    if (rank_in(comm) == 0) work();
  });
}

}  // namespace swarf
