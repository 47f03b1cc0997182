#include "base/parameters.h"

#include <random>

#include "tests/base/input_helpers.h"

namespace swarf {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

enum class Model { ideal, power, linear };

/// A small program's worth of declarations, with one parameter of each sort.
struct Case {
  explicit Case(const Assignments& assignments, std::string_view defaults = "") : parameters(assignments) {
    const Section root = parameters.root();
    root.add("Title", title, Text{""}, "Names the run.");
    root.add("Report", report, Flag{true}, "Whether to write one.");
    parameters.add_defaults(Assignments::from_text(defaults, "steel.prm"));

    const Section process = root.subsection("Process");
    process.add("Cutting speed", speed, Speed{required}, above(0).usually("1 m/min", "50 m/s", "m/min meant?"),
                "Fast.");
    process.add("Length of cut", length, Length{"until steady"}, above(0), "Long.");
    tool().add("Teeth", teeth, Count{1}, between(1, 40), "How many | few.");
    tool().add("Outline", outline, Columns{{Column{"x", Length{}}, Column{"y", Length{}}}}, "Its corners.");

    const Section flow = root.subsection("Work").subsection("Flow");
    const Choice<Model> models{{{"ideal", Model::ideal}, {"power", Model::power}, {"linear", Model::linear}}, "ideal"};
    flow.add("Model", model, models, "The law.");
    flow.add("Yield stress", yield_stress, Stress{"1 GPa"}, above(0), "At first yield.");
    for (const auto& [name, hardening_model] : {models.options[1], models.options[2]}) {
      flow.only_if(model == hardening_model, "Model", name)
          .add("Hardening", hardening, Number{required}, above(0).below(1), "The rise.");
    }
  }

  Section tool() const { return parameters.root().subsection("Tool"); }

  std::string refusal() const {
    return refusal_of([&] { parameters.finish(); });
  }

  auto values() const {
    const std::vector<double> corners = outline.empty() ? std::vector<double>{} : outline.column("y");
    return std::tuple(title, report, speed, length, teeth, corners, model, yield_stress, hardening);
  }

