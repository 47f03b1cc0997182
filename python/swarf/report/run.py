"""All that an output folder says about its run."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Callable, TypeVar
from xml.etree.ElementTree import ParseError

from .fields import Frame, read_frame
from .history import History, read_history
from .summary import Summary, read_summary

Content = TypeVar("Content")


class BadInput(Exception):
    """The folder does not hold what was asked for."""


@dataclass(frozen=True)
class Run:
    folder: Path
    summary: Summary
    history: History
    force_curve: History  # of the lumped model
    residual_stress: History  # against depth
    passes: History  # this and the next three are of multi-pass heating
    thermocouples: History
    circumference: History
    size_error: History
    frame: Frame | None
    parameters: str
    unreadable: list[str]  # a sentence for each output that is there but damaged

    @property
    def thickness_varies(self) -> bool:
        """Such a cut is never steady, and its means belong to no single uncut thickness."""
        thickness = self.history.columns.get("uncut_chip_thickness_m")
        return thickness is not None and bool((thickness[1:] > thickness[:-1]).any()
                                              or (thickness[1:] < thickness[:-1]).any())

    def table(self, name: str) -> History:
        """Another of its CSV files; empty if that is missing or damaged."""
        try:
            return read_history(self.folder / name)
        except (OSError, ValueError):
            return History()


def read_run(folder: Path, frame_number: int = -1) -> Run:
    if not any((folder / name).exists() for name in ("summary.json", "history.csv", "fields.pvd")):
        raise BadInput(f"{folder} is not the output folder of a run: it has no summary.json or history.csv.")
    unreadable: list[str] = []

    def read(name: str, reader: Callable[[Path], Content]) -> Content | None:
        try:
            return reader(folder / name)
        except FileNotFoundError:
            return None
        except (OSError, ValueError, ParseError) as error:
            unreadable.append(f"{name} could not be read: {error}.")
            return None

    return Run(folder=folder,
               summary=read("summary.json", read_summary) or Summary(),
               history=read("history.csv", read_history) or History(),
               force_curve=read("force_curve.csv", read_history) or History(),
               residual_stress=read("residual_stress.csv", read_history) or History(),
               passes=read("passes.csv", read_history) or History(),
               thermocouples=read("thermocouples.csv", read_history) or History(),
               circumference=read("circumference.csv", read_history) or History(),
               size_error=read("size_error.csv", read_history) or History(),
               frame=read("fields.pvd", lambda file: read_frame(file, frame_number)),
               parameters=read("used.prm", lambda file: file.read_text(encoding="utf-8", errors="replace")) or "",
               unreadable=unreadable)
