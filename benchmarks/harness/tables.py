"""The tables of figures, as rows of text, and their form in Markdown."""

from __future__ import annotations

import math

from .checks import Check
from .records import Record
from .regression import Comparison, Outcome
from .wording import amount, error_of, result_of, scatter_shown, tolerance_of, verdict_of

Table = list[list[str]]  # the first row has the headings

_HEADINGS = ["figure", "result", "reference", "error", "tolerance", "verdict"]


def table_of_record(record: Record) -> Table:
    rows = [[*_cells(figure.check), scatter_shown(figure)] for figure in record.figures.values()]
    return _without_empty_columns([[*_HEADINGS, "scatter"], *rows])


def table_of_outcome(outcome: Outcome) -> Table:
    rows = [[*_cells(each.check), result_of(each.recorded.check) if each.recorded else "", _move_of(each)]
            for each in outcome.comparisons]
    return _without_empty_columns([[*_HEADINGS, "recorded", "move, in scatters"], *rows])


def markdown(table: Table) -> str:
    """Unpadded, so that a new value changes one line of a page."""
    rows = [[f"**{cell}**" if cell == "MISS" else cell.replace("|", r"\|") for cell in row] for row in table]
    rows.insert(1, ["---"] * len(table[0]))
    return "\n".join("|" + "".join(f" {cell} |" if cell else " |" for cell in row) for row in rows)


def aligned(table: Table) -> str:
    widths = [max(map(len, column)) for column in zip(*table)]
    return "\n".join("  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip() for row in table)


def _cells(check: Check) -> list[str]:
    return [check.quantity, result_of(check), amount(check.reference, check.unit), error_of(check),
            tolerance_of(check), verdict_of(check)]


def _move_of(comparison: Comparison) -> str:
    scatters = comparison.scatters
    size = f"{scatters:+.1f}" if scatters is not None and math.isfinite(scatters) else ""
    return f"{size} MOVED".lstrip() if comparison.regression and comparison.recorded else size


def _without_empty_columns(table: Table) -> Table:
    return [list(row) for row in zip(*(column for column in zip(*table) if any(column[1:])))]
