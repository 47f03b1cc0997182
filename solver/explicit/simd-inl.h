// Highway includes this once for each instruction set, so it has a toggle in place of a guard.
#if defined(SWARF_SIMD_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SWARF_SIMD_INL_H
#undef SWARF_SIMD_INL_H
#else
#define SWARF_SIMD_INL_H
#endif

#include <hwy/highway.h>

#include "solver/explicit/flat_mesh.h"

HWY_BEFORE_NAMESPACE();
namespace swarf::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, group_size>;
using Real = hn::Vec<Tag>;
using E = ElementField;
using N = NodeField;
inline constexpr int lanes = static_cast<int>(hn::MaxLanes(Tag()));

HWY_INLINE Real all(double value) { return hn::Set(Tag(), value); }

struct Pair {
  Real x;
  Real y;
};
HWY_INLINE Pair operator+(Pair a, Pair b) { return {a.x + b.x, a.y + b.y}; }
HWY_INLINE Pair operator-(Pair a, Pair b) { return {a.x - b.x, a.y - b.y}; }
HWY_INLINE Pair operator*(Real factor, Pair a) { return {factor * a.x, factor * a.y}; }
HWY_INLINE Real dot(Pair a, Pair b) { return a.x * b.x + a.y * b.y; }
HWY_INLINE Real cross(Pair a, Pair b) { return a.x * b.y - a.y * b.x; }

/// The arrays of a FlatArrays, held in registers: a store through a vector could alias the original's members.
template <class Field>
class Fields {
 public:
  explicit Fields(FlatArrays<Field>& arrays) : first_(arrays[Field{}]), stride_(arrays.stride()) {}

  double* operator[](Field field) const { return first_ + stride_ * static_cast<std::ptrdiff_t>(field); }
  HWY_INLINE Real get(Field field, int i) const { return hn::Load(Tag(), (*this)[field] + i); }
  HWY_INLINE void set(Field field, int i, Real value) const { hn::Store(value, Tag(), (*this)[field] + i); }
  HWY_INLINE void add(Field field, int i, Real value) const { set(field, i, get(field, i) + value); }

  HWY_INLINE void set_corner(Field field, int corner, int i, Real value) const {
    hn::Store(value, Tag(), (*this)[field] + stride_ * corner + i);
  }

 private:
  double* first_;
  std::ptrdiff_t stride_;
};

/// Lane by lane, which is faster than the processor's own gather.
template <class Width = Tag>
HWY_INLINE hn::Vec<Width> gathered_from(const double* source, const int* indices) {
  constexpr Width width;
  constexpr std::size_t count = hn::MaxLanes(width);
  if constexpr (count == 1) {
    return hn::Set(width, source[indices[0]]);
  } else if constexpr (count == 2) {
    const std::array values{source[indices[0]], source[indices[1]]};
    return hn::LoadU(width, values.data());
  } else {
    using Half = hn::Half<Width>;
    // Unqualified, since the scalar target has no such function.
    return Combine(width, gathered_from<Half>(source, indices + count / 2), gathered_from<Half>(source, indices));
  }
}

/// The packed pairs of every second index, one after another.
template <class Width = Tag>
HWY_INLINE hn::Vec<Width> alternate_pairs(const double* packed, const int* indices) {
  constexpr Width width;
  constexpr std::size_t count = hn::MaxLanes(width);
  if constexpr (count <= 2) {
    return hn::LoadU(width, packed + std::ptrdiff_t{packed_per_node} * indices[0]);
  } else {
    using Half = hn::Half<Width>;
    return Combine(width, alternate_pairs<Half>(packed, indices + count / 2), alternate_pairs<Half>(packed, indices));
  }
}

template <class Width = Tag>
HWY_INLINE Pair gathered_pairs(const double* packed, const int* indices) {
  const hn::Vec<Width> even = alternate_pairs<Width>(packed, indices);
  if constexpr (hn::MaxLanes(Width()) == 1) {
    return {even, alternate_pairs<Width>(packed + 1, indices)};
  } else {
    const hn::Vec<Width> odd = alternate_pairs<Width>(packed, indices + 1);
    return {InterleaveLower(Width(), even, odd), InterleaveUpper(Width(), even, odd)};
  }
}

/// Reads another array through an IndexTable.
class Fetcher {
 public:
  explicit Fetcher(const IndexTable& table)
      : entries_(table.entries(0)), scattered_(table.scattered()), slots_(table.slots()) {}

  HWY_INLINE Real get(const double* source, int item, int slot) const {
    const int entry = entry_of(item, slot);
    if (HWY_LIKELY(entry >= 0)) return hn::LoadU(Tag(), source + entry + lane_of(item));
    return gathered_from(source, scattered_ + ~entry + lane_of(item));
  }

