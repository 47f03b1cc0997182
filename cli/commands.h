#pragma once

#include "cli/command.h"
#include "studies/case.h"

namespace swarf {

Command run_command();
Command check_command();
Command sweep_command();
Command theory_command();
Command compare_command();
Command calibrate_command();
Command fit_command();
Command report_command();
Command materials_command();
Command parameters_command();

// For the commands that take a case.
Option set_option();
Option output_option();
Option force_option();
Option simd_option();

/// The case named by the first operand, with --set applied. Its warnings are printed.
Case case_of(const Invocation& call, const std::string& used_before = "");

/// From --output, or else named after the case.
std::filesystem::path output_folder_of(const Invocation& call, const std::string& suffix);

/// Rank 0 writes the report, and says where it is or how to get it. Collective.
bool report_on(const std::filesystem::path& folder, const Invocation& call);

}  // namespace swarf
