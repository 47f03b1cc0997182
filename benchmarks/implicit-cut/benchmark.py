"""One cut by the explicit and the implicit solver: forces, residual stress, and cost against cutting speed."""

from typing import Iterator

import numpy as np

from harness import (Bench, Check, Job, Result, at_most, cost_of, holds, of_machine, read_columns, reported, timer,
                     within)
from harness.cuts import draw_chip, quality_checks

LENGTH = 1.8  # mm, as in case.prm
# Explicit steps all cost about the same, so a tenth of a slow cut gives its cost.
LENGTHS = {("implicit", 0.45): LENGTH, ("implicit", 30): LENGTH, ("explicit", 30): LENGTH,
           ("explicit", 3): LENGTH / 10, ("explicit", 0.45): LENGTH / 10}  # by solver and speed in m/min


def run(bench: Bench) -> Iterator[Check]:
    results = dict(zip(LENGTHS, bench.run_all(
        Job(f"{solver}-{speed}", launcher=timer(bench, f"{solver}-{speed}"),
            settings={"Solver/Time integration": solver, "Process/Cutting speed": f"{speed} m/min",
                      "Process/Length of cut": f"{length} mm", "Output/Field interval": f"{60e-3 * length / speed} s"})
        for (solver, speed), length in LENGTHS.items())))

    implicit, explicit, slow = results["implicit", 30], results["explicit", 30], results["implicit", 0.45]
    for name in ("cutting", "thrust"):
        key = f"{name}_force_N"
        yield within(f"{name} force at 30 m/min, against explicit", implicit[key], explicit[key], 0.05, "N")
    yield holds("steady chip at 0.45 m/min, with no mass scaling",
                bool(slow["steady"]) and slow["mass_scaling"] == 1 and slow["chip_thickness_m"] > 1e-4)
    yield reported("cutting force at 0.45 m/min", slow["cutting_force_N"], unit="N")
    yield from quality_checks([implicit, slow])
    yield from _residual_stress(implicit, explicit)

    for (solver, speed), result in results.items():
        name = f"{solver}, {speed} m/min"
        seconds = cost_of(bench, f"{solver}-{speed}").cpu_seconds
        yield of_machine(reported(f"{name}: CPU time for 1 mm", seconds / LENGTHS[solver, speed], unit="s"))
        yield (reported(f"{name}: mass scaling", result["mass_scaling"]) if solver == "explicit" else
               reported(f"{name}: Newton iterations a step", result["newton_iterations"] / result["steps"]))

    with bench.plot("chips", 1, 3, (3.5, 3.3)) as panels:
        for panel, (solver, speed) in zip(panels, LENGTHS):
            draw_chip(panel, results[solver, speed], f"{solver}, {speed} m/min")


def _residual_stress(implicit: Result, explicit: Result) -> Iterator[Check]:
    rows = read_columns(implicit.folder / "residual_stress.csv")
    forces = rows["stress_xx_Pa"] * rows["thickness_m"]
    size = float(np.abs(forces).sum())
    yield at_most("residual stress: net force, of the sum of sizes", abs(forces.sum()) / size, 0.01, "%")
    yield at_most("residual stress: net moment, likewise",
                  abs((forces * rows["depth_m"]).sum()) / (size * rows["thickness_m"].sum()), 0.01, "%")
    yield reported("surface residual stress, against explicit", implicit["surface_residual_stress_Pa"] / 1e6,
                   explicit["surface_residual_stress_Pa"] / 1e6, "MPa")
    yield reported("depth of cold working, against explicit", implicit["cold_worked_depth_m"] * 1e6,
                   explicit["cold_worked_depth_m"] * 1e6, "µm")
