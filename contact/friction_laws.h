#pragma once

#include "base/section.h"
#include "contact/contact.h"

namespace swarf {

/// Declares the choice of friction on the tool, and the constants of each law. The law's coefficient must be known.
void declare_friction_law(const Section& contact, ContactLaw& law);

}  // namespace swarf
