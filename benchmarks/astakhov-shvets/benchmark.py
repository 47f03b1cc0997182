"""Astakhov and Shvets's sine of force against speed, fitted to their tables 2 and 3 and tested against chance."""

import json
from typing import Any, Iterator

import numpy as np
from harness import Bench, Check, at_most, read_columns, reported, within
from swarf.report.arrays import Floats

DEPTHS = (0.1, 0.5, 1.0)

# For table 2, by depth: F0, Fa, lv and vph of equations 13 to 15, and C of equations 9 to 11, whose exponent is -0.1.
PUBLISHED_SINES = {0.1: (47, 10, 0.56, 0.050), 0.5: (178, 11, 0.50, 0.049), 1.0: (422, 50, 0.46, 0.045)}
PUBLISHED_COEFFICIENTS = {0.1: 53.94, 0.5: 193.13, 1.0: 427.79}

# It holds all three published wavelengths, which gives their claim its best chance.
NARROW_SEARCH = ("--wavelength", "0.45..0.57 m/s")


def fit(bench: Bench, name: str, speed: Floats, force: Floats, *options: str) -> dict[str, Any]:
    table = bench.output / f"{name}.csv"
    np.savetxt(table, np.c_[speed, force], "%g", ",", header="speed [m/s],cutting force [N]", comments="")
    bench.execute(name, [bench.swarf, "fit", "sine", table, "--output", name, "--force", "--no-report",
                         "--shuffles", "9999", *options])
    constants = json.loads((bench.output / name / "fit.json").read_text())["constants"]
    return {key: entry["value"] for key, entry in constants.items()}


def sine(speed: Floats, mean: float, amplitude: float, wavelength: float, phase: float) -> Floats:
    return np.asarray(mean + amplitude * np.sin(2 * np.pi * (speed + phase) / wavelength))


def chance(found: dict[str, Any]) -> float:
    return float(max(found["p_against_constant"], found["p_against_power_law"]))


def run(bench: Bench) -> Iterator[Check]:
    data = read_columns(bench.folder / "measured.csv")
    with bench.plot("fits", 2, 3) as grid:
        for table, panels in zip((2, 3), grid):
            for depth, axes in zip(DEPTHS, panels):
                rows = (data["table"] == table) & (data["depth_mm"] == depth)
                speed, force = data["speed_m_per_s"][rows], data["cutting_force_N"][rows]
                label, name = f"table {table}, {depth} mm", f"table-{table}-{depth}mm"
                found = fit(bench, name, speed, force)
                narrow = fit(bench, f"{name}-narrow", speed, force, *NARROW_SEARCH)
                yield reported(f"{label}: best wavelength", found["lv"], PUBLISHED_SINES[depth][2], "m/s")
                yield reported(f"{label}: residual of the sine", found["sine_residual"], unit="N")
                yield reported(f"{label}: residual of the power law", found["power_law_residual"], unit="N")
                yield reported(f"{label}: p", chance(found))
                yield reported(f"{label}: p near the published wavelengths", chance(narrow))

                fine = np.linspace(speed.min(), speed.max(), 600)
                axes.plot(speed, force, "ko", markersize=4)
                axes.plot(fine, sine(fine, *(found[key] for key in ("F0", "Fa", "lv", "vph"))), label="best sine")
                axes.plot(fine, found["C"] * fine ** found["x"], label="power law")
                axes.set(title=f"{label}: p = {chance(found):.2f}", xlabel="Speed [m/s]", ylabel="Force [N]")
                if table == 2:
                    published = float(np.sqrt(np.mean((force - sine(speed, *PUBLISHED_SINES[depth])) ** 2)))
                    yield at_most(f"{label}: our residual, against that of their sine", narrow["sine_residual"],
                                  published, "N")
                    faster = fit(bench, f"{name}-faster", speed[2:], force[2:], *NARROW_SEARCH)
                    yield reported(f"{label}: p near them, without the two slowest cuts", chance(faster))
                    yield within(f"{label}: C of the power law", found["C"], PUBLISHED_COEFFICIENTS[depth], 0.1, "N")
                    yield reported(f"{label}: exponent of the power law", found["x"], -0.1)
        grid[0][0].legend()

    # The control shows that the test could have found their sine at their speeds, had it stood clear of the scatter.
    speed = np.unique(data["speed_m_per_s"][data["table"] == 2])
    noise = np.random.RandomState(1).normal(0, 10, speed.size)
    control = fit(bench, "control", speed, sine(speed, *PUBLISHED_SINES[1.0]) + noise)
    yield within("control, their sine with 10 N of noise: wavelength", control["lv"], 0.46, 0.02, "m/s")
    yield at_most("control: p", chance(control), 0.05)
