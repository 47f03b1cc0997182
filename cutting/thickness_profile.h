#pragma once

#include "cutting/cut_settings.h"

namespace swarf {

/// Declares how the uncut thickness varies along the cut, once its largest value and the length of cut are known.
void declare_thickness_profile(const Section& process, CutSettings& cut);

}  // namespace swarf
