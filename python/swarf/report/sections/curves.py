"""Forces and temperatures along the cut."""

from typing import Any

import numpy as np

from .. import units
from ..markup import NOTHING, Html, columns, picture, section
from ..plotting import BLUE, GREEN, ORANGE, RED, Curve, new_figure, png_of
from ..run import Run

# Each key names both the column of the history and its mean in the summary.
FORCES = [("Cutting", BLUE, "cutting_force_N"), ("Thrust", ORANGE, "thrust_force_N")]
TEMPERATURES = [("Peak", RED, "peak_temperature_degC"), ("Contact", BLUE, "contact_temperature_degC")]

_MM = units.MILLIMETRE.size


def curves(run: Run) -> Html:
    if "cut_length_m" not in run.history.columns or run.summary.text("analysis") == "lumped oscillation":
        return NOTHING
    return section("Along the cut", columns(
        _plot(run, FORCES, "Force [N]", "Cutting and thrust force, for the full width."),
        _plot(run, TEMPERATURES, "Temperature [°C]", "The hottest point, and the mean over the contact.")))


def _plot(run: Run, wanted: list[Curve], axis_label: str, caption: str) -> Html:
    present = [(label, colour, key) for label, colour, key in wanted if key in run.history.columns]
    if not present:
        return NOTHING
    figure = new_figure(5.8, 3.5)
    axes = figure.add_axes((0.12, 0.14, 0.85, 0.76), xlabel="Length of cut [mm]", ylabel=axis_label, xmargin=0)
    length = run.history.columns["cut_length_m"] / _MM
    for label, colour, key in present:
        axes.plot(length, run.history.columns[key], color=colour, linewidth=1.1, label=label,
                  marker="o" if len(length) == 1 else "")
    if _mark_steady_part(axes, run, present):
        caption += " Dashed lines are the means over the steady part."

    axes.set_xlim(left=0)
    lowest = min(np.nanmin(run.history.columns[key], initial=0) for _, _, key in present)
    if lowest == 0:
        axes.set_ylim(bottom=0)
    axes.grid()
    axes.set_axisbelow(True)
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncol=3, borderaxespad=0.2)
    return picture(png_of(figure), caption)


def _mark_steady_part(axes: Any, run: Run, shown: list[Curve]) -> bool:
    start = run.summary.number("steady_from_m")
    end = run.history.last_values(["cut_length_m"]).get("cut_length_m", 0)
    if not run.summary.flag("steady") or start is None or start >= end:
        return False
    axes.axvspan(start / _MM, end / _MM, color=GREEN, alpha=0.1, linewidth=0, label="Steady part")
    for _, colour, key in shown:
        if (mean := run.summary.number(key)) is not None:
            axes.hlines(mean, start / _MM, end / _MM, color=colour, linewidth=0.8, linestyle="--")
    return True
