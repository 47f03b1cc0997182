#include <gmock/gmock.h>

#include "cutting/simulate.h"

namespace swarf {
namespace {

CutSettings short_cut(const std::vector<std::string>& changes = {}) {
  Assignments assignments;
  for (const char* assignment :
       {"Workpiece/Material=AISI 1045", "Process/Cutting speed=100 m/min", "Process/Uncut chip thickness=0.2 mm",
        "Process/Length of cut=1 mm", "Mesh/Elements through chip=4", "Residual stress/Compute=false"}) {
    assignments.set(assignment);
  }
  for (const std::string& change : changes) assignments.set(change);
  Parameters parameters(assignments);
  CutSettings cut = declare_cut_settings(parameters, parameters.root());
  parameters.finish();
  return cut;
}

const Communicator& alone() {
  static const Communicator ranks(MPI_COMM_SELF);
  return ranks;
}

TEST(Simulate, ForcesGoWithTheWidthByEitherMethod) {
  for (const Separation* method : separations()) {
    CutSettings cut = short_cut({"Chip separation/Method=" + method->name()});
    const CutResult narrow = simulate(cut, alone());
    cut.width_of_cut *= 4;
    const CutResult wide = simulate(cut, alone());
    EXPECT_GT(narrow.steady.cutting_force, 0);
    EXPECT_DOUBLE_EQ(wide.steady.cutting_force, 4 * narrow.steady.cutting_force);
    EXPECT_DOUBLE_EQ(wide.steady.contact_temperature, narrow.steady.contact_temperature);
    EXPECT_LT(narrow.quality.energy_error, 0.01);
  }
}

TEST(Simulate, AnObserverChangesNoResult) {
  KeptOutputs kept;
  Observers observers;
  observers.outputs.kept = &kept;
  const CutResult watched = simulate(short_cut(), alone(), observers);
  EXPECT_EQ(watched.steady.thrust_force, simulate(short_cut(), alone()).steady.thrust_force);
  EXPECT_EQ(std::ranges::count(kept.texts.at("history.csv"), '\n'), std::ssize(watched.history) + 1);
  ASSERT_TRUE(kept.last_frame);
  EXPECT_EQ(kept.last_frame->time, watched.history.back().time);
}

TEST(Simulate, IsInterruptedAtTheStepThatAsksForIt) {
  int asked = 0;
  Observers observers;
  observers.is_interrupted = [&] { return ++asked == 3; };
  EXPECT_THROW(simulate(short_cut(), alone(), observers), Interruption);
  EXPECT_EQ(asked, 3);
}

TEST(Simulate, AFailureCarriesTheLastState) {
  try {
    simulate(short_cut({"Solver/Mass scaling=1e7", "Output/History interval=1 s"}), alone());
    FAIL() << "So long a step must stop the cut.";
  } catch (const UnfinishedCut& unfinished) {
    EXPECT_GT(unfinished.last.cost.steps, 0);
    EXPECT_FALSE(unfinished.last.steady.is_steady);
  }
}

}  // namespace

}  // namespace swarf
