"""The report on a law fitted to a table, drawn from fit.json."""

from __future__ import annotations

import json
from typing import Any

import numpy as np
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from .. import units
from ..markup import Html, columns, join, note, picture, row, section, table
from ..plotting import BLUE, GREEN, ORANGE, new_figure, png_of
from ..run import Run
from .tables import opening, unreadable

COLOURS = [BLUE, ORANGE, GREEN]


def fit(run: Run) -> Html:
    try:
        result = json.loads((run.folder / "fit.json").read_text(encoding="utf-8"))
        constants = table(["", "Value", "Standard error", "95 % interval", "Unit"],
                          [_constant(entry) for entry in result["constants"].values()])
        captions = [plot["caption"] for plot in result["plots"]]
        return join([opening(run, result["title"], result["formula"]),
                     section("Constants", constants, *(note(text) for text in result["notes"] if text not in captions)),
                     section("Data and fit", columns(*map(_plot, result["plots"])))])
    except (OSError, ValueError, KeyError, TypeError) as error:
        return join([opening(run, "Fit", ""), unreadable(error)])


def _constant(entry: dict[str, Any]) -> Html:
    ends = [units.rounded(entry[end], 4) for end in ("low", "high") if entry[end] is not None]
    return row([entry["meaning"], units.PLAIN.show(entry["value"], 4), units.PLAIN.show(entry["standard_error"], 2),
                " to ".join(ends) if len(ends) == 2 else units.MISSING, _typeset(entry["unit"])])


def _typeset(text: str) -> str:
    return text.replace("^2", "²").replace("um/", "µm/")


def _plot(plot: dict[str, Any]) -> Html:
    figure = new_figure(5.8, 3.8)
    x_label, y_label = (_typeset(plot[key][0].upper() + plot[key][1:]) for key in ("x_label", "y_label"))
    axes = figure.add_axes((0.12, 0.13, 0.85, 0.78), xlabel=x_label, ylabel=y_label)
    # The n-th curve has the colour of the n-th set of points.
    for is_line in (False, True):
        for colour, series in zip(COLOURS, (one for one in plot["series"] if one["line"] == is_line)):
            is_cloud = not is_line and len(series["x"]) >= 50  # pale, or it would hide the curve
            axes.plot(np.array(series["x"], dtype=float), np.array(series["y"], dtype=float), "-" if is_line else "o",
                      color=colour, linewidth=1.4, markersize=3 if is_cloud else 4.5, markeredgewidth=0,
                      alpha=0.3 if is_cloud else 1, label=series["label"])
    if plot["logarithmic"]:
        axes.set(xscale="log", yscale="log")
        for axis in (axes.xaxis, axes.yaxis):
            _label_plainly(axis)
    axes.grid()
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncol=4, borderaxespad=0.2)
    return picture(png_of(figure), plot["caption"])


def _label_plainly(axis: Any) -> None:
    """Powers of ten alone would leave a short logarithmic axis without numbers."""
    low, high = axis.get_view_interval()
    if high < 1000 * low:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high > 10 * low else (1, 1.5, 2, 3, 4, 5, 6, 8)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())
