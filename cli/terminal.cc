#include "cli/terminal.h"

#include <unistd.h>

#include <cmath>
#include <cstdlib>
#include <iostream>

#include "base/units.h"

namespace swarf {
namespace {

/// Open MPI's launcher gives each rank a terminal of its own, even when all goes on into a batch log.
bool writes_to_terminal() { return isatty(STDOUT_FILENO) != 0 && std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr; }

}  // namespace

Terminal::Terminal(bool speaks) : speaks_(speaks), is_terminal_(writes_to_terminal()) {}

void Terminal::end_progress_line() {
  if (line_is_open_) std::cout << std::endl;
  line_is_open_ = false;
}

void Terminal::say(const std::string& text) {
  if (!speaks_) return;
  end_progress_line();
  std::cout << text << (text.ends_with('\n') ? "" : "\n") << std::flush;
}

void Terminal::warn(const std::string& text) {
  if (!speaks_) return;
  end_progress_line();
  std::cerr << "Warning: " + text + "\n";
}

void Terminal::say_alone(const std::string& text) {
  end_progress_line();
  std::cout << text + "\n" << std::flush;
}

void Terminal::error(const std::string& text) {
  if (!speaks_) return;
  end_progress_line();
  std::cerr << "Error: " + text + "\n";
}

void Terminal::start_progress(double share_done) {
  since_start_ = since_progress_ = Stopwatch();
  first_share_ = last_share_ = share_done;
}

bool Terminal::is_progress_due(double share_done) const {
  if (!speaks_ || share_done <= first_share_) return false;
  if (is_terminal_) return share_done >= 1 || since_progress_.seconds() > 0.2;
  return std::floor(10 * share_done) > std::floor(10 * last_share_) || since_progress_.seconds() > 60;
}

void Terminal::progress(double share_done, const std::string& state) {
  const double left = since_start_.seconds() * (1 - share_done) / (share_done - first_share_);
  const std::string percent = std::to_string(std::lround(100 * share_done));
  const std::string line = std::string(percent.size() < 3 ? 3 - percent.size() : 0, ' ') + percent + " %  " + state +
                           "  " + show_duration(left) + " left";
  std::cout << (is_terminal_ ? "\r" + line + "\x1b[K" : line + "\n") << std::flush;
  line_is_open_ = is_terminal_;
  last_share_ = share_done;
  since_progress_ = Stopwatch();
}

}  // namespace swarf
