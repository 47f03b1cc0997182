#include "studies/heating/heating_fields.h"

#include <cmath>

#include "base/units.h"
#include "io/csv_writer.h"
#include "io/vtk_xml.h"

namespace swarf {
namespace {

void add_rises(FieldPiece& piece, const std::vector<double>& rises, const TurnedPart& part) {
  std::vector<double> temperatures = rises;
  for (double& each : temperatures) each += to_celsius(part.initial_temperature);
  piece.point_data = {{"temperature", 1, temperatures}, {"temperature_rise", 1, rises}};
}

}  // namespace

FieldPiece section_fields(const HeatingModel& model, const SectionGrid& grid, const HeatingState& state) {
  const TurnedPart& part = grid.part();
  FieldPiece piece;
  std::vector<double> rises;
  std::vector<int> point_of(grid.nodes(), -1);
  const auto point = [&](int column, int row) {
    int& number = point_of[grid.node(column, row)];
    if (number < 0) {
      number = static_cast<int>(rises.size());
      piece.points.push_back(part.place(grid.along()[column], grid.depth()[row]));
      rises.push_back(model.rise_of(state.heat[grid.node(column, row)]));
    }
    return number;
  };
  grid.for_each_cell([&](int column, int row) {
    std::array corners{point(column, row), point(column + 1, row), point(column + 1, row + 1), point(column, row + 1)};
    const Vec2 first = piece.points[corners[0]];
    if (cross(piece.points[corners[1]] - first, piece.points[corners[3]] - first) < 0) {
      std::swap(corners[1], corners[3]);
    }
    piece.add_cell(corners);
  });
  add_rises(piece, rises, part);
  return piece;
}

void Circumference::add(double turn, const HeatingModel& model, const SectionGrid& grid, const HeatingState& state) {
  Section& section = sections_.emplace_back(Section{turn, {}});
  for (int column = grid.face_column(); column < grid.columns(); ++column) {
    section.rises.push_back(model.rise_of(grid.layer_mean(state.heat, column)));
  }
}

FieldPiece Circumference::unrolled(const SectionGrid& grid, double circumference) const {
  FieldPiece piece;
  std::vector<double> rises;
  const int count = grid.columns() - grid.face_column();
  for (const Section& section : sections_) {
    for (int i = 0; i < count; ++i) {
      const int own = static_cast<int>(rises.size());
      piece.points.push_back({section.turn * circumference, grid.along()[grid.face_column() + i] - grid.face()});
      rises.push_back(section.rises[i]);
      if (i > 0 && own > count) piece.add_cell(std::array{own - count - 1, own - 1, own, own - count});
    }
  }
  add_rises(piece, rises, grid.part());
  return piece;
}

void Circumference::write(const SectionGrid& grid, long revolutions, double heat_per_area,
                          const RunContext& context) const {
  const TurnedPart& part = grid.part();
  const TurnedTube tube = part.as_tube(heat_per_area);
  const double circumference = part.speed_at(grid.face()) * part.period();
  CsvWriter file(context.outputs, "circumference.csv",
                 {"turn", "behind_tool_m", "face_rise_K", "half_feed_ahead_rise_K", "one_feed_ahead_rise_K",
                  "four_feeds_ahead_rise_K", "series_2_rise_K", "series_4_rise_K", "latest_pass_jaeger_rise_K"});
  const MovingSource latest{tube.source.body, part.speed_at(grid.face()), heat_per_area};
  for (const auto& [turn, rises] : sections_) {
    std::vector<Table::Point> points;
    for (const double rise : rises) points.push_back({grid.along()[grid.face_column() + points.size()], rise});
    const Table profile(points);
    const double face = grid.face();
    const double behind = turn * circumference;
    file.add_row(
        std::array{turn, behind, profile(face), profile(face + part.feed / 2), profile(face + part.feed),
                   profile(face + 4 * part.feed), tube.rise(NakayamaSeries::bessel, revolutions, turn),
                   tube.rise(NakayamaSeries::fixed_face, revolutions, turn),
                   part.band_length > 0 ? latest.band_rise(part.band_length, behind) : latest.line_rise(behind, 0)});
  }
  file.flush();
  context.outputs.write_text("circumference.vtu", vtu_document(unrolled(grid, circumference)));
}

}  // namespace swarf