  Parameters parameters;
  std::string title;
  bool report = false;
  double speed = -1;
  std::optional<double> length = -1;
  int teeth = 0;
  DataTable outline;
  Model model = Model::ideal;
  Table yield_stress;
  double hardening = -1;
};

Assignments case_file(const std::string& text) { return Assignments::from_text(text, "case.prm"); }
Assignments with_speed(const std::string& text) { return case_file(text + "\nset Process/Cutting speed = 2 m/s"); }

using Cases = InEmptyFolder;

TEST_F(Cases, TakeDefaultsForWhatIsNotSet) {
  const Case read(with_speed(""));
  EXPECT_EQ(read.refusal(), "accepted");
  EXPECT_EQ(read.speed, 2);
  EXPECT_TRUE(read.report);
  EXPECT_EQ(read.length, std::nullopt);
  EXPECT_EQ(read.teeth, 1);
  EXPECT_TRUE(read.outline.empty());
  EXPECT_EQ(read.yield_stress, Table(1e9));
  EXPECT_EQ(read.hardening, -1);
}

TEST_F(Cases, ReportEveryMistakeAtOnceAndLeaveTheTargets) {
  const Case read(
      case_file("set Report = maybe\nset Tool/Teeth = 41\nset Process/Length of cut = steady\n"
                "set Work/Flow/Yield stress = 20 degC: 1 GPa; 900 degC: 0 GPa\nset Colour = red"));
  EXPECT_EQ(read.refusal(),
            "case.prm:5: Colour: no such parameter; \"swarf parameters\" lists the names\n"
            "case.prm:1: Report: \"maybe\" is neither true nor false; write one of those\n"
            "Process/Cutting speed: required, but not set; it takes speed (m/min, m/s, fpm), above 0\n"
            "case.prm:3: Process/Length of cut: cannot read \"steady\"; it takes length (mm, um, m, in), above 0; "
            "or \"until steady\"\n"
            "case.prm:2: Tool/Teeth: \"41\" is out of range; it must be from 1 to 40\n"
            "case.prm:4: Work/Flow/Yield stress: \"20 degC: 1 GPa; 900 degC: 0 GPa\" is out of range; "
            "it must be above 0");
  EXPECT_EQ(read.teeth, 0);
  EXPECT_EQ(read.length, -1);
  EXPECT_THAT(Case(with_speed("set Tool/Teeth = 2.5")).refusal(), HasSubstr("not a whole number"));
}

TEST_F(Cases, NameTheNearestNameAndDoNotAlsoMissIt) {
  EXPECT_EQ(Case(case_file("subsection Process\nset Cuting speed = 2 m/s\nend")).refusal(),
            "case.prm:2: Process/Cuting speed: no such parameter; did you mean \"Cutting speed\"?");
  EXPECT_EQ(Case(case_file("subsection Tool\nset Cutting speed = 2 m/s\nend")).refusal(),
            "case.prm:2: Tool/Cutting speed: no such parameter; it belongs in subsection \"Process\"");
  EXPECT_EQ(Case(case_file("subsection Proces\nset Cutting speed = 2 m/s\nset Length of cut = 1 m\nend")).refusal(),
            "case.prm:1: there is no subsection \"Proces\"; did you mean \"Process\"?");
  EXPECT_EQ(Case(with_speed("subsection Flow\nset Model = ideal\nend")).refusal(),
            "case.prm:1: there is no subsection \"Flow\"; it belongs in subsection \"Work\"");
}

TEST_F(Cases, TolerateUnknownNamesUntilAllIsDeclared) {
  EXPECT_EQ(refusal_of([] { Case(with_speed("set Later = 1")).parameters.check(); }), "accepted");
  EXPECT_THAT(refusal_of([] { Case(case_file("set Process/Speed = 2 m/s")).parameters.check(); }),
              HasSubstr("did you mean \"Cutting speed\"?"));
}

TEST_F(Cases, WarnOfAnUnusualValueAndUseIt) {
  Assignments assignments;
  assignments.set("Process/Cutting speed=200 m/s");
  const Case read(assignments);
  EXPECT_EQ(read.speed, 200);
  EXPECT_THAT(
      read.parameters.warnings(),
      ElementsAre("--set Process/Cutting speed: \"200 m/s\" is outside the usual 1 m/min to 50 m/s; m/min meant?"));
}

TEST_F(Cases, RecordCrossChecksUnlessTheValueWasUnreadable) {
  const Case read(with_speed("set Tool/Teeth = 3"));
  read.tool().refuse("Teeth", "must be even");
  EXPECT_EQ(read.refusal(), "case.prm:1: Tool/Teeth: must be even");

  const Case unreadable(with_speed("set Tool/Teeth = few"));
  unreadable.tool().refuse("Teeth", "must be even");
  EXPECT_TRUE(unreadable.tool().failed("Teeth"));
  EXPECT_THAT(unreadable.refusal(), Not(HasSubstr("must be even")));
}

TEST_F(Cases, TellTheirOwnValuesFromTheDefaultsLayer) {
  const Case read(with_speed(""), "set Tool/Teeth = 4");
  EXPECT_EQ(read.teeth, 4);
  EXPECT_TRUE(read.tool().has("Teeth"));
  EXPECT_FALSE(read.tool().given("Teeth"));
  EXPECT_EQ(read.tool().where("Teeth"), "steel.prm:1: Tool/Teeth");
  EXPECT_EQ(read.tool().where("Outline"), "Tool/Outline");
}

TEST_F(Cases, ReadAConditionalParameterUnderAnyOfItsConditions) {
  const Case read(with_speed("set Work/Flow/Model = Linear\nset Work/Flow/Hardening = 0.2"));
  EXPECT_EQ(read.refusal(), "accepted");
  EXPECT_EQ(read.hardening, 0.2);
  EXPECT_THAT(Case(with_speed("set Work/Flow/Model = power")).refusal(), HasSubstr("required when Model is power"));
}

TEST_F(Cases, RefuseAValueThatDoesNotApplyUnlessItIsADefault) {
  EXPECT_EQ(Case(with_speed("set Work/Flow/Hardening = 0.2")).refusal(),
            "case.prm:1: Work/Flow/Hardening: applies only when Model is power or Model is linear, "
            "but Model is \"ideal\" (the default); remove it, or change Model");

  const Case read(with_speed("set Work/Flow/Model = ideal"),
                  "set Work/Flow/Model = power\nset Work/Flow/Hardening = 0.2");
  EXPECT_EQ(read.refusal(), "accepted");
  EXPECT_THAT(read.parameters.used_text(), Not(HasSubstr("Hardening")));
}

TEST_F(Cases, BlameOnlyAMisspeltSwitch) {
  EXPECT_EQ(Case(with_speed("set Work/Flow/Model = powr\nset Work/Flow/Hardening = 0.2")).refusal(),
            "case.prm:1: Work/Flow/Model: \"powr\" is not one of: ideal, power, linear; did you mean \"power\"?");
}

TEST_F(Cases, WriteAUsedFileThatNeedsNoOther) {
  write("cases/edge.csv", "y [in];x [in]\n0,5;0\n1;2\n");
  write("cases/case.prm", "set Process/Cutting speed = 390 fpm\nset Tool/Outline = \"edge.csv\"\nset Title = old");
  const Case read(Assignments::from_file("cases/case.prm"), "set Tool/Teeth = 4");
  read.parameters.root().omit_from_used("Title");
  EXPECT_EQ(read.parameters.used_text(), R"(# Every parameter as used. Running this file repeats the run.
# set Title  = old
set Report = true

subsection Process
  set Cutting speed = 390 fpm
  set Length of cut = until steady
end

subsection Tool
  set Teeth   = 4
  set Outline = x [in], y [in]; 0, 0.5; 2, 1
end

subsection Work
  subsection Flow
    set Model        = ideal
    set Yield stress = 1 GPa
  end
end
)");
}

TEST_F(Cases, GiveAReferenceWithoutAnyValues) {
  const Case read({});
  const std::string markdown = read.parameters.reference_markdown();
  EXPECT_THAT(markdown, HasSubstr("| `Teeth` | `1` | whole number, from 1 to 40 | How many \\| few. |\n"));
  EXPECT_THAT(
      markdown,
      HasSubstr(
          "| required | number, above 0 and below 1 | The rise. Only when Model is power, or Model is linear. |"));
  EXPECT_EQ(read.parameters.reference_text("SPEED"),
            "Process/Cutting speed  [required]\n    Fast.\n    Takes speed (m/min, m/s, fpm), above 0.\n");
}

TEST_F(Cases, AreRefusedOrRepeatExactlyAfterRandomTypingSlips) {
  const std::string original = R"(set Title = "edge \#4; worn"
subsection Process
  set Cutting speed = 390,5 fpm # from the log
  set Length of cut = 0.125 in
end
set Tool/Outline = x [mm], y [in]; 0, 0.1; 1, 0.25; 2, 0.375; 3, 0.5; 4, 0.625; 5, 0.75; 6, 0.875; 7, 1e-3
subsection Work/Flow
  set Model = power
  set Hardening = 20 %
  set Yield stress = 68 °F: 200 ksi; \
                     761 degC: 70 MPa
end
)";
  const std::string_view slips = "019.,;:=#\\\"/[]()e- \t\n\xB0";
  std::mt19937 random(4);
  int accepted = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    std::string text = original;
    for (auto count = 1 + random() % 3; count > 0; --count) {
      const std::size_t position = random() % text.size();
      const std::size_t removed = random() % 2;
      text.replace(position, removed, 1, slips[random() % slips.size()]);
    }
    std::optional<Case> read;
    if (refusal_of([&] { read.emplace(case_file(text)).parameters.finish(); }) != "accepted") continue;
    ++accepted;
    const Case again(case_file(read->parameters.used_text()));
    ASSERT_EQ(again.refusal(), "accepted") << text;
    ASSERT_TRUE(again.values() == read->values()) << text;
  }
  EXPECT_GT(accepted, 100);
}

}  // namespace
}  // namespace swarf
