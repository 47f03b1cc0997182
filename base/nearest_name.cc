#include "base/nearest_name.h"

#include <algorithm>
#include <limits>
#include <numeric>

#include "base/string_tools.h"

namespace swarf {
namespace {

/// Insertions, deletions, substitutions and swaps of neighbours count one each.
std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> two_back(b.size() + 1), previous(b.size() + 1), current(b.size() + 1);
  std::iota(previous.begin(), previous.end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    current[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      current[j] = std::min({previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) current[j] = std::min(current[j], two_back[j - 2] + 1);
    }
    two_back.swap(previous);
    previous.swap(current);
  }
  return previous.back();
}

constexpr std::size_t unrelated = std::numeric_limits<std::size_t>::max();

/// Typing slips rank first, then names with a word left out or added, as "speed" for "Cutting speed".
std::size_t remoteness(const std::string& name, const std::string& candidate) {
  const std::string& shorter = name.size() < candidate.size() ? name : candidate;
  const std::string& longer = name.size() < candidate.size() ? candidate : name;
  const std::size_t allowed_slips = longer.size() / 3;
  const std::size_t extra_letters = longer.size() - shorter.size();
  if (extra_letters <= allowed_slips) {
    if (const std::size_t slips = edit_distance(name, candidate); slips <= allowed_slips) return slips;
  }
  constexpr std::size_t shortest_word = 4;
  constexpr std::size_t after_all_slips = 1000;
  if (shorter.size() >= shortest_word && longer.find(shorter) != std::string::npos) {
    return after_all_slips + extra_letters;
  }
  return unrelated;
}

}  // namespace

std::optional<std::string> nearest_name(std::string_view name, const std::vector<std::string>& candidates) {
  const std::string folded_name = folded(name);
  std::optional<std::string> nearest;
  std::size_t least = unrelated;
  for (const std::string& candidate : candidates) {
    if (const std::size_t distance = remoteness(folded_name, folded(candidate)); distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

}  // namespace swarf
