#pragma once

#include "base/archive.h"
#include "contact/contact.h"

namespace swarf {

void keep_fields(Archive& archive, FaceLoad& load);
void keep_fields(Archive& archive, ContactTotals& totals);

/// What changes in a run. The tool's shape and settings come from the case.
void keep_fields(Archive& archive, Tool& tool);

}  // namespace swarf
