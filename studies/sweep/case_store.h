#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "io/file_lock.h"
#include "mesh/communicator.h"

namespace swarf {

/// What may happen to the cases that a folder holds already.
struct Reuse {
  bool force = false;   ///< replace them, unless they are an interrupted run of the same cases
  bool resume = false;  ///< even with `force`, keep them if they are all still wanted
  bool adding = false;  ///< keep them in any event, as when one study runs several batches
};

struct StoredCase {
  std::string fingerprint;
  std::string used_text;  ///< empty if it never started
};

/// The cases that a folder holds, by their numbers. It does not communicate.
std::vector<StoredCase> stored_cases(const std::filesystem::path& folder);

/// DIR/cases: a numbered folder for each distinct case, and the claims by which ranks share them out.
/// A process may be killed between any two of its steps.
class CaseStore {
 public:
  /// A fingerprint is one word that stands for all of a case's input. Cases that the folder holds keep their numbers.
  /// Collective; throws InputError if the folder is in use, or holds other results and may not be replaced.
  CaseStore(std::filesystem::path folder, const std::vector<std::string>& fingerprints, Reuse reuse,
            const Communicator& ranks);
  CaseStore(const CaseStore&) = delete;
  CaseStore& operator=(const CaseStore&) = delete;

  /// "cases/007"
  std::filesystem::path relative_folder(const std::string& fingerprint) const;
  std::filesystem::path folder(const std::string& fingerprint) const { return folder_ / relative_folder(fingerprint); }

  /// True for the first rank that asks. It does not communicate, so it never waits for a rank that is computing.
  bool claim(const std::string& fingerprint) const;

  /// Until this is called, the folder counts as interrupted. Collective.
  void close() const;

 private:
  void take_folder();
  std::vector<std::string> prepare(const std::vector<std::string>& fingerprints, Reuse reuse);

  std::filesystem::path folder_;
  Communicator ranks_;
  FileLock lock_;
  std::map<std::string, std::size_t> index_by_fingerprint_;
};

}  // namespace swarf
