#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace swarf {

inline constexpr std::string_view collection_file = "fields.pvd";
inline constexpr std::string_view frames_folder = "fields";
inline constexpr std::string_view workpiece_body = "workpiece";
inline constexpr std::string_view tool_body = "tool";

/// `workpiece-00012.vtu`: a body that one rank holds.
std::string whole_file(std::string_view body, std::size_t frame);
/// `workpiece-00012-rank3.vtu`: one rank's share of a body.
std::string piece_file(std::string_view body, std::size_t frame, int rank);
/// `workpiece-00012.pvtu`: the list of those shares.
std::string piece_list_file(std::string_view body, std::size_t frame);

/// Whether `name` is one of the above, rather than a user's file.
bool is_frame_file(std::string_view name);

}  // namespace swarf
