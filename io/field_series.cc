#include "io/field_series.h"

#include <algorithm>
#include <system_error>
#include <utility>

#include "base/errors.h"
#include "io/collective.h"
#include "io/field_files.h"
#include "io/output_file.h"
#include "io/piece_files.h"
#include "io/vtk_xml.h"

namespace swarf {
namespace {

std::vector<int> ranks_with_cells(const FieldPiece& own_piece, MPI_Comm comm) {
  const int own_cells = static_cast<int>(own_piece.cell_ends.size());
  std::vector<int> cells(ranks_in(comm));
  MPI_Allgather(&own_cells, 1, MPI_INT, cells.data(), 1, MPI_INT, comm);
  std::vector<int> ranks;
  for (int rank = 0; rank < std::ssize(cells); ++rank) {
    if (cells[rank] > 0) ranks.push_back(rank);
  }
  return ranks;
}

}  // namespace

FieldSeries::FieldSeries(const Outputs& outputs)
    : has_folder_(outputs.folder), folder_(outputs.folder.value_or("")), comm_(outputs.comm), kept_(outputs.kept) {
  if (!has_folder_) return;
  on_first_rank(comm_, [this] {
    std::error_code error;
    std::filesystem::create_directories(folder_ / frames_folder, error);
    if (error) throw RunError("Cannot create " + (folder_ / frames_folder).string() + ": " + error.message() + ".");
  });
}

void FieldSeries::write(double time, const FieldPiece& workpiece, const FieldPiece& tool) {
  if (kept_ != nullptr) kept_->last_frame = {time, workpiece, tool};
  if (!has_folder_) return;
  // ParaView would show two frames of one time on top of each other.
  const bool repeats_time = !frames_.empty() && frames_.back().time == time;
  const std::size_t frame = frames_.size() - (repeats_time ? 1 : 0);

  std::string workpiece_file = write_workpiece(frame, workpiece);
  on_first_rank(comm_,
                [&] { replace_file(folder_ / frames_folder / whole_file(tool_body, frame), vtu_document(tool)); });

  // The collection comes last, so that it names only frames that are complete.
  frames_.resize(frame);
  frames_.push_back({time, std::move(workpiece_file)});
  on_first_rank(comm_, [this] { write_collection(); });
}

std::string FieldSeries::write_workpiece(std::size_t frame, const FieldPiece& own_piece) const {
  const std::filesystem::path frames = folder_ / frames_folder;
  const std::vector<int> writers = ranks_with_cells(own_piece, comm_);
  if (ranks_in(comm_) == 1 || writers.empty()) {
    std::string file = whole_file(workpiece_body, frame);
    on_first_rank(comm_, [&] { replace_file(frames / file, vtu_document(own_piece)); });
    return file;
  }

  const int rank = rank_in(comm_);
  std::vector<std::string> pieces;
  std::vector<int> own_group;
  std::string own_file;
  for (const std::vector<int>& group : file_groups(writers, ranks_in(comm_))) {
    pieces.push_back(piece_file(workpiece_body, frame, group.front()));
    if (!std::ranges::binary_search(group, rank)) continue;
    own_group = group;
    own_file = pieces.back();
  }
  write_shared_file(frames / own_file, own_group, own_piece, comm_);

  std::string list_file = piece_list_file(workpiece_body, frame);
  fail_together(comm_, [&] {
    // Only a rank with cells is sure to know the arrays.
    if (rank == writers.front()) replace_file(frames / list_file, pvtu_document(own_piece, pieces));
  });
  return list_file;
}

void FieldSeries::write_collection() const {
  const std::string prefix = std::string(frames_folder) + '/';
  std::vector<CollectionEntry> entries;
  for (std::size_t frame = 0; frame < frames_.size(); ++frame) {
    const auto& [time, workpiece_file] = frames_[frame];
    if (workpiece_file.empty()) continue;
    entries.push_back({time, 0, std::string(workpiece_body), prefix + workpiece_file});
    entries.push_back({time, 1, std::string(tool_body), prefix + whole_file(tool_body, frame)});
  }
  replace_file(folder_ / collection_file, pvd_document(entries));
}

}  // namespace swarf
