#pragma once

#include <cstddef>
#include <span>
#include <string>

namespace swarf {

/// The text of a binary array in VTK's XML formats: a UInt64 header and one zlib block, each in base64.
/// Appended raw data would be smaller, but would leave a file that XML parsers refuse.
std::string vtk_binary(std::span<const std::byte> bytes);

}  // namespace swarf
