#include "theory/moving_source.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace swarf {
namespace {

using std::numbers::pi;

/// exp(u) K(u), whose factors overflow and underflow at real cutting speeds.
double scaled_bessel_k(int order, double u) {
  if (u == 0) return HUGE_VAL;
  if (u < 500) return std::exp(u) * std::cyl_bessel_k(order, u);
  double term = 1;
  double sum = 1;
  for (int k = 1; k <= 4; ++k) {
    term *= (4 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k * u);
    sum += term;
  }
  return std::sqrt(pi / (2 * u)) * sum;
}

/// The integral of exp(u) K0(|u|) from 0.
double line_integral(double u) {
  if (u == 0) return 0;
  const double k0 = scaled_bessel_k(0, std::abs(u));
  const double k1 = scaled_bessel_k(1, std::abs(u));
  return u > 0 ? u * (k0 + k1) - 1 : u * std::exp(2 * u) * (k0 - k1) - 1;
}

double fast_line_integral(double u) { return std::sqrt(2 * pi * std::max(u, 0.0)); }

double band_of_lines(const MovingSource& source, double length, double behind, double (*integral)(double)) {
  const double per_length = source.speed / (2 * source.body.diffusivity());
  const double flux = source.heat_per_area * source.speed / length;
  return flux / (pi * source.body.conductivity * per_length) *
         (integral(per_length * behind) - integral(per_length * (behind - length)));
}

}  // namespace

double peclet_number(double speed, double length, const Conductor& body) { return speed * length / body.diffusivity(); }

double MovingSource::line_rise(double behind, double depth) const {
  const double per_length = speed / (2 * body.diffusivity());
  const double distance = std::hypot(behind, depth);
  // Far behind, distance - behind would lose all its digits.
  const double detour = behind > 0 ? depth * depth / (distance + behind) : distance - behind;
  return heat_per_area * speed / (pi * body.conductivity) * std::exp(-per_length * detour) *
         scaled_bessel_k(0, per_length * distance);
}

double MovingSource::band_rise(double band_length, double behind) const {
  return band_of_lines(*this, band_length, behind, line_integral);
}

double MovingSource::fast_band_rise(double band_length, double behind) const {
  return band_of_lines(*this, band_length, behind, fast_line_integral);
}

double TurnedTube::period() const { return pi * diameter / source.speed; }

double TurnedTube::term(NakayamaSeries series, long age, double turn) const {
  const double turns = static_cast<double>(age) + turn;
  const double depth = series == NakayamaSeries::fixed_face ? 0 : static_cast<double>(age) * feed;
  if (series == NakayamaSeries::bessel) return source.line_rise(turns * pi * diameter, depth);
  const double spread = source.body.diffusivity() * turns * period();
  return source.heat_per_area / (source.body.capacity * std::sqrt(pi * spread)) *
         std::exp(-depth * depth / (4 * spread));
}

double TurnedTube::rise(NakayamaSeries series, long revolutions, double turn) const {
  double sum = 0;
  for (long age = 0; age < revolutions; ++age) sum += term(series, age, turn);
  return sum;
}

}  // namespace swarf
