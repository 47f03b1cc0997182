#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <mpi.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <limits>
#include <locale>
#include <numeric>
#include <sstream>
#include <string>
#include <vector>

#include "base/errors.h"
#include "io/collective.h"
#include "io/csv_writer.h"
#include "io/field_files.h"
#include "io/field_series.h"
#include "io/output_folder.h"
#include "io/piece_files.h"

namespace swarf {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::ThrowsMessage;
using testing::UnorderedElementsAre;

/// A scratch folder that all ranks share.
class Output : public testing::Test {
 protected:
  void SetUp() override {
    int first_process = getpid();
    MPI_Bcast(&first_process, 1, MPI_INT, 0, world);
    folder = fs::path(testing::TempDir()) / ("swarf-io-" + std::to_string(first_process));
    change([this] { fs::create_directories(folder); });
  }

  void TearDown() override {
    change([this] { fs::remove_all(folder); });
  }

  /// Rank 0 makes the change while no other rank is looking.
  template <typename Change>
  void change(const Change& make_change) const {
    MPI_Barrier(world);
    on_first_rank(world, make_change);
  }

  void put(const std::vector<std::string>& files) const {
    change([&] {
      for (const auto& file : files) {
        fs::create_directories((folder / file).parent_path());
        std::ofstream(folder / file) << "earlier";
      }
    });
  }

  void fill_disk_under(const std::string& file) const {
    change([&] { fs::create_symlink("/dev/full", folder / file); });
  }

  [[nodiscard]] std::string text_of(const std::string& file) const {
    std::ostringstream text;
    text << std::ifstream(folder / file).rdbuf();
    return text.str();
  }

  [[nodiscard]] std::vector<std::string> files() const {
    std::vector<std::string> names;
    for (const auto& entry : fs::recursive_directory_iterator(folder)) {
      if (!entry.is_directory()) names.push_back(entry.path().lexically_relative(folder).string());
    }
    return names;
  }

