#include "io/collective.h"

namespace swarf {

int rank_in(MPI_Comm comm) {
  int rank = 0;
  MPI_Comm_rank(comm, &rank);
  return rank;
}

int ranks_in(MPI_Comm comm) {
  int ranks = 0;
  MPI_Comm_size(comm, &ranks);
  return ranks;
}

std::optional<std::string> first_failure(const std::optional<std::string>& own_failure, MPI_Comm comm) {
  const int nobody = ranks_in(comm);
  int failed_rank = own_failure ? rank_in(comm) : nobody;
  MPI_Allreduce(MPI_IN_PLACE, &failed_rank, 1, MPI_INT, MPI_MIN, comm);
  if (failed_rank == nobody) return std::nullopt;

  std::string message = own_failure.value_or("");
  int length = static_cast<int>(message.size());
  MPI_Bcast(&length, 1, MPI_INT, failed_rank, comm);
  message.resize(length);
  MPI_Bcast(message.data(), length, MPI_CHAR, failed_rank, comm);
  return message;
}

}  // namespace swarf
