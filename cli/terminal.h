#pragma once

#include <string>

#include "base/console.h"
#include "base/stopwatch.h"

namespace swarf {

/// Only one rank's terminal speaks, so that each message comes once.
class Terminal final : public Console {
 public:
  explicit Terminal(bool speaks);

  void say(const std::string& text) override;
  void warn(const std::string& text) override;
  void say_alone(const std::string& text) override;
  void error(const std::string& text);

  /// On a screen one line is rewritten. In a log a line is added at every tenth of the work, and every minute.
  void start_progress(double share_done) override;
  bool is_progress_due(double share_done) const override;
  void progress(double share_done, const std::string& state) override;

 private:
  void end_progress_line();

  bool speaks_;
  bool is_terminal_;
  bool line_is_open_ = false;
  double first_share_ = 0;
  double last_share_ = 0;
  Stopwatch since_start_;
  Stopwatch since_progress_;
};

}  // namespace swarf
