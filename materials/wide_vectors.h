#pragma once

#include "materials/block.h"

namespace swarf {

/// The width of the vectors that Highway's dispatch has chosen.
std::size_t doubles_per_vector();

#ifdef __x86_64__
template <class Function>
[[gnu::target("avx512f"), gnu::flatten]] auto evaluate_with_avx512(const Function& formula) {
  return formula();
}

template <class Function>
[[gnu::target("avx2"), gnu::flatten]] auto evaluate_with_avx2(const Function& formula) {
  return formula();
}
#endif

/// Returns formula(), with the inline arithmetic of Block compiled for the same vectors as the kernels.
/// The bits are the same at any width. With the baseline's two lanes, that arithmetic costs more than the kernels.
template <class Function>
auto evaluate_with_wide_vectors(const Function& formula) {
#ifdef __x86_64__
  const std::size_t width = doubles_per_vector();
  if (width == 8) return evaluate_with_avx512(formula);
  if (width == 4) return evaluate_with_avx2(formula);
#endif
  return formula();
}

}  // namespace swarf
