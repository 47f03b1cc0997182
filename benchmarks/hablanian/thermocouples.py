"""Hablanian's tests and readings, and the run that repeats each. The quick set uses them too."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple, Sequence

import numpy as np
from harness import Job, Result, mean_error, read_columns
from swarf.report.arrays import Floats

CASE = Path(__file__).with_name("case.prm")
FAHRENHEIT = 1.8
WATER = "2500 W/(m^2 K)"  # the middle of the range that Hablanian takes from Sibbitt; not fitted
QUANTITIES = {"base": ("base_rise_degF", "last_rise_K"), "second peak": ("second_peak_degF", "second_peak_K"),
              "first peak": ("first_peak_degF", "first_peak_K")}


class Test(NamedTuple):
    speed_fpm: float
    diameter_in: float
    feed_ipr: float
    rake_deg: float
    revolutions: float
    water: float

    def label(self) -> str:
        return (f"{self.speed_fpm:g} fpm, {self.diameter_in:g} in, {self.feed_ipr:g} ipr, {self.rake_deg:g}°, "
                f"{self.revolutions:g} turns" + (", water" if self.water else ""))

    def job(self, factor: float) -> Job:
        return Job("_".join(f"{value:g}" for value in self) + ("" if factor == 1 else "_calibrated"), CASE, {
            "Process/Cutting speed": f"{self.speed_fpm} fpm", "Workpiece/Diameter": f"{self.diameter_in} in",
            "Process/Feed": f"{self.feed_ipr} ipr", "Tool/Rake angle": f"{self.rake_deg} deg",
            "Process/Revolutions": int(self.revolutions) + 1, "Heating/Heat factor": factor, "Output/Fields": "false",
            "Thermocouple wire/Distance": f"{(self.revolutions + 0.5) * self.feed_ipr} in",
            "Coolant/Heat transfer coefficient": WATER if self.water else "0 W/(m^2 K)"})


Runs = dict[Test, Result]


def reading(result: Result, quantity: str = "base") -> float:
    return FAHRENHEIT * result[f"thermocouple_wire_{QUANTITIES[quantity][1]}"]


class Measurements:
    @staticmethod
    def published() -> Measurements:
        return Measurements(read_columns(CASE.with_name("measured.csv")))

    def __init__(self, table: dict[str, Floats]) -> None:
        self.table = table
        self.tests = [Test(*row) for row in zip(*(table[name] for name in Test._fields))]

    def rows(self, tests: Sequence[Test], quantity: str) -> list[tuple[Test, float]]:
        return [(test, value) for test, value in zip(self.tests, self.table[QUANTITIES[quantity][0]])
                if test in tests and np.isfinite(value)]

    def mean(self, test: Test, quantity: str = "base") -> float:
        return float(np.mean([value for _, value in self.rows([test], quantity)] or np.nan))

    def error(self, runs: Runs, tests: Sequence[Test], quantity: str) -> float:
        rows = self.rows(tests, quantity)
        return mean_error([reading(runs[test], quantity) for test, _ in rows], [value for _, value in rows])
