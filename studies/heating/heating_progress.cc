#include "studies/heating/heating_progress.h"

#include "base/archive.h"

namespace swarf {

static void keep_fields(Archive& archive, HeatingState& state) {
  archive.keep("revolutions", state.revolutions);
  archive.keep("time", state.time);
  archive.keep("heat", state.heat);
  archive.keep("heat_supplied", state.heat_supplied);
  archive.keep("heat_carried_off", state.heat_carried_off);
  archive.keep("heat_to_air", state.heat_to_air);
  archive.keep("heat_to_coolant", state.heat_to_coolant);
  archive.keep("has_levelled_off", state.has_levelled_off);
  archive.keep("checked_revolutions", state.checked_revolutions);
  archive.keep("checked_rise", state.checked_rise);
}

static void keep_fields(Archive& archive, ThermocoupleRecord& record) {
  archive.keep("is_cut", record.is_cut);
  archive.keep("latest", record.latest);
  archive.keep("highest", record.highest);
  archive.keep("peaks", record.peaks);
}

static void keep_fields(Archive& archive, HeatedLayer& layer) {
  archive.keep("from", layer.from);
  archive.keep("to", layer.to);
  archive.keep("heat_per_area", layer.heat_per_area);
}

static void keep_fields(Archive& archive, SimulatedCut& cut) {
  archive.keep("speed", cut.speed);
  archive.keep("incoming_temperature", cut.incoming_temperature);
  archive.keep("layers", cut.load.layers);
  archive.keep("cutting_force", cut.load.cutting_force);
  archive.keep("thrust_force", cut.load.thrust_force);
}

static void keep_fields(Archive& archive, PassFigures& pass) {
  archive.keep("speed", pass.speed);
  archive.keep("heat_per_area", pass.heat_per_area);
  archive.keep("cutting_force", pass.cutting_force);
  archive.keep("thrust_force", pass.thrust_force);
}

void keep_fields(Archive& archive, HeatingProgress& progress) {
  archive.keep("part", progress.part);
  archive.keep("thermocouples", progress.thermocouples);
  archive.keep("cuts", progress.cuts);
  archive.keep("first_pass", progress.first_pass);
  archive.keep("latest_pass", progress.latest_pass);
  archive.keep("base_rise", progress.base_rise);
  archive.keep("highest_base_rise", progress.highest_base_rise);
  archive.keep("series_3_rise", progress.series_3_rise);
  archive.keep("series_4_rise", progress.series_4_rise);
  archive.keep("largest_size_error", progress.largest_size_error);
  archive.keep("next_frame_time", progress.next_frame_time);
}

}  // namespace swarf
