#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/vec2.h"

// Closed, counterclockwise polygons that bound a body.
namespace swarf {

/// The wanted length of an element's side at a place.
using SizeField = std::function<double(Vec2)>;

double signed_area(std::span<const Vec2> outline);

/// The angle by which the outline turns left at a corner.
double turn_at(std::span<const Vec2> outline, std::size_t corner);

bool is_convex(std::span<const Vec2> outline);

/// Points along an open line from its start, without its end, at about the wanted distance from each other.
/// Their number is a multiple of `multiple`.
std::vector<Vec2> spaced_along(std::span<const Vec2> line, const SizeField& size, int multiple = 1);

/// The same round a whole outline. Its first corner and all sharp ones are kept.
std::vector<Vec2> spaced_round(std::span<const Vec2> outline, const SizeField& size);

}  // namespace swarf
