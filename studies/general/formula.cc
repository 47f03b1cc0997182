#include "studies/general/formula.h"

#include <deal.II/base/function_parser.h>

#include <iostream>
#include <memory>
#include <numbers>
#include <sstream>

#include "base/errors.h"
#include "base/string_tools.h"

namespace swarf {
namespace {

/// The parser would take "0,5 * x" for a list, and give its last item.
bool has_bare_comma(const std::string& text) {
  int depth = 0;
  for (const char letter : text) {
    depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
    if (letter == ',' && depth == 0) return true;
  }
  return false;
}

/// deal.II parses at the first evaluation, and writes its complaint to the terminal. Empty if there is none.
std::string complaint_of(const Prescribed& formula) {
  const std::ostringstream written;
  std::streambuf* terminal = std::cerr.rdbuf(written.rdbuf());
  std::string complaint;
  try {
    formula({}, 0);
  } catch (const std::exception&) {
    const std::string text = written.str();
    const std::size_t start = text.find('<') + 1;
    complaint = start > 0 ? text.substr(start, text.find(">\n") - start) : "its syntax is wrong";
  }
  std::cerr.rdbuf(terminal);
  return complaint;
}

}  // namespace

Prescribed parse_formula(const std::string& text) {
  if (has_bare_comma(text)) throw InputError("a formula takes a decimal point, not a comma");
  if (text.find("rand") != std::string::npos) throw InputError("a random value would differ between ranks; remove it");
  // Time is a third coordinate, so that evaluating changes nothing.
  const auto parser = std::make_shared<dealii::FunctionParser<3>>();
  parser->initialize("x,y,t", text, {{"pi", std::numbers::pi}});
  Prescribed formula = [parser](Vec2 place, double time) { return parser->value({place.x, place.y, time}); };
  if (const std::string complaint = complaint_of(formula); !complaint.empty()) {
    throw InputError("cannot read the formula " + in_quotes(text) + " (" + complaint +
                     "); it may use x, y, t, pi, + - * / ^ and functions such as sin");
  }
  return formula;
}

}  // namespace swarf
