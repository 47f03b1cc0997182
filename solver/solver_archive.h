#pragma once

#include "contact/contact_archive.h"
#include "solver/balance.h"

namespace swarf {

void keep_fields(Archive& archive, Balance& balance);

}  // namespace swarf
