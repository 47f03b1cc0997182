#include "base/parameter_problems.h"

#include <algorithm>
#include <optional>
#include <set>

#include "base/nearest_name.h"
#include "base/string_tools.h"

namespace swarf {
namespace {

/// A guess compares a name with all the others, and only the first problems are shown.
constexpr std::size_t most_guesses = 300;

struct UnknownName {
  std::string message;
  std::string intended_path;  ///< a guess at the parameter that was meant; may be empty
};

std::string place(std::string_view section) {
  return section.empty() ? "outside any subsection" : "in subsection " + in_quotes(section);
}

/// The right name in the wrong place is likelier than a slip nearby, and that likelier than a slip far away.
std::optional<std::string> intended_path(std::string_view path, const std::vector<std::string>& known_paths) {
  std::vector<std::string> names;
  std::vector<std::string> names_nearby;
  for (const std::string& known : known_paths) {
    if (folded(name_of(known)) == folded(name_of(path))) return known;
    names.emplace_back(name_of(known));
    if (folded(section_of(known)) == folded(section_of(path))) names_nearby.push_back(names.back());
  }
  if (const auto name = nearest_name(name_of(path), names_nearby)) return path_within(section_of(path), *name);
  const auto name = nearest_name(name_of(path), names);
  if (!name) return std::nullopt;
  return known_paths[static_cast<std::size_t>(std::ranges::find(names, *name) - names.begin())];
}

std::string cure(std::string_view path, const std::optional<std::string>& intended) {
  if (!intended) return "\"swarf parameters\" lists the names";
  if (folded(name_of(path)) == folded(name_of(*intended))) return "it belongs " + place(section_of(*intended));
  const bool is_nearby = folded(section_of(path)) == folded(section_of(*intended));
  const std::string question = "did you mean " + in_quotes(name_of(*intended));
  return is_nearby ? question + '?' : question + ' ' + place(section_of(*intended)) + '?';
}

/// The outermost subsection of `path` that is not among `sections`; empty if all are.
std::string_view unknown_section_of(std::string_view path, const std::vector<std::string>& sections) {
  std::string_view unknown;
  for (auto section = section_of(path); !section.empty(); section = section_of(section)) {
    if (std::ranges::count(sections, folded(section), folded) == 0) unknown = section;
  }
  return unknown;
}

std::vector<UnknownName> unknown_names(const ParameterLedger& ledger) {
  const std::vector<std::string> sections = ledger.sections();
  std::vector<std::string> parameters;
  for (const ParameterDeclaration& declaration : ledger.declarations) parameters.push_back(declaration.path);

  std::vector<UnknownName> unknowns;
  for (const Assignment& assignment : ledger.assignments.all()) {
    const std::string& path = assignment.path;
    if (ledger.find(path) != nullptr) continue;
    if (unknowns.size() >= most_guesses) {
      unknowns.push_back({ledger.where(path) + ": no such parameter", ""});
      continue;
    }
    const std::string_view section = unknown_section_of(path, sections);
    const auto intended_section = section.empty() ? std::nullopt : intended_path(section, sections);
    const auto intended = intended_path(path, parameters);
    if (section.empty() || (!intended_section && intended)) {
      unknowns.push_back({ledger.where(path) + ": no such parameter; " + cure(path, intended), intended.value_or("")});
      continue;
    }
    const auto depth = static_cast<std::size_t>(std::ranges::count(section, '/'));
    unknowns.push_back({assignment.subsection_origins.at(depth).text() + ": there is no subsection " +
                            in_quotes(section) + "; " + cure(section, intended_section),
                        intended_section ? *intended_section + path.substr(section.size()) : ""});
  }
  return unknowns;
}

const UnknownName* explanation_of(const ParameterProblem& problem, const std::vector<UnknownName>& unknowns) {
  if (problem.cause != ParameterProblem::Cause::missing_value) return nullptr;
  const auto found = std::ranges::find_if(
      unknowns, [&](const UnknownName& unknown) { return folded(unknown.intended_path) == folded(problem.path); });
  return found == unknowns.end() ? nullptr : &*found;
}

std::string state_of_switch(const ParameterLedger& ledger, const std::string& path) {
  const ParameterDeclaration* declaration = ledger.find(path);
  if (declaration == nullptr || declaration->used_text.empty()) return "";
  const Assignment* assignment = ledger.assignments.find(path);
  return ", but " + std::string(name_of(path)) + " is " + in_quotes(declaration->used_text) + " (" +
         (assignment != nullptr ? assignment->origin.text() : "the default") + ")";
}

/// For a value that the user set although none of its conditions holds.
std::optional<std::string> needless_value(const ParameterLedger& ledger, const Assignment& assignment) {
  const ParameterDeclaration* first = ledger.find(assignment.path);
  if (assignment.is_default || assignment.value.empty()) return std::nullopt;
  if (first == nullptr || first->applies() || first->switch_failed) return std::nullopt;

  std::vector<std::string> conditions;
  for (const ParameterDeclaration& other : ledger.declarations) {
    const bool is_new = std::ranges::count(conditions, other.unmet_condition) == 0;
    if (other.path == first->path && is_new) conditions.push_back(other.unmet_condition);
  }
  return ledger.where(first->path) + ": applies only when " + joined(conditions, " or ") +
         state_of_switch(ledger, first->unmet_switch) + "; remove it, or change " +
         std::string(name_of(first->unmet_switch));
}

std::vector<std::string> list_problems(const ParameterLedger& ledger, bool all_declared) {
  std::vector<std::string> messages;
  std::set<std::string> reported;
  const auto report = [&](const std::string& message) {
    if (reported.insert(message).second) messages.push_back(message);
  };

  const std::vector<UnknownName> unknowns = unknown_names(ledger);
  if (all_declared) {
    for (const UnknownName& unknown : unknowns) report(unknown.message);
  }
  for (const ParameterProblem& problem : ledger.problems) {
    const UnknownName* explanation = explanation_of(problem, unknowns);
    // Until all is declared the explanation is a guess, so the problem itself is stated too.
    if (explanation == nullptr || !all_declared) report(problem.message);
    if (explanation != nullptr) report(explanation->message);
  }
  for (const Assignment& assignment : ledger.assignments.all()) {
    if (const auto message = needless_value(ledger, assignment)) report(*message);
  }
  return messages;
}

}  // namespace

std::vector<std::string> problems_so_far(const ParameterLedger& ledger) { return list_problems(ledger, false); }

std::vector<std::string> all_problems(const ParameterLedger& ledger) { return list_problems(ledger, true); }

}  // namespace swarf
