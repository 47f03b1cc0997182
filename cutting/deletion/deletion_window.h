#pragma once

#include "cutting/work_window.h"

namespace swarf {

/// A window on a grid of rows and columns, in which the chip parts by the deletion of elements.
std::unique_ptr<WorkWindow> make_deletion_window(const CutSettings& cut, const WorkGrid& grid, const WindowSize& size,
                                                 const Communicator& ranks);

}  // namespace swarf
