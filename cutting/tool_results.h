#pragma once

#include <vector>

#include "contact/tool_face.h"
#include "cutting/cut_result.h"

namespace swarf {

/// From the flank to the rake face, as far as the stations are close or the work touched.
std::vector<FaceStation> face_stations(const ToolFace& face, const std::vector<FaceLoad>& loads,
                                       const std::vector<double>& temperatures);

FaceFigures figures_of(const std::vector<FaceStation>& stations);

}  // namespace swarf
