#pragma once

#include "cutting/cut_result.h"
#include "io/outputs.h"
#include "materials/material.h"

namespace swarf {

inline constexpr const char* face_table = "tool_face.csv";
inline constexpr const char* layer_table = "machined_layer.csv";

/// The tables of the tool's face, the machined layer and the residual stress, as far as the result has them.
/// Collective.
void write_cut_tables(const CutResult& result, const Material& material, const Outputs& outputs);

}  // namespace swarf
