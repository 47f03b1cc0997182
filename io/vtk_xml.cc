#include "io/vtk_xml.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "io/vtk_binary.h"

namespace swarf {
namespace {

enum CellType : std::uint8_t { triangle = 5, polygon = 7, quadrilateral = 9 };

std::string attribute(std::string_view name, std::string_view value) {
  std::string text = ' ' + std::string(name) + "=\"";
  for (const char letter : value) {
    if (letter == '&' || letter == '<' || letter == '"') {
      text += "&#" + std::to_string(letter) + ';';
    } else {
      text += letter;
    }
  }
  return text + '"';
}

std::string element(const std::string& tag, const std::string& attributes, const std::string& content = {}) {
  if (content.empty()) return '<' + tag + attributes + "/>\n";
  return '<' + tag + attributes + ">\n" + content + "</" + tag + ">\n";
}

Envelope envelope_of(const std::string& type) {
  const std::string attributes =
      attribute("type", type) + attribute("version", "1.0") +
      attribute("byte_order", std::endian::native == std::endian::little ? "LittleEndian" : "BigEndian") +
      attribute("header_type", "UInt64") + attribute("compressor", "vtkZLibDataCompressor");
  return {"<?xml version=\"1.0\"?>\n<VTKFile" + attributes + ">\n<" + type + ">\n", "</" + type + ">\n</VTKFile>\n"};
}

std::string document(const std::string& type, const std::string& content) {
  const auto [opening, closing] = envelope_of(type);
  return opening + content + closing;
}

std::string array_attributes(std::string_view type, std::string_view name, int components) {
  return attribute("type", type) + attribute("Name", name) +
         attribute("NumberOfComponents", std::to_string(components));
}

template <typename Value>
std::string data_array(std::string_view type, std::string_view name, int components, const std::vector<Value>& values) {
  return element("DataArray", array_attributes(type, name, components) + attribute("format", "binary"),
                 vtk_binary(std::as_bytes(std::span(values))) + '\n');
}

std::string field_arrays(const std::vector<FieldArray>& arrays, std::size_t tuples) {
  std::string text;
  for (const auto& [name, components, values] : arrays) {
    if (components < 1 || values.size() != tuples * components) {
      throw std::invalid_argument("The field " + name + " has " + std::to_string(values.size()) + " values, not " +
                                  std::to_string(tuples) + " times " + std::to_string(components) + ".");
    }
    text += data_array("Float32", name, components, std::vector<float>(values.begin(), values.end()));
  }
  return text;
}

std::string point_array(const std::vector<Vec2>& points) {
  std::vector<float> coordinates;
  coordinates.reserve(3 * points.size());
  for (const Vec2 point : points) {
    coordinates.insert(coordinates.end(), {static_cast<float>(point.x), static_cast<float>(point.y), 0.0F});
  }
  return data_array("Float32", "Points", 3, coordinates);
}

CellType cell_type(int corners) {
  if (corners < 3) throw std::invalid_argument("A cell of the fields has fewer than three corners.");
  if (corners == 3) return triangle;
  return corners == 4 ? quadrilateral : polygon;
}

std::string cell_arrays(const FieldPiece& piece) {
  const int points = static_cast<int>(piece.points.size());
  if (std::ranges::any_of(piece.corners, [points](int corner) { return corner < 0 || corner >= points; })) {
    throw std::invalid_argument("A cell of the fields has a corner that is not among the points.");
  }
  std::vector<CellType> types;
  types.reserve(piece.cell_ends.size());
  int start = 0;
  for (const int end : piece.cell_ends) {
    types.push_back(cell_type(end - start));
    start = end;
  }
  return data_array("Int32", "connectivity", 1, piece.corners) + data_array("Int32", "offsets", 1, piece.cell_ends) +
         data_array("UInt8", "types", 1, types);
}

std::string array_declaration(std::string_view name, int components) {
  return element("PDataArray", array_attributes("Float32", name, components));
}

std::string array_declarations(const std::vector<FieldArray>& arrays) {
  std::string text;
  for (const auto& array : arrays) text += array_declaration(array.name, array.components);
  return text;
}

/// ParaView groups entries by the text of their time, so two times must never print alike.
std::string exact_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

}  // namespace

std::string vtu_document(const FieldPiece& piece) { return document("UnstructuredGrid", vtu_piece(piece)); }

Envelope vtu_envelope() { return envelope_of("UnstructuredGrid"); }

std::string vtu_piece(const FieldPiece& piece) {
  const std::size_t points = piece.points.size();
  const std::size_t cells = piece.cell_ends.size();
  const std::string sizes =
      attribute("NumberOfPoints", std::to_string(points)) + attribute("NumberOfCells", std::to_string(cells));
  const std::string content = element("PointData", "", field_arrays(piece.point_data, points)) +
                              element("CellData", "", field_arrays(piece.cell_data, cells)) +
                              element("Points", "", point_array(piece.points)) +
                              element("Cells", "", cell_arrays(piece));
  return element("Piece", sizes, content);
}

std::string pvtu_document(const FieldPiece& sample, std::span<const std::string> piece_files) {
  std::string content = element("PPointData", "", array_declarations(sample.point_data)) +
                        element("PCellData", "", array_declarations(sample.cell_data)) +
                        element("PPoints", "", array_declaration("Points", 3));
  for (const auto& file : piece_files) content += element("Piece", attribute("Source", file));
  return document("PUnstructuredGrid", content);
}

std::string pvd_document(std::span<const CollectionEntry> entries) {
  std::string content;
  for (const auto& [time, part, name, file] : entries) {
    content += element("DataSet", attribute("timestep", exact_text(time)) + attribute("part", std::to_string(part)) +
                                      attribute("name", name) + attribute("file", file));
  }
  return document("Collection", content);
}

}  // namespace swarf
