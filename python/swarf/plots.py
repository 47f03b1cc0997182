"""Figures for a user's own session. They belong to pyplot, so that show() and notebooks display them."""

from __future__ import annotations

import re
import warnings
from pathlib import Path
from typing import Any, Iterable, Sequence

import matplotlib

from .errors import InputError
from .report.chip_picture import PANELS, draw_chip, figure_inches
from .report.page import write_report
from .report.plotting import literal
from .report.run import read_run
from .report.summary import Summary
from .result import Result

# How a column's name ends, the unit that is shown, and its size. Longer endings come first.
_UNITS = [("_J_per_m2", "kJ/m²", 1e3), ("_W_per_m2", "MW/m²", 1e6), ("_m_per_m2", "m/m²", 1), ("_m_per_s", "m/s", 1),
          ("_per_s", "1/s", 1), ("_degC", "°C", 1), ("_Pa", "MPa", 1e6), ("_N", "N", 1), ("_K", "K", 1),
          ("_J", "J", 1), ("_W", "W", 1), ("_m", "mm", 1e-3), ("_s", "s", 1)]


def chip_figure(result: Result, names: Sequence[str]) -> Any:
    if result.fields is None:
        raise InputError("This run has no fields to show.")
    _require(names, [name for name in PANELS if result.fields.workpiece.has(name)], "field")
    figure = _new_figure(figsize=figure_inches(len(names)))
    draw_chip(figure, result.fields, Summary(result.summary), names)
    return figure


def curves_figure(result: Result, columns: Sequence[str], table_name: str, against: str | None) -> Any:
    _require([table_name], result.tables, "table")
    table = result.tables[table_name]
    usual = "cut_length_m" if "cut_length_m" in table else [*table, ""][0]
    along = usual if against is None else against
    others = [name for name in table if name != along and table[name].dtype.kind == "f"]
    shown = columns or [name for name in others if re.search(r"_(N|degC|K|Pa)$", name)] or others
    _require([along, *shown], table, "column")

    units = list(dict.fromkeys(_described(name)[1] for name in shown))
    figure = _new_figure(figsize=(6.4, 1 + 2.4 * len(units)), layout="constrained")
    panels = figure.subplots(len(units), sharex=True, squeeze=False)[:, 0]
    x_words, x_unit, x_size = _described(along)
    x = table[along] / x_size if table[along].dtype.kind == "f" else [literal(text) for text in table[along]]
    for name in shown:
        words, unit, size = _described(name)
        panels[units.index(unit)].plot(x, table[name] / size, label=words)
    for axes, unit in zip(panels, units):
        axes.set_ylabel(unit)
        axes.grid()
        axes.legend()
    panels[-1].set_xlabel(f"{x_words} [{x_unit}]" if x_unit else x_words)
    return figure


def write_report_of(folder: Path) -> None:
    try:
        # The report sets a style of its own, which must not outlast it.
        with matplotlib.rc_context():
            write_report(read_run(folder))
    except (ImportError, OSError) as error:
        warnings.warn(f"No report was written: {error}. Run `swarf report {folder}` later.", stacklevel=4)


def _new_figure(**options: object) -> Any:
    # Importing pyplot chooses a backend, which writing a report should not.
    from matplotlib import pyplot
    return pyplot.figure(**options)


def _described(column: str) -> tuple[str, str, float]:
    ending, unit, size = next((each for each in _UNITS if column.endswith(each[0])), ("", "", 1))
    words = column.removesuffix(ending).replace("_", " ")
    return literal(words[:1].upper() + words[1:]), unit, size


def _require(names: Sequence[str], known: Iterable[str], kind: str) -> None:
    choices = list(known)
    for name in names:
        if name not in choices:
            raise InputError(f'This run has no {kind} "{name}" to plot. It has: {", ".join(choices) or "none"}.')
