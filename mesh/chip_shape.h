#pragma once

#include <cmath>
#include <optional>
#include <span>

namespace swarf {

struct ChipShape {
  double thickness = NAN;  ///< the mean
  double peak = NAN;
  double valley = NAN;
  double pitch = NAN;  ///< along the chip; not a number if it is smooth

  double variation() const { return (peak - valley) / thickness; }
};

/// The chip's thickness at a distance along it.
struct ChipSection {
  double along = 0;
  double thickness = 0;
};

/// From sections in their order along the chip. A slow taper, as a young chip has, is no variation.
std::optional<ChipShape> shape_of_chip(std::span<const ChipSection> sections);

}  // namespace swarf