  MPI_Comm world = MPI_COMM_WORLD;
  fs::path folder;
};

FieldPiece hot_triangle() {
  FieldPiece piece;
  piece.points = {{0, 0}, {1, 0}, {0, 1}};
  piece.add_cell(std::array{0, 1, 2});
  piece.point_data = {{"temperature", 1, {20, 300, 600}}};
  return piece;
}

TEST_F(Output, FolderIsCreatedWithItsParentsAndLeftEmpty) {
  prepare_output_folder(folder / "a/b", false, world);
  EXPECT_TRUE(fs::is_directory(folder / "a/b"));
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Output, FolderWithOnlyTheUsersFilesIsAccepted) {
  put({"case.prm"});
  prepare_output_folder(folder, false, world);
  EXPECT_THAT(files(), UnorderedElementsAre("case.prm"));
}

TEST_F(Output, EarlierRunIsKeptWithoutForce) {
  put({"history.csv"});
  EXPECT_THAT([&] { prepare_output_folder(folder, false, world); }, ThrowsMessage<InputError>(HasSubstr("--force")));
  EXPECT_EQ(text_of("history.csv"), "earlier");
}

TEST_F(Output, ForceRemovesOurOutputsAndNothingElse) {
  put({"summary.json", "summary.json.part", "history.csv", "fields.pvd", "report.html", "used.prm",
       "machined_layer.csv", "fields/workpiece-00003.pvtu", "fields/workpiece-00003-rank12.vtu",
       "fields/tool-00003.vtu", "notes.txt", "fields/workpiece-clip.vtu", "fields/tool-00003.vtu.bak",
       "old/summary.json"});
  prepare_output_folder(folder, true, world);
  EXPECT_THAT(files(), UnorderedElementsAre("notes.txt", "fields/workpiece-clip.vtu", "fields/tool-00003.vtu.bak",
                                            "old/summary.json"));
}

TEST_F(Output, FileIsRefusedAsFolderEvenWithForce) {
  put({"case.prm"});
  EXPECT_THAT([&] { prepare_output_folder(folder / "case.prm", true, world); },
              ThrowsMessage<InputError>(HasSubstr("case.prm is a file")));
}

TEST_F(Output, FolderThatCannotBeMadeIsRefusedWithTheCause) {
  put({"case.prm"});
  EXPECT_THAT([&] { prepare_output_folder(folder / "case.prm/results", false, world); },
              ThrowsMessage<InputError>(HasSubstr("case.prm/results: Not a directory")));
}

TEST_F(Output, TextFileHoldsTheFirstRanksText) {
  put({"summary.json"});
  write_text_file(folder / "summary.json", "rank " + std::to_string(rank_in(world)), world);
  EXPECT_EQ(text_of("summary.json"), "rank 0");
  EXPECT_THAT(files(), UnorderedElementsAre("summary.json"));
}

TEST_F(Output, FullDiskFailsAllRanksAndKeepsTheEarlierText) {
  put({"summary.json"});
  fill_disk_under("summary.json.part");
  EXPECT_THAT([&] { write_text_file(folder / "summary.json", "later", world); },
              ThrowsMessage<RunError>(AllOf(HasSubstr("summary.json"), HasSubstr("No space left"))));
  EXPECT_EQ(text_of("summary.json"), "earlier");
  EXPECT_THAT(files(), UnorderedElementsAre("summary.json"));
}

TEST_F(Output, CsvHasTenDigitsAndDecimalPointsInAnyLocale) {
  struct DecimalComma : std::numpunct<char> {
    DecimalComma() : std::numpunct<char>(1) {}
    [[nodiscard]] char do_decimal_point() const override { return ','; }
  };
  static DecimalComma comma;
  const std::locale usual = std::locale::global(std::locale(std::locale::classic(), &comma));
  CsvWriter csv({folder, world}, "history.csv", {"time_s", "force, \"mean\""});
  csv.add_row(std::array{1.5e-9, 2000.0 / 3});
  csv.add_row(std::array{-0.0, -std::numeric_limits<double>::quiet_NaN()});
  csv.flush();
  std::locale::global(usual);
  EXPECT_EQ(text_of("history.csv"), "time_s,\"force, \"\"mean\"\"\"\n1.5e-09,666.6666667\n0,nan\n");
}

TEST_F(Output, CsvKeepsRowsThatWereNeverFlushed) {
  {
    CsvWriter csv({folder, world}, "history.csv", {"time_s"});
    csv.add_row(std::array{1.0});
  }
  MPI_Barrier(world);
  EXPECT_EQ(text_of("history.csv"), "time_s\n1\n");
}

TEST_F(Output, CsvRefusesARowOfTheWrongLength) {
  CsvWriter csv({folder, world}, "history.csv", {"time_s"});
  EXPECT_THROW(csv.add_row(std::array{1.0, 2.0}), std::invalid_argument);
}

TEST_F(Output, CsvOnAFullDiskFailsAllRanks) {
  fill_disk_under("history.csv");
  EXPECT_THAT(
      [&] {
        CsvWriter({folder, world}, "history.csv", {"time_s"}).flush();
      },
      ThrowsMessage<RunError>(HasSubstr("history.csv: No space left")));
}

TEST_F(Output, ForceRemovesAllThatAFieldSeriesWrote) {
  FieldSeries(Outputs{folder, world}).write(0, hot_triangle(), hot_triangle());
  EXPECT_THAT(files(), Not(IsEmpty()));
  MPI_Barrier(world);
  prepare_output_folder(folder, true, world);
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(Output, FullDiskOnTheLastRankFailsAllAndLeavesTheSeriesReadable) {
  FieldSeries series(Outputs{folder, world});
  series.write(0, hot_triangle(), hot_triangle());
  const std::string collection = text_of("fields.pvd");
  const int last_rank = ranks_in(world) - 1;
  const std::string file = last_rank == 0 ? whole_file(workpiece_body, 1) : piece_file(workpiece_body, 1, last_rank);
  fill_disk_under("fields/" + file + ".part");

  EXPECT_THAT([&] { series.write(1, hot_triangle(), hot_triangle()); },
              ThrowsMessage<RunError>(AllOf(HasSubstr(file), HasSubstr("No space left"))));
  EXPECT_EQ(text_of("fields.pvd"), collection);
}

std::vector<int> first_ranks(int count) {
  std::vector<int> ranks(count);
  std::iota(ranks.begin(), ranks.end(), 0);
  return ranks;
}

TEST(PieceFiles, AreFewOnManyRanks) {
  for (const auto& [ranks, files] : {std::pair{3, 3}, {16, 8}, {256, 8}, {1000, 32}})
    EXPECT_EQ(file_groups(first_ranks(ranks), ranks).size(), files);
  EXPECT_EQ(file_groups(std::array{1, 4, 5, 15}, 16), (std::vector<std::vector<int>>{{1}, {4, 5}, {15}}));
}

TEST_F(Output, FullDiskUnderASharedFileLeavesNoRankWaiting) {
  // Too long a message for MPI to send before it is asked for.
  FieldPiece piece;
  for (int i = 0; i < 50'000; ++i) piece.points.push_back({1.0 / (i + 1), 0});
  fill_disk_under("shared.vtu.part");
  EXPECT_THAT([&] { write_shared_file(folder / "shared.vtu", first_ranks(ranks_in(world)), piece, world); },
              ThrowsMessage<RunError>(HasSubstr("No space left")));
}

TEST_F(Output, InconsistentPieceOnOneRankFailsAll) {
  FieldSeries series(Outputs{folder, world});
  FieldPiece short_array = hot_triangle();
  FieldPiece stray_corner = hot_triangle();
  if (rank_in(world) == ranks_in(world) - 1) {
    short_array.point_data.front().values.pop_back();
    stray_corner.corners.back() = 3;
  }
  EXPECT_THAT([&] { series.write(0, short_array, {}); }, ThrowsMessage<RunError>(HasSubstr("temperature has 2")));
  EXPECT_THAT([&] { series.write(0, stray_corner, {}); }, ThrowsMessage<RunError>(HasSubstr("corner")));
}

}  // namespace
}  // namespace swarf
