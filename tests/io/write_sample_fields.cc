// Writes fields that follow from the coordinates into the folder given, for test_fields_in_vtk.py to read back.

#include <mpi.h>

#include <array>
#include <numeric>

#include "io/collective.h"
#include "io/field_series.h"
#include "io/piece_files.h"

namespace swarf {
namespace {

constexpr int squares = 3000;

void add_fields(FieldPiece& piece) {
  FieldArray temperature{"temperature", 1, {}};
  FieldArray velocity{"velocity", 3, {}};
  for (const Vec2 point : piece.points) {
    temperature.values.push_back(20 + point.x + 0.5 * point.y);
    velocity.values.insert(velocity.values.end(), {point.y, -point.x, 0});
  }
  FieldArray stress{"stress", 6, {}};
  for (const int end : piece.cell_ends) {
    const Vec2 last_corner = piece.points[piece.corners[end - 1]];
    for (int component = 0; component < 6; ++component) stress.values.push_back(last_corner.x + 0.125 * component);
  }
  piece.point_data = {temperature, velocity};
  piece.cell_data = {stress};
}

/// The unit squares from x = `begin` to x = `end`; the one at the origin is split into two triangles.
FieldPiece strip(int begin, int end) {
  FieldPiece piece;
  for (int x = begin; x <= end; ++x) piece.points.insert(piece.points.end(), {{1.0 * x, 0}, {1.0 * x, 1}});
  for (int x = begin; x < end; ++x) {
    const int first = 2 * (x - begin);
    if (x == 0) {
      piece.add_cell(std::array{0, 2, 3});
      piece.add_cell(std::array{0, 3, 1});
    } else {
      piece.add_cell(std::array{first, first + 2, first + 3, first + 1});
    }
  }
  add_fields(piece);
  return piece;
}

FieldPiece pentagon() {
  FieldPiece piece;
  piece.points = {{0, 2}, {2, 2}, {2, 4}, {1, 5}, {0, 4}};
  piece.add_cell(std::array{0, 1, 2, 3, 4});
  add_fields(piece);
  return piece;
}

void write_sample(const char* folder) {
  const int rank = rank_in(MPI_COMM_WORLD);
  const int ranks = ranks_in(MPI_COMM_WORLD);
  const FieldPiece share = strip(squares * rank / ranks, squares * (rank + 1) / ranks);
  const FieldPiece tool = rank == 0 ? pentagon() : FieldPiece{};
  FieldPiece no_cells;
  add_fields(no_cells);

  FieldSeries series(Outputs{folder, MPI_COMM_WORLD});
  series.write(0, no_cells, {});
  series.write(1e-3, rank == ranks - 1 ? strip(0, squares) : FieldPiece{}, tool);
  series.write(1.000000000001e-3, strip(0, 1), tool);
  series.write(1.000000000001e-3, share, tool);

  std::vector<int> everyone(ranks);
  std::iota(everyone.begin(), everyone.end(), 0);
  write_shared_file(std::filesystem::path(folder) / "fields" / "shared.vtu", everyone, share, MPI_COMM_WORLD);
}

}  // namespace
}  // namespace swarf

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  MPI_Init(&argc, &argv);
  swarf::write_sample(argv[1]);
  MPI_Finalize();
}
