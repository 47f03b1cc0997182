#include "base/prm_writer.h"

#include <algorithm>

#include "base/string_tools.h"

namespace swarf {
namespace {

constexpr std::size_t longest_value_on_one_line = 80;

std::string set_statement(const ParameterLedger& ledger, const ParameterDeclaration& declaration,
                          const std::string& indent, std::size_t name_width) {
  std::string start = "set " + std::string(name_of(declaration.path));
  start.append(name_width - name_of(declaration.path).size(), ' ').append(" = ");
  std::string value = replaced(declaration.used_text, "#", "\\#");

  const bool is_unset = value.empty() && ledger.assignments.find(declaration.path) == nullptr;
  if (declaration.omitted_from_used || is_unset) return indent + "# " + std::string(trimmed(start + value)) + '\n';
  if (value.size() > longest_value_on_one_line) {
    value = replaced(value, "; ", "; \\\n" + indent + std::string(start.size(), ' '));
  }
  return indent + std::string(trimmed(start + value)) + '\n';
}

std::string section_body(const ParameterLedger& ledger, const std::vector<std::string>& sections,
                         const std::string& section, const std::string& indent) {
  std::vector<const ParameterDeclaration*> used = ledger.declarations_in(section);
  std::erase_if(used, [&](const auto* one) { return !one->applies() || ledger.find(one->path) != one; });
  std::size_t name_width = 0;
  for (const auto* declaration : used) name_width = std::max(name_width, name_of(declaration->path).size());

  std::string text;
  for (const auto* declaration : used) text += set_statement(ledger, *declaration, indent, name_width);
  for (const std::string& inner : sections) {
    if (inner.empty() || section_of(inner) != section) continue;
    const std::string body = section_body(ledger, sections, inner, indent + "  ");
    if (body.empty()) continue;
    if (!text.empty()) text += '\n';
    text.append(indent).append("subsection ").append(name_of(inner)).append("\n");
    text.append(body).append(indent).append("end\n");
  }
  return text;
}

}  // namespace

std::string write_prm(const ParameterLedger& ledger) {
  return "# Every parameter as used. Running this file repeats the run.\n" +
         section_body(ledger, ledger.sections(), "", "");
}

}  // namespace swarf
