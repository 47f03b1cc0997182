#pragma once

#include <functional>
#include <optional>

#include "contact/oscillator.h"
#include "contact/tool_face.h"

namespace swarf {

/// A rigid tool in the frame of the work, carried by a holder that may be a spring.
struct Tool {
  ToolShape shape;
  Vec2 position;  ///< of its tip
  Vec2 velocity;  ///< in the coming step
  double temperature = 0;
  std::optional<Oscillator> oscillator = std::nullopt;
  Vec2 holder_velocity = velocity;

  /// If set, where the holder is at each time; the solver then keeps `holder_velocity` to it, by `aim`.
  std::function<Vec2(double time)> path = nullptr;

  /// If it has stations, their temperatures hold in place of the one above, and loads are gathered at them.
  ToolFace face{};

  ToolFace::Place place_at(double arc) const { return face.empty() ? ToolFace::Place{} : face.locate(arc); }
  double temperature_at(ToolFace::Place place) const { return face.empty() ? temperature : face.temperature_at(place); }

  /// Sets the velocity that brings the holder along its path in the coming step.
  void aim(double time, double dt) {
    if (!path) return;
    const Vec2 next = (1 / dt) * (path(time + dt) - path(time));
    velocity += next - holder_velocity;
    holder_velocity = next;
  }

  /// Moves it through one step, under a force per unit width.
  void advance(Vec2 load, double dt) {
    position += dt * holder_velocity;
    if (!oscillator) return;
    const double before = oscillator->displacement();
    oscillator->advance(load, dt);
    position += (oscillator->displacement() - before) * oscillator->axis();
    velocity = holder_velocity + oscillator->expected_velocity(dt) * oscillator->axis();
  }
};

}  // namespace swarf
