"""Swarf's tables as NumPy arrays."""

from __future__ import annotations

import csv
import io
from typing import Any, Dict, Sequence

import numpy as np
from numpy.typing import NDArray

# Columns by their headings.
Table = Dict[str, NDArray[Any]]


def table_from(text: str) -> Table:
    # A run that is killed, or still going, may leave its last line unfinished.
    rows = list(csv.reader(io.StringIO(text[:text.rfind("\n") + 1], newline="")))
    if not rows:
        return {}
    headings, *body = rows
    body = [row for row in body if len(row) == len(headings)]
    return {heading: _column([row[place] for row in body]) for place, heading in enumerate(headings)}


def _column(cells: Sequence[str]) -> NDArray[Any]:
    """Numbers, with NaN for an empty cell; or else the texts."""
    try:
        return np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return np.array(cells)
