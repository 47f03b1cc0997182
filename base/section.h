#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/allowed_range.h"
#include "base/data_table.h"
#include "base/quantities.h"
#include "base/table.h"

namespace swarf {

struct Count {
  explicit Count(int value) : default_text(std::to_string(value)) {}
  explicit Count(Required) {}
  std::optional<std::string> default_text;
};

struct Flag {
  bool default_value = false;
};

struct Text {
  explicit Text(std::string text) : default_text(std::move(text)) {}
  explicit Text(Required) {}
  std::optional<std::string> default_text;
};

template <typename T>
struct Choice {
  using Options = std::vector<std::pair<std::string, T>>;

  Choice(Options named_values, std::string default_name)
      : options(std::move(named_values)), default_text(std::move(default_name)) {}
  Choice(Options named_values, Required) : options(std::move(named_values)) {}

  Options options;
  std::optional<std::string> default_text;
};

struct ParameterDeclaration;
struct ParameterLedger;

/// A handle to one subsection of Parameters. Each add() declares a parameter and reads it into its target at once.
/// A bad or missing value is recorded and leaves the target untouched, so that one run reports every mistake.
class Section {
 public:
  /// Stores a value in the target, or throws InputError.
  using Reader = std::function<void(const std::string& text)>;

  Section subsection(std::string_view name) const;

  /// The subsections that the user names, as in "Boundary left" for the kind "Boundary", in the order of the case.
  /// An inactive view adds one called NAME, for the reference.
  std::vector<std::pair<std::string, Section>> named_subsections(std::string_view kind) const;

  /// A view for the parameters that apply only when `switch_name` is `value`. While it is inactive, their targets
  /// stay untouched, values from the defaults layer are ignored, and values from the user's case are refused.
  Section only_if(bool active, std::string_view switch_name, std::string_view value) const;
  bool is_active() const { return unmet_condition_.empty(); }

  void add(std::string_view name, double& target, const Quantity& quantity, const AllowedRange& range,
           std::string_view description) const;

  /// A default that is a word, such as "automatic", stands for no value. With any other default, "none" does.
  void add(std::string_view name, std::optional<double>& target, const Quantity& quantity, const AllowedRange& range,
           std::string_view description) const;

  /// A constant, or a table against temperature.
  void add(std::string_view name, Table& target, const Quantity& quantity, const AllowedRange& range,
           std::string_view description) const;

  void add(std::string_view name, int& target, const Count& count, const AllowedRange& range,
           std::string_view description) const;
  void add(std::string_view name, bool& target, Flag flag, std::string_view description) const;
  void add(std::string_view name, std::string& target, const Text& text, std::string_view description) const;

  /// The name of a CSV file, or the rows inline. The target is empty when the parameter is not set.
  void add(std::string_view name, DataTable& target, const Columns& columns, std::string_view description) const;

  /// A required file that is too large to copy into used.prm, which gets its absolute path.
  void add_file(std::string_view name, std::filesystem::path& target, std::string_view description) const;

  /// A value with a syntax of its own, which is not set by default. `read` is called only if it is set.
  void add_parsed(std::string_view name, std::string accepts, std::string_view description, const Reader& read) const;

  template <typename T>
  void add(std::string_view name, std::type_identity_t<T>& target, const Choice<T>& choice,
           std::string_view description) const {
    std::vector<std::string> names;
    names.reserve(choice.options.size());
    for (const auto& option : choice.options) names.push_back(option.first);
    if (const auto chosen = add_choice(name, names, choice.default_text, description)) {
      target = choice.options[*chosen].second;
    }
  }

  /// Whether the case or --set gives a value. An empty value counts as none.
  bool given(std::string_view name) const;

  /// Like given(), but the defaults layer counts too.
  bool has(std::string_view name) const;

  /// Whether it has this word as its value. It need not be declared yet.
  bool is(std::string_view name, std::string_view word) const;

  /// Whether a problem with this parameter is on record, so that a cross-check would only add noise.
  bool failed(std::string_view name) const;

  /// "case.prm:12: Tool/Rake angle", "--set Tool/Rake angle", or the bare path of a default.
  std::string where(std::string_view name) const;

  /// These record the result of a cross-check. Say why, and give the cure. An inactive view records nothing.
  void refuse(std::string_view name, std::string_view message) const;
  void warn(std::string_view name, std::string_view message) const;

  /// The value as a path, relative to the file that set it; empty if it is not set.
  std::filesystem::path resolve_path(std::string_view name) const;

  /// Puts into used.prm what a declared `automatic` came to, where the other lines there would make it come to another.
  void resolve_in_used(std::string_view name, const std::string& value) const;

  /// Makes a declared parameter a comment in used.prm, for one whose effect the others there already hold.
  void omit_from_used(std::string_view name) const;

 private:
  friend class Parameters;

  explicit Section(std::shared_ptr<ParameterLedger> ledger) : ledger_(std::move(ledger)) {}

  std::string path_of(std::string_view name) const;
  ParameterDeclaration& declare(std::string_view name, std::string accepts, std::optional<std::string> default_text,
                                std::string_view description, const Reader& read) const;
  std::optional<std::size_t> add_choice(std::string_view name, const std::vector<std::string>& options,
                                        const std::optional<std::string>& default_text,
                                        std::string_view description) const;
  void check_range(std::string_view name, std::string_view text, const std::vector<double>& values,
                   const Quantity& quantity, const AllowedRange& range) const;

  std::shared_ptr<ParameterLedger> ledger_;
  std::string path_;
  std::string condition_;        ///< all the conditions of this view, in words
  std::string unmet_condition_;  ///< the first that does not hold
  std::string unmet_switch_;     ///< the path of its switch
  bool switch_failed_ = false;   ///< a switch had a bad value, so nobody knows which parameters apply
};

}  // namespace swarf
