#pragma once

#include <string>

namespace swarf {

/// From now on SIGTERM and SIGUSR1 ask the run to stop, and a limit on the size of files is an error, not a signal.
void catch_stop_signals();

/// "2h", "90 min", or as Slurm writes it: "1:30:00" or "2-00:00:00". Throws InputError.
double parse_wall_time(const std::string& text);

}  // namespace swarf
