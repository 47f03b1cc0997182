#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/section.h"
#include "solver/loading.h"

namespace swarf {

/// A constant, a table against time, or a formula with its unit in brackets. Throws InputError.
Prescribed parse_prescribed(const std::string& text, const Quantity& quantity);

/// Declares the values that one subsection prescribes, and checks them once it is known where and when they apply.
class Prescriptions {
 public:
  /// The result is empty if the value is not set.
  Prescribed add(const Section& section, const std::string& name, const Quantity& quantity,
                 const std::string& description, const AllowedRange& range = any_value());

  /// Refuses a value that is out of range or not finite, at one of the places and one of several times.
  void check(std::span<const Vec2> places, double duration) const;

 private:
  struct Entry {
    Section section;
    std::string name;
    Quantity quantity;
    AllowedRange range;
    Prescribed value;
  };
  std::vector<Entry> entries_;
};

inline double value_or_zero(const Prescribed& value, Vec2 place, double time) { return value ? value(place, time) : 0; }

/// "x = 1 mm, y = 2 mm".
std::string show_place(Vec2 place);

}  // namespace swarf
