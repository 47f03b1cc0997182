#pragma once

#include "cutting/cut_result.h"
#include "cutting/cut_settings.h"

namespace swarf {

/// Adds the case, its results and their warnings, under the keys of summary.json.
void summarise_cut(const CutSettings& cut, const CutResult& result, Summary& summary);

/// The main results, for the console.
std::string cut_results_text(const CutResult& result);

}  // namespace swarf
