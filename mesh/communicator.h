#pragma once

#include <mpi.h>

#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace swarf {

/// Typed collective operations. Every rank must make the same calls in the same order.
class Communicator {
 public:
  explicit Communicator(MPI_Comm handle);

  MPI_Comm handle() const { return handle_; }
  int rank() const { return rank_; }
  int size() const { return size_; }
  bool is_root() const { return rank_ == 0; }

  void take_largest(std::span<double> values) const;
  /// In an order that depends on the ranks; ExactSum is for results that must not.
  void take_sum(std::span<double> values) const;
  double largest(double value) const;
  std::string from_root(std::string text) const;

  /// Every rank's items, in rank order.
  template <class Item>
  std::vector<Item> gather_all(const std::vector<Item>& mine) const {
    static_assert(std::is_trivially_copyable_v<Item>);
    const Layout layout = gather_layout(static_cast<int>(mine.size()));
    std::vector<Item> all(layout.total);
    gather_items(mine.data(), all.data(), layout, sizeof(Item));
    return all;
  }

  /// Sends `outgoing[r]` to rank r, and returns what each rank sent here.
  template <class Item>
  std::vector<std::vector<Item>> exchange(std::vector<std::vector<Item>> outgoing) const {
    static_assert(std::is_trivially_copyable_v<Item>);
    if (size_ == 1) return outgoing;
    std::vector<int> counts;
    std::vector<Item> sent;
    for (const auto& items : outgoing) {
      counts.push_back(static_cast<int>(items.size()));
      sent.insert(sent.end(), items.begin(), items.end());
    }
    const Layout from = exchange_layout(counts);
    std::vector<Item> received(from.total);
    exchange_items(sent.data(), Layout(counts), received.data(), from, sizeof(Item));
    std::vector<std::vector<Item>> incoming(size_);
    for (int r = 0; r < size_; ++r) {
      const auto first = received.begin() + from.offsets[r];
      incoming[r].assign(first, first + from.counts[r]);
    }
    return incoming;
  }

  /// Where each rank's items lie in a joined buffer.
  struct Layout {
    explicit Layout(std::vector<int> counts_by_rank = {});
    std::vector<int> counts;
    std::vector<int> offsets;
    int total = 0;
  };

 private:
  Layout gather_layout(int count) const;
  Layout exchange_layout(const std::vector<int>& counts) const;
  void gather_items(const void* mine, void* all, const Layout& layout, int item_size) const;
  void exchange_items(const void* sent, const Layout& to, void* received, const Layout& from, int item_size) const;

  MPI_Comm handle_;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace swarf
