#include "io/report_runner.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <optional>
#include <vector>

#include "base/share_folder.h"

namespace swarf {
namespace {

/// How `python/launcher/__main__.py` says that another Python should be tried.
constexpr int status_unfit_python = 3;
/// Where posix_spawn cannot report a missing program itself, the child ends with this.
constexpr int status_not_started = 127;

struct Finished {
  std::optional<int> status;  ///< None if a signal ended it.
  std::string output;
};

std::string read_to_end(int descriptor) {
  std::string text;
  std::array<char, 4096> buffer{};
  while (true) {
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count > 0) {
      text.append(buffer.data(), count);
    } else if (count == 0 || errno != EINTR) {
      return text;
    }
  }
}

std::optional<int> wait_for(pid_t child) {
  int state = 0;
  while (waitpid(child, &state, 0) < 0) {
    if (errno != EINTR) return std::nullopt;
  }
  return WIFEXITED(state) ? std::optional(WEXITSTATUS(state)) : std::nullopt;
}

std::optional<pid_t> spawn(std::vector<std::string> command, int output_descriptor) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (auto& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output_descriptor, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output_descriptor, STDERR_FILENO);
  pid_t child = 0;
  const int error = posix_spawnp(&child, arguments.front(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error == 0 ? std::optional(child) : std::nullopt;
}

Finished run(const std::vector<std::string>& command) {
  std::array<int, 2> pipe_ends{};
  if (pipe2(pipe_ends.data(), O_CLOEXEC) != 0) return {EXIT_FAILURE, "No file descriptor is left for Python."};
  const auto [reading_end, writing_end] = pipe_ends;
  const auto child = spawn(command, writing_end);
  close(writing_end);
  std::string output = read_to_end(reading_end);
  close(reading_end);
  if (!child) return {status_not_started, "cannot be started"};

  output.erase(output.find_last_not_of('\n') + 1);
  return {wait_for(*child), output};
}

std::vector<std::string> python_candidates() {
  std::vector<std::string> candidates{"/usr/bin/python3", "python3"};
  const char* chosen = std::getenv("SWARF_PYTHON");
  if (chosen != nullptr && *chosen != '\0') candidates.insert(candidates.begin(), chosen);
  return candidates;
}

}  // namespace

ReportOutcome make_report(const std::filesystem::path& folder) {
  const std::string program = (share_folder() / "report").string();
  std::string attempts;
  for (const auto& python : python_candidates()) {
    const auto [status, output] = run({python, program, "--", folder.string()});
    if (status == 0) return {true, "Report: " + (folder / "report.html").string()};
    if (!status) return {false, "No report was written: " + python + " was killed."};
    const bool try_another = *status == status_unfit_python || *status == status_not_started;
    if (!try_another) return {false, "No report was written: " + output};
    attempts.append("  ").append(python).append(": ").append(output).append("\n");
  }
  return {false, "No report was written: it needs Python 3.9 or later with NumPy, matplotlib and VTK.\n" + attempts +
                     "Install them with `apt install python3-matplotlib python3-vtk9` (python3-paraview serves for "
                     "python3-vtk9),\nor with `pip install matplotlib vtk`, or set SWARF_PYTHON to a Python that has "
                     "them.\nThen run `swarf report " +
                     folder.string() + "`."};
}

}  // namespace swarf
