#include "cli/stopping.h"

#include <csignal>
#include <cstdio>
#include <optional>

#include "base/errors.h"
#include "base/quantities.h"
#include "base/string_tools.h"
#include "io/deadline.h"

namespace swarf {
namespace {

void note_signal(int number) { request_stop(number == SIGTERM ? StopCause::termination : StopCause::user_signal); }

std::optional<double> slurm_time(const std::string& text) {
  const std::string with_days = text.find('-') == std::string::npos ? "0-" + text : text;
  unsigned days = 0;
  unsigned hours = 0;
  unsigned minutes = 0;
  unsigned seconds = 0;
  int length = 0;
  std::sscanf(with_days.c_str(), "%4u-%6u:%2u:%2u%n", &days, &hours, &minutes, &seconds, &length);
  if (length != std::ssize(with_days) || minutes > 59 || seconds > 59) return std::nullopt;
  return ((24.0 * days + hours) * 60 + minutes) * 60 + seconds;
}

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGTERM, SIGUSR1}) sigaction(number, &action, nullptr);
  std::signal(SIGXFSZ, SIG_IGN);
}

double parse_wall_time(const std::string& text) {
  const std::string refusal =
      "--wall-time: " + in_quotes(text) + " is not a time above 0. Write it as 2h, 90min, 600s, 1:30:00 or 2-00:00:00.";
  std::optional<double> time = slurm_time(text);
  try {
    if (!time) time = parse_quantity(text, Time{});
  } catch (const InputError&) {
    throw InputError(refusal);
  }
  if (*time <= 0) throw InputError(refusal);
  return *time;
}

}  // namespace swarf
