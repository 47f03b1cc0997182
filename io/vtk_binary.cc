#include "io/vtk_binary.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <vector>

namespace swarf {
namespace {

std::string base64(std::span<const std::byte> bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  for (std::size_t group = 0; 3 * group < bytes.size(); ++group) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - 3 * group);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < count; ++i)
      bits |= std::to_integer<std::uint32_t>(bytes[3 * group + i]) << (16 - 8 * i);
    for (std::size_t i = 0; i <= count; ++i) text[4 * group + i] = digits[(bits >> (18 - 6 * i)) % digits.size()];
  }
  return text;
}

std::vector<std::byte> compressed(std::span<const std::byte> bytes) {
  uLongf size = compressBound(bytes.size());
  std::vector<std::byte> block(size);
  const int status = compress2(reinterpret_cast<Bytef*>(block.data()), &size,
                               reinterpret_cast<const Bytef*>(bytes.data()), bytes.size(), Z_BEST_SPEED);
  if (status != Z_OK) throw std::runtime_error(std::string("Cannot compress the fields: ") + zError(status) + ".");
  block.resize(size);
  return block;
}

}  // namespace

std::string vtk_binary(std::span<const std::byte> bytes) {
  // The header: the number of blocks, the size of a block and of the last one, then each one's compressed size.
  if (bytes.empty()) {
    constexpr std::array<std::uint64_t, 3> no_blocks{};
    return base64(std::as_bytes(std::span(no_blocks)));
  }
  const auto block = compressed(bytes);
  const std::array<std::uint64_t, 4> header{1, bytes.size(), bytes.size(), block.size()};
  return base64(std::as_bytes(std::span(header))) + base64(block);
}

}  // namespace swarf
