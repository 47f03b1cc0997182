#include "mesh/communicator.h"

#include <utility>

namespace swarf {
namespace {

/// Counting in items, not bytes, keeps large messages within MPI's `int`.
class ItemType {
 public:
  explicit ItemType(int size) {
    MPI_Type_contiguous(size, MPI_BYTE, &type_);
    MPI_Type_commit(&type_);
  }
  ItemType(const ItemType&) = delete;
  ItemType& operator=(const ItemType&) = delete;
  ~ItemType() { MPI_Type_free(&type_); }
  MPI_Datatype get() const { return type_; }

 private:
  MPI_Datatype type_{};
};

}  // namespace

Communicator::Layout::Layout(std::vector<int> counts_by_rank) : counts(std::move(counts_by_rank)) {
  for (const int count : counts) {
    offsets.push_back(total);
    total += count;
  }
}

Communicator::Communicator(MPI_Comm handle) : handle_(handle) {
  MPI_Comm_rank(handle_, &rank_);
  MPI_Comm_size(handle_, &size_);
}

void Communicator::take_largest(std::span<double> values) const {
  if (size_ == 1) return;
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_MAX, handle_);
}

void Communicator::take_sum(std::span<double> values) const {
  if (size_ == 1 || values.empty()) return;
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_SUM, handle_);
}

double Communicator::largest(double value) const {
  take_largest({&value, 1});
  return value;
}

std::string Communicator::from_root(std::string text) const {
  int length = static_cast<int>(text.size());
  MPI_Bcast(&length, 1, MPI_INT, 0, handle_);
  text.resize(length);
  MPI_Bcast(text.data(), length, MPI_CHAR, 0, handle_);
  return text;
}

Communicator::Layout Communicator::gather_layout(int count) const {
  std::vector<int> counts(size_);
  MPI_Allgather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, handle_);
  return Layout(counts);
}

Communicator::Layout Communicator::exchange_layout(const std::vector<int>& counts) const {
  std::vector<int> incoming(size_);
  MPI_Alltoall(counts.data(), 1, MPI_INT, incoming.data(), 1, MPI_INT, handle_);
  return Layout(incoming);
}

void Communicator::gather_items(const void* mine, void* all, const Layout& layout, int item_size) const {
  const ItemType item(item_size);
  MPI_Allgatherv(mine, layout.counts[rank_], item.get(), all, layout.counts.data(), layout.offsets.data(), item.get(),
                 handle_);
}

void Communicator::exchange_items(const void* sent, const Layout& to, void* received, const Layout& from,
                                  int item_size) const {
  const ItemType item(item_size);
  MPI_Alltoallv(sent, to.counts.data(), to.offsets.data(), item.get(), received, from.counts.data(),
                from.offsets.data(), item.get(), handle_);
}

}  // namespace swarf
