// Properties that hold for any input. The generator's seed is fixed, and a failure prints the input.
#include <algorithm>
#include <random>
#include <sstream>

#include "base/assignments.h"
#include "base/data_table.h"
#include "base/string_tools.h"
#include "mesh/import/mesh_file.h"
#include "tests/base/input_helpers.h"
#include "tests/parsers/any_bytes.h"

namespace swarf {
namespace {

std::string bytes_of(const std::string& file) {
  std::ostringstream bytes;
  bytes << std::ifstream(std::filesystem::path(SWARF_SOURCE_DIR) / file, std::ios::binary).rdbuf();
  return bytes.str();
}

class Parsers : public InEmptyFolder {
 protected:
  std::size_t below(std::size_t count) { return random_() % count; }
  std::string one_of(const std::vector<std::string>& options) { return options[below(options.size())]; }

  double any_number() {
    return std::ldexp(static_cast<double>(random_() >> 11), static_cast<int>(below(80)) - 93) * (below(2) ? 1 : -1);
  }

  std::string in_any_case(std::string text) {
    for (char& letter : text) {
      if (below(2) && letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
    }
    return text;
  }

  /// ASCII text as some editor on some system would save it. A tilde stands for the micro sign.
  std::string saved(const std::string& text) {
    enum Form : std::size_t { utf8, marked_utf8, western, utf16_little, utf16_big, forms };
    const std::size_t form = below(forms);
    std::u16string units = form == utf8 || form == western ? u"" : u"\uFEFF";
    const std::u16string line_end = std::array{u"\n", u"\r\n", u"\r"}[below(3)];
    for (const char letter : text) {
      char16_t unit = letter == '~' ? u'\u00B5' : static_cast<char16_t>(letter);
      if (letter == ' ' && below(4) == 0) unit = u'\u00A0';
      if (letter == '-' && form != western && below(2)) unit = u'\u2212';
      units += letter == '\n' ? line_end : std::u16string(1, unit);
    }
    if (form == utf8 || form == marked_utf8) return std::filesystem::path(units).string();
    std::string bytes;
    for (const char16_t unit : units) {
      if (form == utf16_big) bytes += static_cast<char>(unit >> 8);
      bytes += static_cast<char>(unit & 0xFF);
      if (form == utf16_little) bytes += static_cast<char>(unit >> 8);
    }
    return bytes;
  }

  std::string damaged(std::string bytes) {
    for (std::size_t edits = 1 + below(3); edits > 0 && !bytes.empty(); --edits) {
      const std::string copy = bytes.substr(below(bytes.size()), below(30));
      const std::string stray(1, static_cast<char>(random_()));
      const std::string piece =
          one_of({"", copy, stray, "\n", ",", ";", "\"", "-", "0", "1e999", "9223372036854775807"});
      bytes.replace(below(bytes.size()), below(4), piece);
    }
    return bytes;
  }

 private:
  std::mt19937_64 random_{1045};
};

TEST_F(Parsers, ReadAValueHoweverItWasSaved) {
  for (int trial = 0; trial < 500; ++trial) {
    const double number = any_number();
    const std::string unit = one_of({"~m", "um", "micron"});
    const std::string bytes =
        saved(in_any_case("subsection Tool # 5 ~m\n\n set Edge radius = " + shortest_text(number) +
                          one_of({"", " ", " \\\n "}) + unit + "\nend" + one_of({"", "\n"})));
    SCOPED_TRACE(testing::PrintToString(bytes));
    const Assignments assignments = Assignments::from_text(bytes);
    const Assignment* radius = assignments.find("Tool/Edge radius");
    ASSERT_NE(radius, nullptr);
    EXPECT_EQ(radius->origin.line, 3);
    EXPECT_DOUBLE_EQ(parse_quantity(radius->value, Length{}), number * 1e-6);
  }
}

TEST_F(Parsers, ReadATableHoweverItWasSaved) {
  for (int trial = 0; trial < 300; ++trial) {
    const std::string separator = one_of({",", ";", "\t"});
    const std::string quote = one_of({"", "\""});
    const std::string mark = separator == "," && quote.empty() ? "." : one_of({".", ","});
    const auto row = [&](std::vector<std::string> cells) {
      for (std::string& cell : cells) cell = quote + cell + quote;
      return joined(cells, separator) + '\n' + one_of({"", "", "\n", separator + separator + '\n'});
    };
    std::string text = one_of({"", "Insert 4, as measured\n\n", "sep=" + separator + '\n'});
    text += below(2) ? row({"note", "x [m]", "y (m)"}) : row({"note", "x", "y"}) + row({"", "m", "[m]"});
    std::vector<double> expected(1 + below(10));
    for (double& x : expected) {
      x = any_number();
      text += row({one_of({"", "worn"}), replaced(shortest_text(x), ".", mark), "0" + mark + "5"});
    }
    const std::string bytes = saved(in_any_case(text));
    SCOPED_TRACE(testing::PrintToString(bytes));
    const DataTable table = DataTable::from_csv_text(bytes, "t.csv", {{{"y", Length{}}, {"x", Length{}}}});
    EXPECT_THAT(table.column("x"), testing::Pointwise(testing::DoubleEq(), expected));
    EXPECT_THAT(table.column("y"), testing::Each(0.5));
  }
}

TEST_F(Parsers, ReadAMeshHoweverItWasSaved) {
  for (const std::string name : {"plate-2.2.msh", "plate-4.1.msh", "plate-cae.inp"}) {
    const std::string text = bytes_of("tests/mesh/files/" + name);
    write(name, text);
    const NamedMesh clean = read_mesh_file(name, 1);
    for (int trial = 0; trial < 40; ++trial) {
      const std::string bytes = saved(in_any_case(replaced(text, "\n", one_of({"\n", " \n\n"}))));
      SCOPED_TRACE(testing::PrintToString(bytes));
      write(name, bytes);
      const NamedMesh mesh = read_mesh_file(name, 1);
      EXPECT_EQ(mesh.points, clean.points);
      EXPECT_EQ(mesh.elements, clean.elements);
      EXPECT_EQ(mesh.sets.size(), clean.sets.size());
    }
  }
}

TEST_F(Parsers, RefuseADamagedFileOrKeepTheirPromises) {
  for (const std::string file :
       {"examples/own-material.prm", "tests/parsers/value.txt", "tests/parsers/table.csv",
        "tests/mesh/files/plate-2.2.msh", "tests/mesh/files/plate-4.1.msh", "tests/mesh/files/plate-cae.inp"}) {
    const std::string ending = file.substr(file.size() - 3);
    const std::string clean = bytes_of(file);
    ASSERT_TRUE(is_accepted(ending, clean)) << file;
    constexpr int trials = 1000;
    int accepted = 0;
    for (int trial = 0; trial < trials; ++trial) {
      const std::string bytes = damaged(clean);
      EXPECT_NO_THROW(accepted += is_accepted(ending, bytes)) << testing::PrintToString(bytes);
    }
    EXPECT_GT(accepted, 0) << file;
    EXPECT_LT(accepted, trials) << file;
  }
}

}  // namespace
}  // namespace swarf
