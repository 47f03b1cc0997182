"""A benchmark's recorded figures: recorded.csv in its folder, with a line for each."""

from __future__ import annotations

import csv
import math
import platform
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

from .checks import Check, Kind, Rule
from .measurement import Benchmark, Measurement
from .scatter import scatter_of

_HEADINGS = ["figure", "value", "scatter", "scatter_is", "unit", "reference", "rule", "limit", "kind"]
_PREAMBLE = "# Written by scripts/benchmarks --record. Percentages are fractions; yes is 1."


class RecordError(Exception):
    pass


@dataclass(frozen=True)
class Figure:
    check: Check
    scatter: float | None  # None if any value will do


@dataclass(frozen=True)
class Record:
    figures: dict[str, Figure]
    runs: int
    processor: str
    cpu_seconds: float

    @property
    def scatter_is(self) -> str:
        return "measured" if self.runs > 1 else "assumed"

    @property
    def checks(self) -> list[Check]:
        return [figure.check for figure in self.figures.values()]

    def value(self, quantity: str) -> float:
        return self.figures[quantity].check.value


def record_of(runs: Sequence[Measurement]) -> Record:
    """The first run gives the values, and all give the scatter."""
    if any(run.failure for run in runs):
        raise RecordError("it did not run to its end")
    tables = [{check.quantity: check for check in run.checks} for run in runs]
    figures = {}
    for quantity in dict.fromkeys(quantity for table in tables for quantity in table):
        if any(quantity not in table for table in tables):
            raise RecordError(f"only some of the runs give '{quantity}'")
        checks = [table[quantity] for table in tables]
        if len({math.isfinite(check.value) for check in checks}) > 1:
            raise RecordError(f"'{quantity}' is a number in only some of the runs")
        figures[quantity] = Figure(checks[0], scatter_of(checks))
    return Record(figures, len(runs), _processor(), runs[0].cpu_seconds)


def file_of(benchmark: Benchmark) -> Path:
    return benchmark.folder / "recorded.csv"


def write_record(benchmark: Benchmark, record: Record) -> None:
    with file_of(benchmark).open("w", newline="", encoding="utf-8") as file:
        file.write(f"{_PREAMBLE}\n# runs: {record.runs}\n# processor: {record.processor}\n"
                   f"# cpu_seconds: {record.cpu_seconds:.0f}\n")
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(_HEADINGS)
        for figure in record.figures.values():
            check = figure.check
            scatter = ["", ""] if figure.scatter is None else [f"{figure.scatter:.3g}", record.scatter_is]
            writer.writerow([check.quantity, _text(check.value), *scatter, check.unit, _text(check.reference),
                             check.rule.value, _text(check.limit), check.kind.value])


def read_record(benchmark: Benchmark) -> Record | None:
    file = file_of(benchmark)
    if not file.exists():
        return None
    try:
        text = file.read_text(encoding="utf-8")
        notes = dict(re.findall(r"^# (\w+): (.*)", text, re.MULTILINE))
        rows = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
        return Record({row["figure"]: _figure_in(row) for row in rows}, int(notes["runs"]), notes["processor"],
                      float(notes["cpu_seconds"]))
    except (KeyError, TypeError, ValueError) as error:
        raise RecordError(f"{file} is damaged ({error!r}). Restore it, or delete it and record anew.") from error


def _figure_in(row: dict[str, str]) -> Figure:
    return Figure(Check(row["figure"], float(row["value"]), Rule(row["rule"]), _number(row["limit"]),
                        _number(row["reference"]), row["unit"], Kind(row["kind"])), _number(row["scatter"]))


def _text(number: float | None) -> str:
    return "" if number is None else f"{number:.10g}"


def _number(text: str) -> float | None:
    return float(text) if text else None


def _processor() -> str:
    file = Path("/proc/cpuinfo")
    text = file.read_text(encoding="utf-8") if file.exists() else ""
    name = re.search(r"^model name\s*: (.*)", text, re.MULTILINE)
    return (name[1] if name else platform.machine()) + (" with AVX-512" if "avx512f" in text else "")
