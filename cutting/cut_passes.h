#pragma once

#include "cutting/cut_result.h"
#include "cutting/cut_settings.h"

namespace swarf {

/// The work that the next pass meets, once what this one left has rested. Throws RunError.
std::vector<LayerRow> work_for_next_pass(const CutSettings& cut, const CutResult& pass);

}  // namespace swarf
