"""Multi-pass heating: how the part warmed, beside the closed forms."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

import numpy as np

from .. import units
from ..markup import NOTHING, Html, card, columns, note, picture, row, section, table, tag
from ..plotting import BLUE, GREEN, ORANGE, RED, literal, new_figure, png_of
from ..run import Run

_PER_AREA = units.Unit("kJ/m²", 1e3)
_MM = units.MILLIMETRE.size
_RISE = "Temperature rise [K]"
FIGURES = [
    ("Heat left by the last pass", "heat_per_area_J_per_m2", _PER_AREA, "per area of the cut face"),
    ("Diameter error", "diameter_error_m", units.MICROMETRE, "the largest, once the part has cooled"),
    ("Length error", "length_error_m", units.MICROMETRE, "the largest, once the part has cooled"),
    ("Time between passes", "time_between_passes_s", units.SECOND, ""),
    ("Peclet number of the cut", "cutting_peclet_number", units.PLAIN, "speed × feed / diffusivity"),
    ("Peclet number of the feed", "feed_peclet_number", units.PLAIN, "below 1, heat runs ahead of the tool"),
]
READINGS = {"last_rise_K": "Last reading", "first_peak_K": "Last peak", "second_peak_K": "The peak before",
            "third_peak_K": "And before that", "highest_rise_K": "Highest"}


def heating(run: Run) -> Html:
    summary = run.summary
    base = summary.number("base_temperature_rise_K")
    if base is None:
        return NOTHING
    cards = [card("Base temperature rise", units.KELVIN.show(base),
                  "just ahead of the tool; " + ("level" if summary.flag("levelled_off") else "not yet level"))]
    first, last = (summary.number(f"{which}_cutting_force_N") for which in ("first", "last"))
    if first and last:
        cards.append(card("Cutting force", units.NEWTON.show(last), f"{units.NEWTON.show(first)} in the first pass"))
    cards += [card(label, unit.show(value), remark) for label, key, unit, remark in FIGURES
              if (value := summary.number(key)) is not None]
    pictures = []
    for draw in (_base, _section, _traces, _circumference, _size_error, _force, _idling):
        # A run may lack any table, and a failed one any column.
        with suppress(KeyError):
            pictures.append(draw(run))
    return section("Heating of the part", tag("div", *cards, style="cards"), columns(*pictures), _readings(run),
                   note("Open fields.pvd in ParaView for the section at all times, and circumference.vtu for the "
                        "field round the circumference."))


def _axes(across: str, up: str) -> Any:
    axes = new_figure(5.8, 3.8).add_axes((0.13, 0.13, 0.84, 0.7), xlabel=across, ylabel=up, xmargin=0)
    axes.grid()
    return axes


def _finished(axes: Any, caption: str) -> Html:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncol=3, borderaxespad=0.2)
    return picture(png_of(axes.figure), caption)


def _base(run: Run) -> Html:
    passes = run.passes.columns
    revolution, base = passes["revolution"], passes["base_temperature_rise_K"]
    axes = _axes("Revolution", _RISE)
    axes.plot(revolution, base, color=BLUE, label="Simulated", marker="o" if len(base) == 1 else "")
    axes.plot(revolution, passes["series_4_rise_K"], "--", color=RED, linewidth=1, label="Nakayama (4)")
    axes.plot(revolution, passes["series_3_rise_K"], "--", color=ORANGE, linewidth=1, label="Nakayama (3)")
    # On a bar the series soon leave the simulation far below.
    if np.nanmax(passes["series_4_rise_K"]) > 3 * np.nanmax(base) > 0:
        axes.set_ylim(np.nanmin(base, initial=0), 3 * np.nanmax(base))
    level = run.summary.number("insulated_tube_level_K")
    if level is not None and level < axes.get_ylim()[1]:
        axes.axhline(level, color=GREEN, linewidth=1, linestyle=":", label="q / (ρ c f)")
    return _finished(axes, "The base temperature. The closed forms are for an insulated tube with the first pass's "
                           "heat, and only q / (ρ c f) lets the chip take heat away.")


def _section(run: Run) -> Html:
    if run.frame is None:
        return NOTHING
    body = run.frame.workpiece
    rise, (axial, radial) = body.point_data["temperature_rise"], body.points.T / _MM
    figure = new_figure(5.8, 3.8)
    axes = figure.add_axes((0.13, 0.13, 0.84, 0.8), xlabel="Along the axis [mm]", ylabel="Radius [mm]")
    triangles = np.concatenate([body.cells[:, :3], body.cells[:, [0, 2, 3]]])
    shading = axes.tricontourf(axial, radial, triangles, rise, levels=24, cmap="inferno")
    figure.colorbar(shading, ax=axes, label=_RISE)
    return picture(png_of(figure), f"The section after {units.SECOND.show(run.frame.time)}; the axes differ in scale.")


def _traces(run: Run) -> Html:
    traces = dict(run.thermocouples.columns)
    time = traces.pop("time_s")
    axes = _axes("Time [s]", _RISE)
    for key, rise in traces.items():
        name = key.removeprefix("thermocouple_").removesuffix("_rise_K")
        # The space keeps matplotlib from hiding a name that starts with an underscore.
        axes.plot(time, rise, linewidth=0.8, label=f" {literal(name)}")
    return _finished(axes, "Thermocouples fixed in the material. A trace ends where its junction is cut away.")


def _circumference(run: Run) -> Html:
    ring = run.circumference.columns
    angle = 360 * ring["turn"]
    axes = _axes("Angle behind the tool [°]", _RISE)
    for key, label in [("face_rise_K", "Cut face"), ("half_feed_ahead_rise_K", "½ feed ahead"),
                       ("four_feeds_ahead_rise_K", "4 feeds ahead")]:
        axes.semilogx(angle, ring[key], label=label)
    axes.set_ylim(axes.get_ylim())
    axes.plot(angle, ring["series_2_rise_K"], "--", color=RED, linewidth=1, label="Nakayama (2)")
    axes.plot(angle, ring["latest_pass_jaeger_rise_K"], ":", color="grey", label="Jaeger, one pass")
    return _finished(axes, "Round the circumference, in the last revolution.")


def _size_error(run: Run) -> Html:
    errors = run.size_error.columns
    size = "diameter" if "diameter_error_m" in errors else "length"
    distance = errors["distance_m"] / _MM
    axes = _axes("Along the feed [mm]", f"{size.capitalize()} error [µm]")
    axes.plot(distance, errors[f"{size}_error_m"] / units.MICROMETRE.size, ".-", color=BLUE)
    return _finished(axes, f"The part is cut while it is swollen, so its {size} is smaller when it has cooled.")


def _force(run: Run) -> Html:
    passes = run.passes.columns
    shown = {"Cutting force": passes["cutting_force_N"], "Heat left in the work": passes["heat_per_area_J_per_m2"]}
    axes = _axes("Revolution", "Change since the first pass [%]")
    for label, values in shown.items():
        axes.plot(passes["revolution"], 100 * (values / values[0] - 1), label=label)
    return _finished(axes, "The cut follows the incoming temperature, interpolated between simulated cuts.")


def _idling(run: Run) -> Html:
    history = run.history.columns
    if len(history["time_s"]) <= len(run.passes.columns["time_s"]):
        return NOTHING
    axes = _axes("Time [s]", _RISE)
    axes.plot(history["time_s"], history["face_rise_K"], color=BLUE)
    return _finished(axes, "The cut face, through the idle times.")


def _readings(run: Run) -> Html:
    names = [match[1] for key in run.summary.entries if (match := re.fullmatch("thermocouple_(.+)_is_cut", key))]
    rows = [row([name + (", cut away" if run.summary.flag(f"thermocouple_{name}_is_cut") else ""),
                 *(units.KELVIN.show(run.summary.number(f"thermocouple_{name}_{key}")) for key in READINGS)])
            for name in names]
    return table(["Thermocouple", *READINGS.values()], rows)
