"""How far the heat of earlier revolutions lowers the cutting force, beside the tests of Astakhov and Shvets."""

import json
from typing import Iterator

import numpy as np
from harness import Bench, Check, Job, Result, at_most, holds, read_columns, reported, within
from harness.heating import SharedCuts
from swarf.report.arrays import Floats

# Table 1: speed in m/s and diameter in mm, then the feed speed in mm/s and the time between passes as printed.
TABLE_1 = [(1, 80, 0.28, 0.25), (1, 100, 0.22, 0.31), (5, 80, 1.39, 0.05), (5, 100, 1.11, 0.063)]
# Their (13) to (15), by depth of cut: mean, amplitude, wavelength and phase.
SINES = {"0.1": (47, 10, 0.56, 0.050), "0.5": (178, 11, 0.50, 0.049), "1": (422, 50, 0.46, 0.045)}
SPEEDS = [0.29, 0.72, 1.82, 5.76]
BARS = [(20, "1"), (100, "1"), (80, "1"), (80, "0.5"), (80, "0.1")]  # diameter and depth of cut, in mm
SHUFFLES = 2000


def peclet_checks(bench: Bench) -> Iterator[Check]:
    def theory(name: str, *options: str) -> dict[str, float]:
        bench.execute(name, [bench.swarf, "theory", bench.folder / "peclet.prm", *options])
        return dict(json.loads((bench.output / f"{name}.log").read_text(encoding="utf-8")))

    yield within("Peclet number of the example", theory("example", "--thickness", "0.13 mm")["feed_peclet_number"],
                 0.0275, 0.01)
    for speed, diameter, feed_speed, period in TABLE_1:
        figures = theory(f"table-1-{speed}-{diameter}", "--set", f"Process/Cutting speed={speed} m/s", "--set",
                         f"Workpiece/Diameter={diameter} mm", "--set", "Process/Feed=0.07 mm/rev")
        label = f"table 1, {speed} m/s, {diameter} mm"
        yield within(f"{label}: feed speed", 1e3 * figures["feed_speed_m_per_s"], feed_speed, 0.02, "mm/s")
        yield within(f"{label}: time between passes", figures["time_between_passes_s"], period, 0.02, "s")


def best_sine(speed: Floats, forces: Floats) -> Floats:
    """For each column of forces, the largest share of its variance that a sine of 0.3 to 3 m/s explains."""
    centred = forces - forces.mean(axis=0)
    explained = []
    for waves_per_speed in np.linspace(1 / 3, 1 / 0.3, 300):
        angle = 2 * np.pi * waves_per_speed * speed
        basis, _ = np.linalg.qr(np.column_stack([np.ones_like(angle), np.sin(angle), np.cos(angle)]))
        explained.append(((basis.T @ centred) ** 2).sum(axis=0))
    return np.array(np.max(explained, axis=0) / (centred ** 2).sum(axis=0))


def their_sine(depth: str, speed: Floats) -> Floats:
    mean, amplitude, wavelength, phase = SINES[depth]
    return np.array(mean + amplitude * np.sin(2 * np.pi * (speed + phase) / wavelength))


def sine_checks(table: dict[str, Floats], slowest: float) -> Iterator[Check]:
    kept, random = table["speed_m_per_s"] >= slowest, np.random.default_rng(0)
    speed = table["speed_m_per_s"][kept]
    for depth in SINES:
        force, label = table[depth][kept], f"{depth} mm, from {slowest} m/s"
        shuffled = np.column_stack([random.permutation(force) for _ in range(SHUFFLES)])
        best = best_sine(speed, force[:, None])[0]
        yield reported(f"{label}: variance that their sine explains",
                       1 - np.mean((force - their_sine(depth, speed)) ** 2) / force.var(), unit="%")
        yield reported(f"{label}: variance that the best sine explains", best, unit="%")
        yield reported(f"{label}: shuffled tables fitted as well", np.mean(best_sine(speed, shuffled) >= best),
                       unit="%")


def drop(result: Result) -> float:
    return 1 - result["last_cutting_force_N"] / result["first_cutting_force_N"]


def run(bench: Bench) -> Iterator[Check]:
    yield from peclet_checks(bench)
    table = read_columns(bench.folder / "measured.csv")
    cases = [(speed, *bar) for speed in SPEEDS for bar in BARS]
    runs = dict(zip(cases, SharedCuts(bench).run_all([
        Job(f"{speed}-{diameter}-{depth}", settings={
            "Process/Cutting speed": f"{speed} m/s", "Workpiece/Diameter": f"{diameter} mm",
            "Process/Depth of cut": f"{depth} mm", "Output/Fields": "false"}) for speed, diameter, depth in cases])))

    for (speed, diameter, depth), result in runs.items():
        if depth == "1":
            yield reported(f"{speed} m/s, {diameter} mm: base rise", result["base_temperature_rise_K"], unit="K")
            yield reported(f"{speed} m/s, {diameter} mm: fall of the force", drop(result), unit="%")
    for depth, (mean, amplitude, _, _) in SINES.items():
        yield reported(f"{depth} mm deep, 80 mm: largest fall, beside the swing of their sine",
                       max(drop(runs[speed, 80, depth]) for speed in SPEEDS), 2 * amplitude / mean, "%")
    for speed in SPEEDS:
        yield reported(f"force at {speed} m/s, 1 mm deep", runs[speed, 80, "1"]["last_cutting_force_N"],
                       table["1"][list(table["speed_m_per_s"]).index(speed)], "N")
    yield holds("a thinner bar is warmer at every speed", all(
        np.all(np.diff([runs[speed, diameter, "1"]["base_temperature_rise_K"] for diameter in (20, 80, 100)]) < 0)
        for speed in SPEEDS))
    yield at_most("largest heat error", max(result["heat_error"] for result in runs.values()), 1e-3, "%")
    yield from sine_checks(table, 0.07)
    # The high forces at the two lowest speeds could hide a sine in the rest.
    yield from sine_checks(table, 0.23)

    with bench.plot("against-table-2", rows=2, columns=2) as panels:
        line = np.linspace(0.05, 5.8, 1500)
        for axes, depth in zip(panels.flat, SINES):
            axes.plot(line, their_sine(depth, line), color="grey", lw=0.6, label="their sine")
            axes.plot(table["speed_m_per_s"], table[depth], "ko", label="their table 2")
            for which, style in (("first", "--"), ("last", "-")):
                axes.plot(SPEEDS, [runs[speed, 80, depth][f"{which}_cutting_force_N"] for speed in SPEEDS], style,
                          label=f"Swarf, {which} revolution")
            axes.set(title=f"{depth} mm deep", xlabel="Speed [m/s]", ylabel="Cutting force [N]", ylim=(0, None))
        for diameter in (20, 80, 100):
            panels[1, 1].plot(SPEEDS, [100 * drop(runs[speed, diameter, "1"]) for speed in SPEEDS], "o-",
                              label=f"{diameter} mm bar")
        panels[1, 1].set(title="Swarf, 1 mm deep", xlabel="Speed [m/s]", ylabel="Fall of the force [%]")
        panels[0, 0].legend()
        panels[1, 1].legend()
