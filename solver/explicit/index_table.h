#pragma once

#include <span>
#include <vector>

namespace swarf {

/// For each item a fixed number of indices into another array: an element's nodes, or a node's element corners.
/// Where a group of items has consecutive indices, as along a row of a grid, a kernel loads instead of gathering.
class IndexTable {
 public:
  IndexTable() = default;

  /// `indices[item * slots + slot]` is negative or missing for none. Those point at `spare`, the first of a group's
  /// worth of zeros.
  IndexTable(int padded_count, int slots, int spare, std::span<const int> indices);

  int slots() const { return slots_; }

  /// Of all groups and slots.
  double scattered_share() const;

  int at(int item, int slot) const;

  /// For each slot of a group: the first of its consecutive indices, or the complement of its place in `scattered()`.
  const int* entries(int group) const { return entries_.data() + static_cast<std::size_t>(group) * slots_; }
  const int* scattered() const { return scattered_.data(); }

 private:
  int slots_ = 0;
  std::vector<int> entries_;
  std::vector<int> scattered_;
};

}  // namespace swarf
