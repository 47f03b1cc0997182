#include <algorithm>

#include "base/string_tools.h"
#include "base/text_table.h"
#include "base/version.h"
#include "cli/commands.h"
#include "io/output_folder.h"
#include "solver/explicit/simd_target.h"
#include "studies/sweep/sweep_table.h"

namespace swarf {
namespace {

void refuse_values_set_twice(const Grid& grid, const Overrides& common) {
  Assignments fixed;
  for (const std::string& assignment : common) fixed.set(assignment);
  for (const Axis& axis : grid.axes()) {
    if (fixed.find(axis.path) != nullptr) throw InputError(axis.path + " is given to both --set and --vary. Keep one.");
  }
}

/// The parameters' messages know the command line only as --set.
std::string naming_vary(std::string message, const Grid& grid) {
  for (const Axis& axis : grid.axes()) message = replaced(message, "--set " + axis.path, "--vary " + axis.path);
  return message;
}

/// A value that is valid in none of its cases is a slip, such as a misspelt unit, and not an unlucky combination.
void refuse_useless_values(const Grid& grid, const std::vector<BatchCase>& cases) {
  if (std::ranges::none_of(cases, [](const BatchCase& one) { return one.refusal.empty(); })) {
    throw InputError(naming_vary(cases.front().refusal, grid));
  }
  for (std::size_t axis = 0; axis < grid.axes().size(); ++axis) {
    std::vector<bool> is_useful(grid.axes()[axis].values.size());
    for (std::size_t i = 0; i < cases.size(); ++i) {
      if (cases[i].refusal.empty()) is_useful[grid.position(i, axis)] = true;
    }
    for (std::size_t i = 0; i < cases.size(); ++i) {
      if (is_useful[grid.position(i, axis)]) continue;
      throw InputError("No case is valid with --vary " + in_quotes(cases[i].overrides[axis]) +
                       ". Correct this value, or leave it out.\n" + naming_vary(cases[i].refusal, grid));
    }
  }
}

void announce(const Grid& grid, const Batch& batch, const Invocation& call) {
  for (const std::string& warning : batch.warnings()) call.console.warn(naming_vary(warning, grid));
  std::size_t finished = 0;
  for (const BatchCase& one : batch.cases()) {
    if (one.refusal.empty()) {
      finished += one.status() == "pending" ? 0 : 1;
    } else {
      call.console.warn("The case with " + joined(one.overrides, ", ") +
                        " is refused: " + naming_vary(one.refusal, grid));
    }
  }
  call.console.say("Sweep of " + count_of(grid.size(), "case") + ": " + std::to_string(batch.count("pending")) +
                   " to run on " + count_of(call.ranks.size(), "rank") +
                   (finished == 0 ? "." : ", " + std::to_string(finished) + " finished earlier."));
}

void write_results(const Grid& grid, const Batch& batch, const std::filesystem::path& folder, const Invocation& call,
                   double seconds) {
  const auto count = [&](const char* status) { return static_cast<long>(batch.count(status)); };
  Summary summary;
  summary.set("status", count("pending") > 0 ? "stopped" : count("failed") > 0 ? "failed" : "completed");
  summary.set("version", version());
  summary.set("analysis", "sweep");
  summary.set("case", std::filesystem::path(call.operands.front()).filename().string());
  summary.set("ranks", long{call.ranks.size()});
  summary.set("cases", static_cast<long>(grid.size()));
  summary.set("completed_cases", count("completed"));
  summary.set("failed_cases", count("failed"));
  summary.set("solver_seconds", seconds);
  for (const std::string& warning : batch.warnings()) summary.warn(naming_vary(warning, grid));
  write_text_file(folder / "sweep.csv", sweep_table(grid, batch.cases()), call.ranks.handle());
  write_text_file(folder / "summary.json", summary.json(), call.ranks.handle());
}

int sweep(const Invocation& call) {
  const Grid grid(call.values("vary"));
  refuse_values_set_twice(grid, call.values("set"));
  const std::string simd_target = choose_simd_target(call.value("simd", "best"), call.ranks);
  Batch batch(call.operands.front(), call.values("set"), grid.override_sets(), call.ranks);
  refuse_useless_values(grid, batch.cases());

  const std::filesystem::path folder = output_folder_of(call, "-sweep");
  batch.open(folder, {call.has("force"), call.has("resume")});
  announce(grid, batch, call);
  // A killed sweep then leaves a table that says so, and not that of an earlier one.
  write_results(grid, batch, folder, call, 0);
  const Stopwatch stopwatch;
  batch.run(simd_target, {.console = call.console});
  write_results(grid, batch, folder, call, stopwatch.seconds());

  const std::size_t failed = batch.count("failed");
  if (failed > 0) {
    call.console.error(std::to_string(failed) + " of " + count_of(grid.size(), "case") +
                       " failed. The table's error column says why.");
  }
  call.console.say("The table is " + (folder / "sweep.csv").string());
  if (batch.wants_report()) report_on(folder, call);
  batch.close();
  return failed == 0 ? exit_done : exit_failed;
}

}  // namespace

Command sweep_command() {
  const Option vary{"vary", "'PATH=VALUES'",
                    "As in 'Process/Cutting speed=50 m/min; 100 m/min' or '...=50 m/min to 200 m/min in 4'. Put a "
                    "table in [brackets]. Repeat it for a grid, of at most " +
                        std::to_string(most_sweep_cases) + " cases.",
                    true};
  const Option resume{"resume", "", "Keep finished cases even with --force. An interrupted sweep goes on without it."};
  return {"sweep",
          {"CASE.prm"},
          "Run a case for every combination of some parameters' values.",
          {vary, output_option(), set_option(), force_option(), resume, simd_option()},
          sweep};
}

}  // namespace swarf
