"""history.csv, in which any column may be missing."""

from __future__ import annotations

import csv
import math
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from .arrays import Floats


@dataclass(frozen=True)
class History:
    columns: dict[str, Floats] = field(default_factory=dict)

    def last_values(self, headings: list[str]) -> dict[str, float]:
        """The last row in which these columns are all finite: a failed run may end in rows that are not."""
        present = [heading for heading in headings if heading in self.columns]
        for row in zip(*(self.columns[heading][::-1] for heading in present)):
            if all(math.isfinite(value) for value in row):
                return dict(zip(present, row))
        return {}


def read_history(file: Path) -> History:
    # A run that is killed, or still going, may leave its last line unfinished.
    *lines, _unfinished = file.read_text(encoding="utf-8").split("\n")
    if len(lines) < 2:
        return History()
    headings = next(csv.reader(lines))
    table = np.loadtxt(lines[1:], delimiter=",", ndmin=2)
    table[~np.isfinite(table)] = np.nan
    return History(dict(zip(headings, table.T)))
