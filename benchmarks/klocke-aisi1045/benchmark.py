"""Five measured cuts of AISI 1045 (Klocke, Lung and Buchkremer 2013), beside their DEFORM model."""

from typing import Iterator

from harness import Bench, Check, Job, at_most, reported
from harness.measured import mean_error_of, measured_checks, soundness_checks


def run(bench: Bench) -> Iterator[Check]:
    yield from measured_checks(bench, calibration_rows=(1, 4))
    deletion = bench.run(Job("deletion-all-rows", bench.output / "uncalibrated.prm",
                             {"Chip separation/Method": "deletion"}, options=[str(bench.folder / "measured.csv")],
                             command="compare"))
    yield at_most("deletion, all five cuts: cutting force", mean_error_of(deletion, "cutting force"), 0.15, "%")
    yield at_most("deletion, all five cuts: chip thickness", mean_error_of(deletion, "chip thickness"), 0.30, "%")
    yield reported("deletion, all five cuts: thrust force", mean_error_of(deletion, "thrust force"), unit="%")
    yield from soundness_checks("deletion, all five cuts", [deletion])
