#include "studies/general/prescriptions.h"

#include <cmath>

#include "base/errors.h"
#include "base/string_tools.h"
#include "studies/general/formula.h"

namespace swarf {

Prescribed parse_prescribed(const std::string& text, const Quantity& quantity) {
  if (const std::size_t bracket = text.rfind('['); bracket != std::string::npos && text.ends_with(']')) {
    const Unit measure = parse_unit_of(trimmed(text.substr(bracket + 1, text.size() - bracket - 2)), quantity);
    return [formula = parse_formula(text.substr(0, bracket)), measure](Vec2 place, double time) {
      return measure.to_si(formula(place, time));
    };
  }
  try {
    return [table = parse_table(text, Time{}, quantity)](Vec2, double time) { return table(time); };
  } catch (const InputError& error) {
    if (text.find(':') != std::string::npos) throw;
    throw InputError(error.what() + ("; a formula ends with its unit in brackets, as in \"2 * t [" +
                                     std::string(quantity.first_unit()) + "]\""));
  }
}

Prescribed Prescriptions::add(const Section& section, const std::string& name, const Quantity& quantity,
                              const std::string& description, const AllowedRange& range) {
  const std::string accepts = std::string(quantity.name) + " (" + std::string(quantity.usual_units) +
                              "); constant, a table against time, or a formula";
  Prescribed value;
  section.add_parsed(name, accepts, description,
                     [&](const std::string& text) { value = parse_prescribed(text, quantity); });
  if (value) entries_.push_back({section, name, quantity, range, value});
  return value;
}

void Prescriptions::check(std::span<const Vec2> places, double duration) const {
  constexpr int intervals = 8;
  constexpr std::size_t most_places = 1000;
  const auto check_entry = [&](const Entry& entry) {
    for (int interval = 0; interval <= intervals; ++interval) {
      const double time = duration * interval / intervals;
      for (std::size_t i = 0; i < places.size(); i += places.size() / most_places + 1) {
        const double value = entry.value(places[i], time);
        if (std::isfinite(value) && entry.range.allows(value, entry.quantity)) continue;
        const std::string need = std::isfinite(value) ? entry.range.describe(entry.quantity) : "finite";
        return entry.section.refuse(entry.name, "is not " + need + " at " + show_place(places[i]) + " and t = " +
                                                    show(time, "s") + ". In a formula x and y are in m, and t in s.");
      }
    }
  };
  for (const Entry& entry : entries_) check_entry(entry);
}

std::string show_place(Vec2 place) { return "x = " + show(place.x, "mm") + ", y = " + show(place.y, "mm"); }

}  // namespace swarf
