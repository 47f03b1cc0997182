#include "base/parameter_ledger.h"

#include <algorithm>

#include "base/string_tools.h"

namespace swarf {
namespace {

void add_section(std::string_view section, std::vector<std::string>& sections) {
  if (std::ranges::find(sections, section) != sections.end()) return;
  const std::string_view parent = section_of(section);
  add_section(parent, sections);
  const std::string inside_parent = path_within(parent, "");
  const auto after_siblings =
      std::find_if_not(std::ranges::find(sections, parent) + 1, sections.end(),
                       [&](const std::string& path) { return path.starts_with(inside_parent); });
  sections.emplace(after_siblings, section);
}

}  // namespace

std::string path_within(std::string_view section, std::string_view name) {
  return std::string(section).append(section.empty() ? "" : "/").append(name);
}

std::string_view section_of(std::string_view path) {
  const std::size_t slash = path.rfind('/');
  return path.substr(0, slash == std::string_view::npos ? 0 : slash);
}

std::string_view name_of(std::string_view path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string_view::npos ? path : path.substr(slash + 1);
}

const ParameterDeclaration* ParameterLedger::find(std::string_view path) const {
  const std::string key = folded(path);
  const ParameterDeclaration* first = nullptr;
  for (const ParameterDeclaration& declaration : declarations) {
    if (folded(declaration.path) != key) continue;
    if (declaration.applies()) return &declaration;
    if (first == nullptr) first = &declaration;
  }
  return first;
}

std::vector<std::string> ParameterLedger::sections() const {
  std::vector<std::string> paths{""};
  for (const ParameterDeclaration& declaration : declarations) add_section(section_of(declaration.path), paths);
  return paths;
}

std::vector<const ParameterDeclaration*> ParameterLedger::declarations_in(std::string_view section) const {
  std::vector<const ParameterDeclaration*> found;
  for (const ParameterDeclaration& declaration : declarations) {
    if (section_of(declaration.path) == section) found.push_back(&declaration);
  }
  return found;
}

std::string ParameterLedger::where(const std::string& path) const {
  const Assignment* assignment = assignments.find(path);
  if (assignment == nullptr) return path;
  return assignment->origin.text() + (assignment->origin.file.empty() ? " " : ": ") + path;
}

bool ParameterLedger::has_problem(std::string_view path, bool count_cross_checks) const {
  return std::ranges::any_of(problems, [&](const ParameterProblem& problem) {
    return folded(problem.path) == folded(path) &&
           (count_cross_checks || problem.cause != ParameterProblem::Cause::cross_check);
  });
}

}  // namespace swarf
