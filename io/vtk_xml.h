#pragma once

#include <span>
#include <string>

#include "io/field_piece.h"

namespace swarf {

/// A `.vtu` file, compressed and in single precision. Throws std::invalid_argument if the piece is inconsistent.
std::string vtu_document(const FieldPiece& piece);

/// What stands before and after a file's content.
struct Envelope {
  std::string opening;
  std::string closing;
};

/// The same file in parts. It may hold several pieces, which VTK joins.
Envelope vtu_envelope();
std::string vtu_piece(const FieldPiece& piece);

/// A `.pvtu` file that joins `piece_files`, all of which have the arrays of `sample`.
std::string pvtu_document(const FieldPiece& sample, std::span<const std::string> piece_files);

struct CollectionEntry {
  double time = 0;
  int part = 0;
  std::string name;
  std::string file;
};

/// A `.pvd` file. ParaView makes a block of each entry of one time, in their order and under their name.
std::string pvd_document(std::span<const CollectionEntry> entries);

}  // namespace swarf
