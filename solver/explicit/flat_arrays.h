#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <vector>

#include "materials/block.h"

namespace swarf {

/// Entries in a cache line, and the most lanes that a kernel uses.
inline constexpr int group_size = 8;

using AlignedDoubles = std::vector<double, boost::alignment::aligned_allocator<double, 64>>;

/// A large array asks for huge pages, since a kernel walks through dozens of places in it at once.
AlignedDoubles aligned_zeros(std::size_t count);

/// One array of doubles for each value of an enumeration, padded with zeros to whole blocks.
template <class Field>
class FlatArrays {
 public:
  FlatArrays() = default;
  explicit FlatArrays(int count)
      : count_(count), padded_((count + block - 1) / block * block), values_(aligned_zeros(offset(Field::count))) {}

  int count() const { return count_; }
  int padded_count() const { return padded_; }

  /// An odd number of cache lines, so that the arrays do not compete for the same sets. The spare line stays zero.
  int stride() const { return padded_ + group_size; }

  double* operator[](Field field) { return values_.data() + offset(field); }
  const double* operator[](Field field) const { return values_.data() + offset(field); }

 private:
  static constexpr int block = block_size;
  std::size_t offset(Field field) const { return static_cast<std::size_t>(stride()) * static_cast<std::size_t>(field); }

  int count_ = 0;
  int padded_ = 0;
  AlignedDoubles values_;
};

}  // namespace swarf
