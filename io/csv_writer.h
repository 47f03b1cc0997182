#pragma once

#include <mpi.h>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/output_file.h"
#include "io/outputs.h"

namespace swarf {

class Archive;

/// The number that a reader of a table gets for this one.
double as_tabulated(double value);

/// A table of numbers that grows during a run, written by rank 0 with ten significant digits in any locale.
class CsvWriter {
 public:
  /// Starts the file with its headings. Collective; throws RunError on all ranks.
  CsvWriter(const Outputs& outputs, const std::string& name, const std::vector<std::string>& headings);
  CsvWriter(const CsvWriter&) = delete;
  CsvWriter& operator=(const CsvWriter&) = delete;
  CsvWriter(CsvWriter&&) = delete;
  CsvWriter& operator=(CsvWriter&&) = delete;
  /// Writes the remaining rows if it can, so that a failed run keeps its last ones.
  ~CsvWriter();

  /// Takes one value per heading, and does not communicate. Rank 0's values count.
  void add_row(std::span<const double> values);
  /// Writes the rows added so far. Collective; throws RunError on all ranks.
  void flush();

  /// Flushes too. Restore before any row is added.
  void keep(Archive& archive);

 private:
  void write_pending();

  MPI_Comm comm_;
  std::vector<std::string> headings_;
  std::optional<OutputFile> file_;  // on rank 0 only
  std::string* kept_ = nullptr;
  std::string rows_;
  std::size_t written_ = 0;
};

}  // namespace swarf
