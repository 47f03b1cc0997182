#include <cmath>

#include "base/assignments.h"
#include "base/data_table.h"
#include "base/input_limits.h"
#include "base/share_folder.h"
#include "base/text_file.h"
#include "tests/base/input_helpers.h"

namespace swarf {
namespace {

using namespace std::string_view_literals;
using testing::ElementsAre;
using testing::HasSubstr;

using TextFiles = InEmptyFolder;
using PrmFiles = InEmptyFolder;

TEST_F(TextFiles, ReadTheSameInEveryEncodingAndLineEnding) {
  for (const std::string_view bytes : {"5°\n"sv, "\xEF\xBB\xBF\x35°\r\n"sv, "5\xB0\r"sv, "\xFF\xFE\x35\0\xB0\0\n\0"sv,
                                       "\xFE\xFF\0\x35\0\xB0\0\n"sv, "5\0\xB0\0\n\0"sv}) {
    write("text", bytes);
    EXPECT_EQ(read_text_file("text"), "5°\n");
  }
}

TEST_F(TextFiles, MayMixCodePagesOrEndAsUnderDos) {
  EXPECT_EQ(normalize_text("5 µm # 20 \xB0\n\x1A"), "5 µm # 20 °\n");
  EXPECT_EQ(normalize_text("\xFF\xFE\0\0\xB0\0\0\0"sv), "°");
  EXPECT_EQ(normalize_text("W/(m\xB2\xA0\xB7\xA0\xB0\x43)"), "W/(m² · °C)");
}

TEST_F(PrmFiles, MayHaveCommentsButNotValuesInAnUnknownCodePage) {
  const std::string steel_in_cyrillic = "\xD1\xF2\xE0\xEB\xFC";
  EXPECT_EQ(Assignments::from_text("set A = 5 \xB5m # \x81\x8E " + steel_in_cyrillic).find("A")->value, "5 µm");
  EXPECT_THAT(refusal_of([&] { Assignments::from_text("\nset Name = " + steel_in_cyrillic); }),
              HasSubstr("text:2: this line is neither in UTF-8"));
}

TEST_F(PrmFiles, NameFilesAsOnWindows) {
  write("Parts/Tool \u2013 new.prm", "set A = 1");
  write("case.prm", "include parts\\TOOL \u2013 new.PRM");
  EXPECT_EQ(Assignments::from_file("case.prm").find("A")->value, "1");
  write("Parts/tool \u2013 new.prm", "set A = 2");
  EXPECT_THAT(refusal_of([] { Assignments::from_file("case.prm"); }), HasSubstr("cannot open"));
}

TEST_F(PrmFiles, HaveLimits) {
  std::string many_statements;
  for (std::size_t i = 0; i < 2 * input_limits::statements; ++i) many_statements += "x\n";
  write("half", '#' + std::string(input_limits::file_mebibytes << 19, ' '));
  const std::pair<std::string, const char*> cases[] = {
      {std::string(input_limits::file_lines, '\n'), "at most 2000000 lines"},
      {many_statements, "at most 100000 statements"},
      {"subsection " + std::string(input_limits::name_length + 1, 'a'), "at most 200 characters"},
      {"include half\ninclude half", "16 MiB in all"},
  };
  for (const auto& bad : cases) {
    EXPECT_THAT(refusal_of([&] { Assignments::from_text(bad.first); }), HasSubstr(bad.second));
  }
}

TEST_F(TextFiles, LoseTheirTypography) {
  EXPECT_EQ(normalize_text("\u201C\u22125\u00A0mm\u201D"), "\"-5 mm\"");
  EXPECT_EQ(normalize_text("\x93\x96\x35\xA0mm\x94"), "\"-5 mm\"");
}

TEST_F(TextFiles, AreRefusedByNameWhenMissingBinaryOrHuge) {
  write("folder/book.xlsx", "PK\3\4\0\0"sv);
  write("huge", "");
  std::filesystem::resize_file("huge", (input_limits::file_mebibytes << 20) + 1);
  const auto refusal = [](const char* file) { return refusal_of([&] { read_text_file(file); }); };
  EXPECT_THAT(refusal("absent"), HasSubstr("absent: cannot open the file: No such file"));
  EXPECT_THAT(refusal("folder"), HasSubstr("folder: this is a folder"));
  EXPECT_THAT(refusal("folder/book.xlsx"), HasSubstr("book.xlsx: this is not text"));
  EXPECT_THAT(refusal("huge"), HasSubstr("at most 16 MiB"));
}

std::string setting(const Assignments& assignments, std::string_view path) {
  const Assignment* assignment = assignments.find(path);
  return assignment == nullptr ? "unset" : assignment->value + " at " + assignment->origin.text();
}

TEST_F(PrmFiles, KeepEachValueWithItsLine) {
  const Assignments assignments = Assignments::from_text(
      "# C:\\cases\\\n"
      "set Title = insert \\#4 # a comment\n"
      "Subsection Tool\n"
      "  SET rake  ANGLE = 5 \\\n"
      "                    deg\n"
      "end\n",
      "case.prm");
  EXPECT_EQ(setting(assignments, "Title"), "insert #4 at case.prm:2");
  EXPECT_EQ(setting(assignments, "Tool/Rake angle"), "5 deg at case.prm:4");
}

TEST_F(PrmFiles, IncludeRelativeToThemselvesAndMayOverride) {
  write("cases/parts/tool.prm", "set A = 1\nset B = 1\n");
  write("cases/case.prm", "subsection Tool\n include parts/tool.prm\n set B = 2\nend\n");
  const Assignments assignments = Assignments::from_file("cases/case.prm");
  EXPECT_EQ(setting(assignments, "Tool/A"), "1 at cases/parts/tool.prm:1");
  EXPECT_EQ(setting(assignments, "Tool/B"), "2 at cases/case.prm:3");
}

TEST_F(PrmFiles, YieldToTheCommandLineButNotToDefaults) {
  Assignments assignments = Assignments::from_text("set A = 1\nset B = 1", "case.prm");
  assignments.set("a = 2");
  assignments.add_defaults(Assignments::from_text("set B = 3\nset C = 3", "steel.prm"));
  EXPECT_EQ(setting(assignments, "A"), "2 at --set");
  EXPECT_EQ(setting(assignments, "B"), "1 at case.prm:2");
  EXPECT_EQ(setting(assignments, "C"), "3 at steel.prm:2");
  EXPECT_THAT(refusal_of([&] { assignments.set("A 2"); }), HasSubstr("--set \"A 2\": put \"=\""));
}

TEST_F(PrmFiles, AreRefusedAtTheLineOfTheMistake) {
  write("a.prm", "set A = 1\n");
  write("loop.prm", "include case.prm\n");
  for (std::size_t depth = 0; depth <= input_limits::include_depth; ++depth) {
    write(std::to_string(depth), "include " + std::to_string(depth + 1));
  }
  const std::pair<const char*, const char*> cases[] = {
      {"set A = 1\n\nset a = 2", "case.prm:3: a: already set at case.prm:1; remove one"},
      {"set A = 2\ninclude a.prm", "a.prm:1: A: already set at case.prm:1; move the include above"},
      {"\nsubsection Tool\nset A = 1", "case.prm:2: subsection \"Tool\" is not closed"},
      {"end", "case.prm:1: this \"end\" closes no subsection"},
      {"Rake angle = 5 deg", "write \"set\" before it"},
      {"subsecton Tool", "did you mean \"subsection\"?"},
      {"set A 1", "case.prm:1: put \"=\""},
      {"set = 1", "a name is missing"},
      {"include absent.prm", "case.prm:1: absent.prm: cannot open"},
      {"include loop.prm", "loop.prm:1: case.prm would include itself"},
      {"include 0", "16 deep"},
  };
  for (const auto& [text, message] : cases) {
    write("case.prm", text);
    EXPECT_THAT(refusal_of([] { Assignments::from_file("case.prm"); }), HasSubstr(message));
  }
}

Columns profile_columns() {
  return {{Column{"x", Length{}}, Column{"y", Length{}, false, at_least(0)}, Column{"weight", Number{}, true}}};
}

DataTable profile(std::string_view text) { return DataTable::from_csv_text(text, "p.csv", profile_columns()); }

TEST(CsvTables, ReadTheSameFromEverySpreadsheet) {
  for (const char* text : {
           "x [mm],y [mm]\n0,0.5\n1.234,2\n",
           "Insert 4, as measured;;\r\n\r\nY (mm);note;X (mm)\r\n0,5;new;0\r\n;;\r\n2;worn;1,234\r\n",
           "\tx [um]\ty [mm]\n\t0\t0.5\n# checked twice\n\t1234\t2",
           "\"x [mm]\",\"y [mm]\"\n0,\"0,5\"\n\"1,234\",2,\n",
           "x [mm],y [mm]\nmm,mm\n0,0.5\n1.234,2\n",
           "sep=;\nX;Y\nMM;[mm]\n0;0,5\n1,234;2\n",
           "\"x\n[mm]\",\"y\n[mm]\",note\n0,0.5,\"two\nlines, \"\"quoted\"\"\"\n1.234,2,\n",
           "#,note,x [mm],y [mm]\n1,1/2\" insert,0,0.5\n2,3/4\",1.234,2\n",
           "x [mm],y [mm],note\n0,0.5,\"\n1.234,2,\"\n",
       }) {
    const DataTable table = profile(text);
    EXPECT_THAT(table.column("x"), ElementsAre(0, 1.234e-3)) << text;
    EXPECT_THAT(table.column("y"), ElementsAre(0.5e-3, 2e-3)) << text;
    EXPECT_FALSE(table.has_column("weight"));
    EXPECT_EQ(DataTable::from_inline_text(table.inline_text(), profile_columns()).column("x"), table.column("x"));
  }
}

TEST(CsvTables, KeepOriginsAndBlanksOfOptionalColumns) {
  const DataTable table = profile("weight [-],x [m],y [m]\n\n2,0,0\n,1,1\n");
  EXPECT_EQ(table.at(0, "weight"), 2);
  EXPECT_TRUE(std::isnan(table.at(1, "weight")));
  EXPECT_EQ(table.origin(1), "p.csv:4");
  EXPECT_EQ(DataTable::from_inline_text("x [m], y [m]; 0, 0; 1, 1", profile_columns()).origin(1), "row 2");
}

TEST(CsvTables, AreRefusedAtTheLineOfTheMistake) {
  const std::pair<const char*, const char*> cases[] = {
      {"0,0\n1,1", "p.csv has no headings; start it with a row like \"x [mm], y [mm], weight\""},
      {"x,y\n0,0", "p.csv:1: column \"x\": the unit is missing"},
      {"x [mm]\n0", "add one headed like \"y [mm]\""},
      {"x [mm],y [mm],X [in]\n0,0,0", "two columns are headed \"x\""},
      {"x [mm],y [mm],wieght\n0,0,0", "did you mean \"weight\"?"},
      {"x [mm],y [mm]\n", "no rows follow"},
      {"x [mm],y [mm]\n0,5,1,5", "p.csv:2: there are more cells than headings"},
      {"x [mm];y [mm]\n1,234;1", "ambiguous"},
      {"x [mm];y [mm]\n0,5;1.234", "use one or the other"},
      {"x [mm],y [mm]\n0,0\n1,", "p.csv:3: column \"y\": the cell is empty"},
      {"\"x\n[mm]\",y [mm]\n0,0\n#####,1", "p.csv:4: column \"x\": \"#####\""},
      {"x [mm],y [mm]\nin,in\n0,0", "p.csv:2: column \"x\""},
      {"x [mm],y [mm]\n1 in,0", "the unit belongs in the heading"},
      {"x [mm],y [mm]\n1,-1", "it must be at least 0"},
  };
  for (const auto& bad : cases) EXPECT_THAT(refusal_of([&] { profile(bad.first); }), HasSubstr(bad.second));
}

TEST(CsvTables, HaveALimitedLength) {
  std::string text = "x [m],y [m]\n";
  for (std::size_t row = 0; row <= input_limits::table_rows; ++row) text += "0,0\n";
  EXPECT_THAT(refusal_of([&] { profile(text); }), HasSubstr("at most 100000 rows"));
  EXPECT_THAT(refusal_of([] { profile(std::string(input_limits::table_columns, ',')); }), HasSubstr("16384 columns"));
}

TEST(ShareFolder, HoldsTheMaterialLibrary) { EXPECT_TRUE(std::filesystem::is_directory(share_folder() / "materials")); }

}  // namespace
}  // namespace swarf
