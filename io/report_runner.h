#pragma once

#include <filesystem>
#include <string>

namespace swarf {

struct ReportOutcome {
  bool written = false;
  std::string message;  ///< For the user: where the report is, or why there is none and how to get it.
};

/// Writes `report.html` from the outputs in `folder`. Not collective: call it on one rank.
/// Of $SWARF_PYTHON, /usr/bin/python3 and the python3 on the PATH, the first that has the modules does the work.
ReportOutcome make_report(const std::filesystem::path& folder);

}  // namespace swarf
