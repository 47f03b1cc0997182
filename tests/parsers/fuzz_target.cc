// For libFuzzer; see scripts/fuzz. An input's first three bytes name the parser.
#include <cstddef>
#include <cstdint>

#include "tests/parsers/any_bytes.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  if (size >= 3) swarf::is_accepted(input.substr(0, 3), input.substr(3));
  return 0;
}
