#pragma once

#include <string>
#include <vector>

#include "studies/sweep/batch.h"
#include "studies/sweep/grid.h"

namespace swarf {

/// Text as one cell of a CSV file: on one line, quoted if need be, and never read by a spreadsheet as a formula.
std::string text_cell(const std::string& text);

/// sweep.csv: the varied values, status, error, folder, every other key of the summaries, and the warnings.
std::string sweep_table(const Grid& grid, const std::vector<BatchCase>& cases);

}  // namespace swarf
