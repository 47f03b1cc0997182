#include "io/field_files.h"

#include <regex>

namespace swarf {
namespace {

constexpr std::size_t frame_digits = 5;

std::string frame_stem(std::string_view body, std::size_t frame) {
  std::string number = std::to_string(frame);
  if (number.size() < frame_digits) number.insert(0, frame_digits - number.size(), '0');
  return std::string(body) + '-' + number;
}

}  // namespace

std::string whole_file(std::string_view body, std::size_t frame) { return frame_stem(body, frame) + ".vtu"; }

std::string piece_file(std::string_view body, std::size_t frame, int rank) {
  return frame_stem(body, frame) + "-rank" + std::to_string(rank) + ".vtu";
}

std::string piece_list_file(std::string_view body, std::size_t frame) { return frame_stem(body, frame) + ".pvtu"; }

bool is_frame_file(std::string_view name) {
  static const std::regex pattern(R"((workpiece|tool)-\d{5,}(\.vtu|-rank\d+\.vtu|\.pvtu))");
  return std::regex_match(name.begin(), name.end(), pattern);
}

}  // namespace swarf
