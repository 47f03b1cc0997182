"""One frame of a run's fields, as NumPy arrays."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from .arrays import Floats, Indices


@dataclass(frozen=True)
class Body:
    points: Floats
    cells: Indices  # a row of corners per cell; one with fewer corners repeats its last
    point_data: dict[str, Floats] = field(default_factory=dict)
    cell_data: dict[str, Floats] = field(default_factory=dict)

    def has(self, name: str) -> bool:
        return name in self.point_data or name in self.cell_data

    def __getitem__(self, name: str) -> Floats:
        return {**self.point_data, **self.cell_data}[name]


@dataclass(frozen=True)
class Frame:
    time: float
    workpiece: Body
    tool: Body | None

    def __getitem__(self, name: str) -> Floats:
        return self.workpiece[name]


def frame_times(collection: Path) -> list[float]:
    return sorted(_files_by_time(collection))


def read_frame(collection: Path, number: int = -1) -> Frame | None:
    """Gives None if the series has no frames yet, or the frame no cells."""
    # Only files need VTK, and a run in memory has none.
    from .vtk_files import read_body
    files = _files_by_time(collection)
    if not files:
        return None
    if not -len(files) <= number < len(files):
        raise ValueError(f"it has frames 0 to {len(files) - 1}, and no frame {number}")
    time = sorted(files)[number]
    bodies = {name: read_body(file) for name, file in files[time].items()}
    workpiece = bodies.get("workpiece")
    return Frame(time, workpiece, bodies.get("tool")) if workpiece else None


def _files_by_time(collection: Path) -> dict[float, dict[str, Path]]:
    files: dict[float, dict[str, Path]] = {}
    for entry in ElementTree.parse(collection).iter("DataSet"):
        time = float(entry.get("timestep", "0"))
        files.setdefault(time, {})[entry.get("name", "workpiece")] = collection.parent / entry.get("file", "")
    return files


def corner_table(offsets: Indices, corners: Indices) -> Indices:
    """From the corners of all cells in one list, and where each cell starts in it and the last one ends."""
    places = np.minimum(offsets[:-1, None] + np.arange(np.diff(offsets).max()), offsets[1:, None] - 1)
    return np.array(corners[places], dtype=np.intp)
