#include "base/allowed_range.h"

namespace swarf {

double AllowedRange::Limit::value(const Quantity& quantity) const {
  return text_.empty() ? value_in_si_ : parse_quantity(text_, quantity);
}

std::string AllowedRange::Limit::text(const Quantity& quantity) const {
  if (!text_.empty()) return text_;
  if (value_in_si_ == 0) return parse_unit(quantity.first_unit()).offset == 0 ? "0" : "0 K";
  return show(value_in_si_, quantity.first_unit());
}

AllowedRange AllowedRange::at_least(Limit limit) const {
  AllowedRange range = *this;
  range.lower_ = End{std::move(limit), true};
  return range;
}

AllowedRange AllowedRange::above(Limit limit) const {
  AllowedRange range = *this;
  range.lower_ = End{std::move(limit), false};
  return range;
}

AllowedRange AllowedRange::at_most(Limit limit) const {
  AllowedRange range = *this;
  range.upper_ = End{std::move(limit), true};
  return range;
}

AllowedRange AllowedRange::below(Limit limit) const {
  AllowedRange range = *this;
  range.upper_ = End{std::move(limit), false};
  return range;
}

AllowedRange AllowedRange::usually(Limit lowest, Limit highest, std::string hint) const {
  AllowedRange range = *this;
  range.usual_ = Usual{std::move(lowest), std::move(highest), std::move(hint)};
  return range;
}

bool AllowedRange::allows(double value, const Quantity& quantity) const {
  const auto in_order = [](double low, double high, bool may_equal) { return may_equal ? low <= high : low < high; };
  return (!lower_ || in_order(lower_->limit.value(quantity), value, lower_->included)) &&
         (!upper_ || in_order(value, upper_->limit.value(quantity), upper_->included));
}

std::string AllowedRange::describe(const Quantity& quantity) const {
  if (lower_ && upper_ && lower_->included && upper_->included) {
    return "from " + lower_->limit.text(quantity) + " to " + upper_->limit.text(quantity);
  }
  std::string text;
  if (lower_) text += (lower_->included ? "at least " : "above ") + lower_->limit.text(quantity);
  if (lower_ && upper_) text += " and ";
  if (upper_) text += (upper_->included ? "at most " : "below ") + upper_->limit.text(quantity);
  return text;
}

std::optional<std::string> AllowedRange::doubt(double value, const Quantity& quantity) const {
  if (!usual_ || (value >= usual_->lowest.value(quantity) && value <= usual_->highest.value(quantity))) return {};
  const std::string text =
      "outside the usual " + usual_->lowest.text(quantity) + " to " + usual_->highest.text(quantity);
  return usual_->hint.empty() ? text : text + "; " + usual_->hint;
}

}  // namespace swarf
