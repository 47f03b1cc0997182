#pragma once

#include <optional>
#include <string>
#include <utility>

#include "base/quantities.h"

namespace swarf {

/// The values that a parameter may take, and those that it usually takes.
class AllowedRange {
 public:
  /// An SI value, or text with a unit.
  class Limit {
   public:
    Limit(double value_in_si) : value_in_si_(value_in_si) {}
    Limit(int value_in_si) : value_in_si_(value_in_si) {}
    Limit(const char* text) : text_(text) {}
    Limit(std::string text) : text_(std::move(text)) {}

    double value(const Quantity& quantity) const;
    std::string text(const Quantity& quantity) const;

   private:
    double value_in_si_ = 0;
    std::string text_;
  };

  AllowedRange at_least(Limit limit) const;
  AllowedRange above(Limit limit) const;
  AllowedRange at_most(Limit limit) const;
  AllowedRange below(Limit limit) const;

  /// A value outside these limits draws a warning that ends with `hint`.
  AllowedRange usually(Limit lowest, Limit highest, std::string hint = "") const;

  bool allows(double value, const Quantity& quantity) const;

  /// "above 0", "from -60 deg to 60 deg"; empty when any value will do.
  std::string describe(const Quantity& quantity) const;

  /// For an unusual value, "outside the usual ..." and the hint.
  std::optional<std::string> doubt(double value, const Quantity& quantity) const;

 private:
  struct End {
    Limit limit;
    bool included;
  };
  struct Usual {
    Limit lowest;
    Limit highest;
    std::string hint;
  };

  std::optional<End> lower_;
  std::optional<End> upper_;
  std::optional<Usual> usual_;
};

inline AllowedRange any_value() { return {}; }
inline AllowedRange at_least(AllowedRange::Limit limit) { return any_value().at_least(std::move(limit)); }
inline AllowedRange above(AllowedRange::Limit limit) { return any_value().above(std::move(limit)); }
inline AllowedRange at_most(AllowedRange::Limit limit) { return any_value().at_most(std::move(limit)); }

/// Both ends are allowed. For an open end, chain: above(0).at_most(1).
inline AllowedRange between(AllowedRange::Limit lowest, AllowedRange::Limit highest) {
  return at_least(std::move(lowest)).at_most(std::move(highest));
}

}  // namespace swarf
