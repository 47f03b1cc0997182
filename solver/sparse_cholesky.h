#pragma once

#include <memory>
#include <vector>

namespace swarf {

/// A direct solver for a small symmetric positive matrix. It keeps Eigen, which is slow to compile, in one file.
class SparseCholesky {
 public:
  /// Of the lower triangle. Entries in one place add up.
  struct Entry {
    int row_index = 0;
    int column_index = 0;
    double amount = 0;

    int row() const { return row_index; }
    int col() const { return column_index; }
    double value() const { return amount; }
  };

  explicit SparseCholesky(int size);
  ~SparseCholesky();

  /// Every call must fill the same places, since the ordering is found once. Throws RunError if singular.
  void factorise(const std::vector<Entry>& entries);
  std::vector<double> solve(const std::vector<double>& right_side) const;

 private:
  struct Factors;

  int size_;
  std::unique_ptr<Factors> factors_;
};

}  // namespace swarf
