"""Every library material makes a steady chip with its defaults, at rake angles from -10 to 25 degrees."""

from itertools import product
from pathlib import Path
from typing import Iterator

import numpy as np
from harness import Bench, Check, Job, Result, at_least, at_most, holds
from harness.cuts import draw_chip, quality_checks
from harness.library import library_entries, value_in

RAKE_ANGLES = [-10, 0, 10, 25]

# Chip thickness over uncut thickness. The bounds are assumed: they tell a chip from a heap or a shaving.
THINNEST, THICKEST = 1, 8


def job_for(entry: Path, rake: int) -> Job:
    return Job(f"{entry.stem}_{rake}", may_fail=True, settings={
        "Workpiece/Material": value_in(entry, "Name"), "Process/Cutting speed": value_in(entry, "Usual cutting speed"),
        "Tool/Rake angle": f"{rake} deg", "Output/Fields": "false"})


def compression(result: Result) -> float:
    return result["chip_thickness_m"] / result["uncut_chip_thickness_m"]


def run(bench: Bench) -> Iterator[Check]:
    entries = library_entries()
    cuts = list(product(entries, RAKE_ANGLES))
    results = dict(zip(cuts, bench.run_all(job_for(*cut) for cut in cuts)))
    completed = [result for result in results.values() if result.exit_status == 0]
    yield at_least("cuts completed", len(completed), len(cuts))

    with bench.plot("chips", len(RAKE_ANGLES), len(entries), panel_inches=(2.1, 2.2)) as panels:
        for entry, column in zip(entries, panels.T):
            name = value_in(entry, "Name")
            series = [results[entry, rake] for rake in RAKE_ANGLES]
            if any(result.exit_status for result in series):
                yield holds(f"{name}: every cut completed", False)
                continue
            ratios = np.array([compression(result) for result in series])
            yield at_least(f"{name}: steady cuts", sum(result.summary["steady"] for result in series), len(series))
            yield at_least(f"{name}: thinnest chip over uncut", ratios.min(), THINNEST)
            yield at_most(f"{name}: thickest chip over uncut", ratios.max(), THICKEST)
            yield holds(f"{name}: force falls as the rake grows",
                        all(np.diff([result["cutting_force_N"] for result in series]) < 0))
            for axes, rake, result in zip(column, RAKE_ANGLES, series):
                draw_chip(axes, result, f"{name}, {rake}°", reach=12)

    yield at_most("elements lost to distortion", sum(cut["distorted_elements"] for cut in completed), 0)
    yield from quality_checks(completed)
