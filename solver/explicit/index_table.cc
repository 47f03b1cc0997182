#include "solver/explicit/index_table.h"

#include <array>

#include "solver/explicit/flat_arrays.h"

namespace swarf {

IndexTable::IndexTable(int padded_count, int slots, int spare, std::span<const int> indices) : slots_(slots) {
  entries_.reserve(static_cast<std::size_t>(padded_count / group_size) * slots);
  for (int first = 0; first < padded_count; first += group_size) {
    for (int slot = 0; slot < slots; ++slot) {
      std::array<int, group_size> group{};
      int strays = 0;
      for (int lane = 0; lane < group_size; ++lane) {
        const std::size_t place = static_cast<std::size_t>(first + lane) * slots + slot;
        const int index = place < indices.size() ? indices[place] : -1;
        group[lane] = index < 0 ? spare + lane : index;
        strays += group[lane] == group[0] + lane ? 0 : 1;
      }
      entries_.push_back(strays == 0 ? group[0] : ~static_cast<int>(scattered_.size()));
      if (strays > 0) scattered_.insert(scattered_.end(), group.begin(), group.end());
    }
  }
}

double IndexTable::scattered_share() const {
  return entries_.empty() ? 0
                          : static_cast<double>(scattered_.size()) / group_size / static_cast<double>(entries_.size());
}

int IndexTable::at(int item, int slot) const {
  const int entry = entries(item / group_size)[slot];
  return entry >= 0 ? entry + item % group_size : scattered_[~entry + item % group_size];
}

}  // namespace swarf
