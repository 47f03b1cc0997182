#include <algorithm>

#include "base/archive.h"
#include "base/string_tools.h"
#include "io/collective.h"
#include "io/csv_writer.h"
#include "io/field_files.h"
#include "io/field_series.h"

// How the outputs that grow during a run go back to where they were at a checkpoint.
namespace swarf {
namespace {

/// For a checkpoint from a release with other columns.
std::string rows_under(const std::vector<std::string>& headings, const std::vector<std::string>& old_headings,
                       const std::string& old_rows) {
  std::string rows;
  for (const std::string_view line : split_at(old_rows, '\n')) {
    if (line.empty()) continue;
    const std::vector<std::string_view> old_cells = split_at(line, ',');
    std::vector<std::string> cells;
    for (const std::string& heading : headings) {
      const std::size_t column = std::ranges::find(old_headings, heading) - old_headings.begin();
      cells.emplace_back(column < old_cells.size() ? old_cells[column] : "nan");
    }
    rows += joined(cells, ",") + '\n';
  }
  return rows;
}

/// Those numbered from `first` on, finished or not.
void remove_frames_from(std::size_t first, const std::filesystem::path& frames) {
  std::vector<std::filesystem::path> stale;
  for (const auto& entry : std::filesystem::directory_iterator(frames)) {
    const std::filesystem::path& file = entry.path();
    const std::string name = (file.extension() == unfinished_suffix ? file.stem() : file.filename()).string();
    if (is_frame_file(name) && std::stod(name.substr(name.find('-') + 1)) >= static_cast<double>(first))
      stale.push_back(file);
  }
  for (const auto& file : stale) std::filesystem::remove(file);
}

}  // namespace

// The rows themselves are kept, since a node that loses power may take the end of the file with it.
void CsvWriter::keep(Archive& archive) {
  std::vector<std::string> kept_headings = headings_;
  archive.keep("headings", kept_headings);
  archive.keep("lines", rows_);
  if (!file_) rows_ = {};
  if (kept_headings != headings_) rows_ = rows_under(headings_, kept_headings, rows_);
  flush();
}

void FieldSeries::Frame::keep(Archive& archive) {
  archive.keep("time", time);
  archive.keep("workpiece_file", workpiece_file);
}

void FieldSeries::keep(Archive& archive) {
  archive.keep("frames", frames_);
  if (!archive.is_restoring() || !has_folder_) return;
  on_first_rank(comm_, [this] {
    // Users delete frames to make room, and move checkpoints without them.
    for (Frame& frame : frames_) {
      if (!std::filesystem::is_regular_file(folder_ / frames_folder / frame.workpiece_file))
        frame.workpiece_file.clear();
    }
    write_collection();
    remove_frames_from(frames_.size(), folder_ / frames_folder);
  });
}

}  // namespace swarf
