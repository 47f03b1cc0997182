"""What a run left behind."""

from __future__ import annotations

import csv
import json
import math
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from swarf.report.arrays import Floats
from swarf.report.fields import Frame, read_frame


class RunFailed(Exception):
    pass


@dataclass(frozen=True)
class Result:
    folder: Path
    exit_status: int

    @cached_property
    def summary(self) -> dict[str, Any]:
        return dict(json.loads((self.folder / "summary.json").read_text(encoding="utf-8")))

    def __getitem__(self, key: str) -> float:
        """A number of the summary; NaN where the run could not measure it."""
        value = self.summary[key]
        return math.nan if value is None else float(value)

    def columns(self, file: str = "history.csv") -> dict[str, Floats]:
        return read_columns(self.folder / file)

    def frame(self, number: int = -1) -> Frame:
        frame = read_frame(self.folder / "fields.pvd", number)
        if frame is None:
            raise RunFailed(f"{self.folder} holds no fields.")
        return frame


def read_columns(file: Path) -> dict[str, Floats]:
    """A CSV file of numbers, by heading. Lines that start with # are comments, and an empty cell is NaN."""
    lines = [line for line in file.read_text(encoding="utf-8").splitlines() if line and not line.startswith("#")]
    headings, *rows = csv.reader(lines)
    return {heading: np.array([float(row[place] or "nan") for row in rows]) for place, heading in enumerate(headings)}
