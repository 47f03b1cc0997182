"""Rezek's ramp: ploughing, the onset of cutting and a linear rise, at two frictions."""

from typing import Iterator

import numpy as np
from harness import Bench, Check, Job, Result, at_least, at_most, holds, reported
from harness.cuts import balance_checks
from swarf.report.arrays import Floats

FORCES = ("cutting_force_N", "thrust_force_N")
FRICTIONS = (0.4, 0.2)

# In metres. Rezek found that cutting begins below the first.
LINEAR_FROM, PLOUGHING_TO = 0.05e-3, 0.004e-3


def curve(result: Result, force: str, low: float = 0, high: float = 1) -> tuple[Floats, Floats]:
    history = result.columns()
    thickness = history["uncut_chip_thickness_m"]
    rows = (thickness >= low) & (thickness <= high)
    return thickness[rows], history[force][rows]


def run(bench: Bench) -> Iterator[Check]:
    dry, wet = results = bench.run_all(Job(f"friction-{friction}", settings={"Contact/Friction coefficient": friction})
                                       for friction in FRICTIONS)
    cutting, thrust = (curve(dry, force, high=PLOUGHING_TO)[1].mean() for force in FORCES)
    yield at_least("ploughing: thrust over cutting force", thrust / cutting, 1)
    yield at_most("critical thickness", 1e6 * dry["critical_thickness_m"], 1e6 * LINEAR_FROM, "µm")

    thickness, force = curve(dry, FORCES[0], low=LINEAR_FROM)
    line = np.polyfit(thickness, force, 1)
    scatter = float(np.std(force / np.polyval(line, thickness)))
    yield at_most("cutting: scatter about a straight line", scatter, 0.03, "%")
    first_slope = np.polyfit(*curve(dry, FORCES[0], high=dry["critical_thickness_m"]), 1)[0]
    yield at_least("slope while ploughing, over that while cutting", first_slope / line[0], 2)

    falls = [1 - curve(wet, key, low=LINEAR_FROM)[1].mean() / curve(dry, key, low=LINEAR_FROM)[1].mean()
             for key in FORCES]
    yield reported("half the friction: fall of the cutting force", falls[0], unit="%")
    yield reported("half the friction: fall of the thrust", falls[1], unit="%")
    yield holds("thrust falls by the larger share", bool(falls[1] > falls[0] > 0))
    yield from balance_checks(results)

    with bench.plot("forces") as axes:
        for result, friction, style in zip(results, FRICTIONS, ("-", ":")):
            for key, colour in zip(FORCES, ("C0", "C1")):
                thickness, force = curve(result, key)
                axes.plot(1e3 * thickness, force, style, color=colour, label=f"{key.split('_')[0]}, μ = {friction}")
        axes.set(xlabel="Uncut thickness [mm]", ylabel="Force [N]")
        axes.legend()
