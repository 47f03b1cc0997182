#pragma once

// Temperature rises under heat sources that move over a half-space: Jaeger's, and Nakayama's sums of them as
// Hablanian's thesis numbers them. docs/heating.md has the formulas.
namespace swarf {

struct Conductor {
  double conductivity = 0;
  double capacity = 0;  ///< density times specific heat

  double diffusivity() const { return conductivity / capacity; }
};

double peclet_number(double speed, double length, const Conductor& body);

/// A source that leaves `heat_per_area` on the surface over which it has passed.
struct MovingSource {
  Conductor body;
  double speed = 0;
  double heat_per_area = 0;

  /// (1): at a distance `behind` a line, which is negative ahead of it.
  double line_rise(double behind, double depth) const;

  /// On the surface, at a distance `behind` the front of a uniform band.
  double band_rise(double band_length, double behind) const;

  /// The same without conduction along the path: the limit of a high Peclet number.
  double fast_band_rise(double band_length, double behind) const;
};

enum class NakayamaSeries { bessel = 2, fast = 3, fixed_face = 4 };

/// The end of a tube, over which a line source passes once in each revolution.
struct TurnedTube {
  MovingSource source;
  double diameter = 0;
  double feed = 0;

  double period() const;
  double feed_speed() const { return feed / period(); }

  /// What is left, `turn` of a revolution after the latest pass, of the pass `age` revolutions before that.
  double term(NakayamaSeries series, long age, double turn) const;
  double rise(NakayamaSeries series, long revolutions, double turn) const;

  /// Where an insulated tube levels off: each layer then takes away the heat of one pass.
  double level_rise() const { return source.heat_per_area / (source.body.capacity * feed); }
};

}  // namespace swarf
