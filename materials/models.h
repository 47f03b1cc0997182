#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/section.h"

namespace swarf {

/// A model that a case can choose by name, with the function that declares its constants and builds it.
template <class Interface>
struct Model {
  using Declare = std::shared_ptr<const Interface>(const Section&);

  std::string name;
  Declare* declare;
};

/// Declares the switch and the constants of all models, and returns the chosen one; null if the choice is bad.
/// The first model is the default.
template <class Interface>
std::shared_ptr<const Interface> declare_choice_of(const std::vector<Model<Interface>>& models, const Section& section,
                                                   std::string_view switch_name, std::string_view description) {
  Choice<std::string>::Options options;
  for (const auto& model : models) options.emplace_back(model.name, model.name);
  std::string chosen_name;
  section.add(switch_name, chosen_name, Choice<std::string>(std::move(options), models.front().name), description);

  std::shared_ptr<const Interface> chosen;
  for (const auto& model : models) {
    const bool is_chosen = model.name == chosen_name;
    auto built = model.declare(section.only_if(is_chosen, switch_name, model.name));
    if (is_chosen) chosen = std::move(built);
  }
  return chosen;
}

}  // namespace swarf
