#include "solver/explicit/flat_arrays.h"

#include <sys/mman.h>

#include <memory>

namespace swarf {

AlignedDoubles aligned_zeros(std::size_t count) {
  AlignedDoubles values;
  values.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  void* start = values.data();
  std::size_t bytes = count * sizeof(double);
  // Only a hint, which the system may refuse.
  if (std::align(huge_page, huge_page, start, bytes) != nullptr)
    madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
  values.resize(count);
  return values;
}

}  // namespace swarf
