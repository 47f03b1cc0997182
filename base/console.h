#pragma once

#include <string>

namespace swarf {

/// Hears what a run has to tell its user. This one keeps silent. All ranks make the same calls, except `say_alone`.
class Console {
 public:
  virtual ~Console() = default;

  static Console& silent() {
    static Console console;
    return console;
  }

  virtual void say(const std::string& /*text*/) {}
  virtual void warn(const std::string& /*text*/) {}

  /// For news that only the calling rank has.
  virtual void say_alone(const std::string& /*text*/) {}

  /// Starts the clock from which the time left is estimated.
  virtual void start_progress(double /*share_done*/) {}
  virtual bool is_progress_due(double /*share_done*/) const { return false; }
  virtual void progress(double /*share_done*/, const std::string& /*state*/) {}
};

}  // namespace swarf
