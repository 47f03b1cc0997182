#pragma once

#include <vector>

#include "mesh/communicator.h"
#include "mesh/work_grid.h"

namespace swarf {

class Archive;

/// The least extent of the work that is meshed, measured from the tool's tip.
struct WindowSize {
  double ahead = 0;
  double behind = 0;
  double depth = 0;
  double chip = 0;  ///< the length of cut whose chip is kept
};

/// What leaves the window at a move, by local index, ghosts included.
struct Departures {
  std::vector<int> machined_elements;
  std::vector<int> chip_elements;
  std::vector<int> edge_nodes;  ///< the new downstream edge, to be held where it is
};

/// The part of the work that is meshed. It follows the tool, and grows to hold the plastic zone and the chip.
/// Its upstream and lower edges are held in place and at their first temperature; its downstream edge is held in place.
class MovingWindow {
 public:
  MovingWindow(WorkGrid grid, const WindowSize& size, const Communicator& ranks);

  int rows() const { return extent_.rows; }

  /// True if the plastic zone came near an edge that had grown as far as it may.
  bool is_too_small() const { return too_small_; }

  /// The number of elements once the chip has its full length, before any growth.
  long full_element_count() const;

  /// This rank's part of the mesh before the cut.
  MeshPart first_part() const;

  /// The nodes of the end face, which the tool meets first.
  std::vector<Vec2> end_face() const;

  /// A thick chip is a short one, and more of it must be kept if its end is to clear the tool.
  void allow_for_chip(double chip_thickness);

  bool is_due(double tip_x) const { return -tip_x >= next_move_; }

  struct Move {
    MeshPart part;
    std::size_t new_elements = 0;  ///< the last of the part
  };

  /// A move has two halves, so that the solver can book what departs between them.
  Departures retire(const LocalMesh& mesh, double tip_x);
  Move advance(const LocalMesh& mesh, double tip_x);

  void keep(Archive& archive);

 private:
  /// Node rows run from 0 to `rows`, and node columns from `first_column` to `last_column`.
  struct Extent {
    int rows = 0;
    int first_column = 0;
    int last_column = 0;
  };

  double stride() const;
  int first_column_of(int row) const;
  Holds holds_at(int row, int column) const;
  void grow(const LocalMesh& mesh, double tip_x);
  void add_beyond(const Extent& old, MeshPart& part) const;

  WorkGrid grid_;
  WindowSize size_;
  Communicator ranks_;
  Extent extent_;
  double next_move_;
  bool too_small_ = false;
};

}  // namespace swarf
