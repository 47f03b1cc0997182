#include "io/piece_files.h"

#include <algorithm>
#include <string>

#include "io/collective.h"
#include "io/output_file.h"
#include "io/vtk_xml.h"

namespace swarf {
namespace {

constexpr int usual_files_per_frame = 8;
constexpr int most_ranks_per_file = 32;
constexpr int piece_tag = 2;

std::string receive_piece(int rank, MPI_Comm comm) {
  MPI_Status status;
  MPI_Probe(rank, piece_tag, comm, &status);
  int size = 0;
  MPI_Get_count(&status, MPI_CHAR, &size);
  std::string text(size, '\0');
  MPI_Recv(text.data(), size, MPI_CHAR, rank, piece_tag, comm, MPI_STATUS_IGNORE);
  return text;
}

void write_for_group(const std::filesystem::path& file, const std::string& own_text, std::span<const int> others,
                     MPI_Comm comm) {
  auto next = others.begin();
  try {
    replace_file(file, [&](OutputFile& output) {
      const auto [opening, closing] = vtu_envelope();
      output.append(opening);
      output.append(own_text);
      while (next != others.end()) output.append(receive_piece(*next++, comm));
      output.append(closing);
    });
  } catch (const RunError&) {
    // The others wait until their pieces are taken.
    while (next != others.end()) receive_piece(*next++, comm);
    throw;
  }
}

}  // namespace

std::vector<std::vector<int>> file_groups(std::span<const int> writers, int ranks) {
  const int size = std::min((ranks + usual_files_per_frame - 1) / usual_files_per_frame, most_ranks_per_file);
  std::vector<std::vector<int>> groups;
  for (const int writer : writers) {
    if (groups.empty() || groups.back().front() / size != writer / size) groups.emplace_back();
    groups.back().push_back(writer);
  }
  return groups;
}

void write_shared_file(const std::filesystem::path& file, std::span<const int> group, const FieldPiece& own_piece,
                       MPI_Comm comm) {
  std::string text;
  fail_together(comm, [&] { text = group.empty() ? "" : vtu_piece(own_piece); });
  const bool is_first = !group.empty() && group.front() == rank_in(comm);
  if (!group.empty() && !is_first)
    MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, group.front(), piece_tag, comm);
  fail_together(comm, [&] {
    if (is_first) write_for_group(file, text, group.subspan(1), comm);
  });
}

}  // namespace swarf
