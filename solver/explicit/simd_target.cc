#include "solver/explicit/simd_target.h"

#include <hwy/targets.h>

#include <boost/algorithm/string/case_conv.hpp>
#include <cstdint>

#include "base/errors.h"

namespace swarf {
namespace {

std::string name_of(std::int64_t target) {
  if (target == HWY_AVX3) return "avx512";
  if (target == HWY_EMU128) return "scalar";
  return boost::algorithm::to_lower_copy(std::string(hwy::TargetName(target)));
}

}  // namespace

std::string choose_simd_target(const std::string& wanted, const Communicator& ranks) {
  hwy::DisableTargets(0);
  // All ranks use one set, or their logarithms would differ in the last bit.
  std::int64_t common = hwy::SupportedTargets() & HWY_TARGETS;
  MPI_Allreduce(MPI_IN_PLACE, &common, 1, MPI_INT64_T, MPI_BAND, ranks.handle());

  std::string offered = "best";
  for (; common != 0; common &= common - 1) {
    const std::int64_t target = common & -common;
    if (wanted == "best" || boost::algorithm::to_lower_copy(wanted) == name_of(target)) {
      // Wider sets have lower bits.
      hwy::DisableTargets(target - 1);
      return name_of(target);
    }
    offered += ", " + name_of(target);
  }
  throw InputError("--simd: this processor has no '" + wanted + "'. Choose one of: " + offered + ".");
}

}  // namespace swarf
