#include "studies/sweep/case_store.h"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <set>
#include <utility>

#include "base/string_tools.h"
#include "io/collective.h"
#include "io/field_files.h"
#include "io/output_file.h"
#include "io/output_folder.h"

namespace swarf {
namespace {

namespace fs = std::filesystem;

/// Line N is the fingerprint of case N.
constexpr const char* index_file = "cases/.index";
constexpr const char* claims_folder = "cases/.claims";
constexpr const char* lock_file = "cases/.lock";

fs::path numbered(std::size_t index) {
  const std::string number = std::to_string(index + 1);
  return fs::path("cases") / (std::string(number.size() < 3 ? 3 - number.size() : 0, '0') + number);
}

std::vector<std::string> read_index(const fs::path& folder) {
  std::ifstream file(folder / index_file);
  return {std::istream_iterator<std::string>(file), {}};
}

/// Files that the user put there stay.
void remove_case(const fs::path& folder) {
  if (!fs::exists(folder)) return;
  // First, since it marks the case as finished.
  fs::remove(folder / "summary.json");
  prepare_output_folder(folder, true, MPI_COMM_SELF);
  std::error_code not_empty;
  fs::remove(folder / frames_folder, not_empty);
  fs::remove(folder, not_empty);
}

}  // namespace

std::vector<StoredCase> stored_cases(const fs::path& folder) {
  std::vector<StoredCase> cases;
  for (const std::string& fingerprint : read_index(folder)) {
    std::ifstream file(folder / numbered(cases.size()) / "used.prm");
    cases.push_back({fingerprint, {std::istreambuf_iterator<char>(file), {}}});
  }
  return cases;
}

CaseStore::CaseStore(fs::path folder, const std::vector<std::string>& fingerprints, Reuse reuse,
                     const Communicator& ranks)
    : folder_(std::move(folder)), ranks_(ranks) {
  std::string index;
  on_first_rank<InputError>(ranks_.handle(), [&] {
    try {
      index = joined(prepare(fingerprints, reuse), "\n");
    } catch (const fs::filesystem_error& error) {
      throw InputError("Cannot write to " + error.path1().string() + ": " + error.code().message() +
                       ". Name another folder with --output.");
    }
  });
  index = ranks_.from_root(index);
  for (const std::string_view line : split_at(index, '\n')) {
    index_by_fingerprint_.emplace(line, index_by_fingerprint_.size());
  }
  // Every rank holds the lock, since any of them may outlive a killed mpirun.
  lock_.share(folder_ / lock_file);
}

void CaseStore::take_folder() {
  fs::create_directories(folder_ / "cases");
  if (lock_.take_alone(folder_ / lock_file)) return;
  throw InputError("Another job is still running cases in " + folder_.string() +
                   ". Wait for it, stop it, or name another folder with --output.");
}

std::vector<std::string> CaseStore::prepare(const std::vector<std::string>& fingerprints, Reuse reuse) {
  std::error_code unreachable;
  const bool holds_cases_only = fs::exists(folder_ / index_file, unreachable) && !fs::exists(folder_ / "used.prm");
  if (!holds_cases_only) prepare_output_folder(folder_, reuse.force, MPI_COMM_SELF);
  take_folder();

  std::vector<std::string> index = read_index(folder_);
  std::set<std::string> unnumbered(fingerprints.begin(), fingerprints.end());
  const bool all_are_wanted =
      reuse.adding || std::ranges::all_of(index, [&](const auto& one) { return unnumbered.contains(one); });
  if (!all_are_wanted && !reuse.force) {
    throw InputError("The output folder " + folder_.string() +
                     " holds cases with other parameters or values. Name another with --output, or overwrite it with "
                     "--force.");
  }
  const bool was_interrupted = fs::exists(folder_ / claims_folder);
  if (!all_are_wanted || (reuse.force && !reuse.resume && !was_interrupted)) {
    for (std::size_t i = 0; i < index.size(); ++i) remove_case(folder_ / numbered(i));
    index.clear();
  }

  for (const std::string& fingerprint : index) unnumbered.erase(fingerprint);
  for (const std::string& fingerprint : fingerprints) {
    if (unnumbered.erase(fingerprint) == 0) continue;
    // Results of unknown origin must not pass for this case's.
    const fs::path case_folder = folder_ / numbered(index.size());
    if (fs::exists(case_folder)) prepare_output_folder(case_folder, reuse.force, MPI_COMM_SELF);
    index.push_back(fingerprint);
  }
  fs::create_directory(folder_ / claims_folder);
  for (const auto& claim : fs::directory_iterator(folder_ / claims_folder)) fs::remove(claim.path());
  fs::remove(folder_ / "report.html");
  fs::remove(folder_ / "summary.json");
  replace_file(folder_ / index_file, joined(index, "\n") + "\n");
  lock_.share(folder_ / lock_file);
  return index;
}

fs::path CaseStore::relative_folder(const std::string& fingerprint) const {
  return numbered(index_by_fingerprint_.at(fingerprint));
}

// mkdir is atomic on network file systems too.
bool CaseStore::claim(const std::string& fingerprint) const {
  return fs::create_directory(folder_ / claims_folder / fingerprint);
}

void CaseStore::close() const {
  on_first_rank(ranks_.handle(), [&] { fs::remove_all(folder_ / claims_folder); });
}

}  // namespace swarf
