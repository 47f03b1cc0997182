#include "materials/block.h"

#include <cstddef>
#include <vector>

#include "materials/wide_vectors.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "materials/block.cc"
#include <hwy/foreach_target.h>  // must precede the other Highway headers

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace swarf::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<double, block_size> tag;
using Vector = hn::Vec<decltype(tag)>;

constexpr double largest_exponent = 706;  // the end of the range of hn::Exp

HWY_INLINE Vector load(const Block& block, std::size_t lane) { return hn::LoadU(tag, &block[lane]); }
HWY_INLINE void store(Vector values, Block& block, std::size_t lane) { hn::StoreU(values, tag, &block[lane]); }
HWY_INLINE Vector saturating_exp(Vector exponent) {
  return hn::Exp(tag, hn::Min(exponent, hn::Set(tag, largest_exponent)));
}

std::size_t vector_width() { return hn::Lanes(tag); }

void block_log(const Block& argument, Block& result) {
  for (std::size_t i = 0; i < block_size; i += hn::Lanes(tag)) store(hn::Log(tag, load(argument, i)), result, i);
}

void block_exp(const Block& argument, Block& result) {
  for (std::size_t i = 0; i < block_size; i += hn::Lanes(tag)) store(saturating_exp(load(argument, i)), result, i);
}

// Two short loops overlap better in the processor than one long chain of dependent operations.
void block_pow(const Block& base, double exponent, Block& result) {
  block_log(base, result);
  for (std::size_t i = 0; i < block_size; i += hn::Lanes(tag)) {
    store(saturating_exp(hn::Mul(load(result, i), hn::Set(tag, exponent))), result, i);
  }
}

void block_tanh(const Block& argument, Block& result) {
  for (std::size_t i = 0; i < block_size; i += hn::Lanes(tag)) store(hn::Tanh(tag, load(argument, i)), result, i);
}

void block_sqrt(const Block& argument, Block& result) {
  for (std::size_t i = 0; i < block_size; i += hn::Lanes(tag)) store(hn::Sqrt(load(argument, i)), result, i);
}

// `result` comes in filled with the first point's value. Each segment overwrites the lanes that lie beyond its start.
void block_lookup(const std::vector<Table::Point>& points, const Block& argument, Block& result) {
  for (std::size_t point = 1; point < points.size(); ++point) {
    const Table::Point start = points[point - 1];
    const Table::Point end = points[point];
    const Vector start_x = hn::Set(tag, start.x);
    const Vector start_y = hn::Set(tag, start.y);
    const Vector end_x = hn::Set(tag, end.x);
    const Vector slope = hn::Set(tag, (end.y - start.y) / (end.x - start.x));
    auto reaches_next = hn::FirstN(tag, 0);
    for (std::size_t i = 0; i < block_size; i += hn::Lanes(tag)) {
      const Vector x = load(argument, i);
      const Vector y = hn::MulAdd(slope, hn::Sub(hn::Min(x, end_x), start_x), start_y);
      store(hn::IfThenElse(hn::Ge(x, start_x), y, load(result, i)), result, i);
      reaches_next = hn::Or(reaches_next, hn::Ge(x, end_x));
    }
    if (hn::AllFalse(tag, reaches_next)) return;
  }
}

}  // namespace
}  // namespace swarf::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace swarf {

HWY_EXPORT(vector_width);
HWY_EXPORT(block_log);
HWY_EXPORT(block_exp);
HWY_EXPORT(block_pow);
HWY_EXPORT(block_tanh);
HWY_EXPORT(block_sqrt);
HWY_EXPORT(block_lookup);

std::size_t doubles_per_vector() { return HWY_DYNAMIC_DISPATCH(vector_width)(); }

Block log(const Block& positive) {
  Block result;
  HWY_DYNAMIC_DISPATCH(block_log)(positive, result);
  return result;
}

Block exp(const Block& exponent) {
  Block result;
  HWY_DYNAMIC_DISPATCH(block_exp)(exponent, result);
  return result;
}

Block pow(const Block& positive_base, double exponent) {
  Block result;
  if (exponent == 1) {
    result = positive_base;
  } else {
    HWY_DYNAMIC_DISPATCH(block_pow)(positive_base, exponent, result);
  }
  return result;
}

Block tanh(const Block& argument) {
  Block result;
  HWY_DYNAMIC_DISPATCH(block_tanh)(argument, result);
  return result;
}

Block sqrt(const Block& argument) {
  Block result;
  HWY_DYNAMIC_DISPATCH(block_sqrt)(argument, result);
  return result;
}

Block lookup(const Table& table, const Block& argument) {
  Block result(table.points().front().y);
  if (table.points().size() > 1) HWY_DYNAMIC_DISPATCH(block_lookup)(table.points(), argument, result);
  return result;
}

}  // namespace swarf
#endif