  /// With `is_packed`, the same values also lie in pairs in `packed`.
  template <bool is_packed = false>
  HWY_INLINE Pair get(const double* x, const double* y, int item, int slot, const double* packed = nullptr) const {
    const int entry = entry_of(item, slot);
    const unsigned lane = lane_of(item);
    if (HWY_LIKELY(entry >= 0)) return {hn::LoadU(Tag(), x + entry + lane), hn::LoadU(Tag(), y + entry + lane)};
    const int* indices = scattered_ + ~entry + lane;
    if constexpr (is_packed) return gathered_pairs(packed, indices);
    return {gathered_from(x, indices), gathered_from(y, indices)};
  }

  HWY_INLINE Real sum(const double* source, int item) const {
    Real total = all(0);
    for (int slot = 0; slot < slots_; ++slot) total = total + get(source, item, slot);
    return total;
  }

  HWY_INLINE Pair sum(const double* x, const double* y, int item) const {
    Pair total{all(0), all(0)};
    for (int slot = 0; slot < slots_; ++slot) total = total + get(x, y, item, slot);
    return total;
  }

 private:
  HWY_INLINE int entry_of(int item, int slot) const {
    return entries_[static_cast<std::size_t>(item) / group_size * slots_ + slot];
  }
  HWY_INLINE static unsigned lane_of(int item) {
    return lanes == group_size ? 0 : static_cast<unsigned>(item) % group_size;
  }

  const int* entries_;
  const int* scattered_;
  int slots_;
};

/// A vector at the four corners, as its changes along the two diagonals, its hourglass pattern and its mean along x.
struct CornerModes {
  Pair first;
  Pair second;
  Pair hourglass;
  Real mean_x;
};

template <bool is_packed = false>
HWY_INLINE CornerModes corner_modes(const Fetcher& nodes, const double* x, const double* y, int element,
                                    const double* packed = nullptr) {
  const Pair a = nodes.get<is_packed>(x, y, element, 0, packed);
  const Pair b = nodes.get<is_packed>(x, y, element, 1, packed);
  const Pair c = nodes.get<is_packed>(x, y, element, 2, packed);
  const Pair d = nodes.get<is_packed>(x, y, element, 3, packed);
  return {c - a, d - b, (a - b) + (c - d), all(0.25) * ((a.x + c.x) + (b.x + d.x))};
}

/// An element is crushed and deleted well before this; it only keeps the arithmetic finite until then.
HWY_INLINE Real guarded(Real twice_area, Real section) { return hn::Max(twice_area, all(0.1) * section); }

/// An element's extent normal to the plane. In plane strain it compiles to nothing.
template <Geometry geometry>
struct Depth {
  static constexpr bool is_ring = geometry == Geometry::axisymmetric;

  /// The floor keeps padding and deleted elements finite.
  HWY_INLINE explicit Depth(Real mean_x) : radius(hn::Max(mean_x, all(1e-12))) {}

  HWY_INLINE Real times(Real value) const {
    if constexpr (is_ring) return value * (all(2 * std::numbers::pi) * radius);
    return value;
  }

  /// The area that has this volume here.
  HWY_INLINE Real section(Real volume) const {
    if constexpr (is_ring) return volume / times(all(1));
    return volume;
  }

  Real radius;
};

/// The one-point quadrilateral of Flanagan and Belytschko. Corners 2 and 3 have the gradients of 0 and 1, negated.
struct Quadrilateral {
  HWY_INLINE Quadrilateral(const CornerModes& position, Real section)
      : twice_area(guarded(cross(position.first, position.second), section)) {
    const Real inverse = all(1) / twice_area;
    gradient0 = inverse * Pair{hn::Neg(position.second.y), position.second.x};
    gradient1 = inverse * Pair{position.first.y, hn::Neg(position.first.x)};
    skew0 = dot(position.hourglass, gradient0);
    skew1 = dot(position.hourglass, gradient1);
  }

  /// The hourglass vector, which is orthogonal to every linear field, times four.
  HWY_INLINE Real hourglass(int corner) const {
    const Real skew = corner % 2 == 0 ? skew0 : skew1;
    const Real pattern = all(corner % 2 == 0 ? 1 : -1);
    return corner < 2 ? pattern - skew : pattern + skew;
  }

  /// 1 for a parallelogram.
  HWY_INLINE Real hourglass_norm() const { return all(1) + all(0.5) * (skew0 * skew0 + skew1 * skew1); }
  HWY_INLINE Real squared_gradients() const { return all(2) * (dot(gradient0, gradient0) + dot(gradient1, gradient1)); }

  Real twice_area;
  Pair gradient0;
  Pair gradient1;
  Real skew0;
  Real skew1;
};

}  // namespace swarf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
