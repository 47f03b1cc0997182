"""Short forms of Nakayama's tube, Hablanian's bar, Korendyasev's self-oscillation and Klocke's measured cuts."""

from dataclasses import replace
from pathlib import Path
from typing import Iterator

import numpy as np
from hablanian.thermocouples import Measurements, Test, reading
from harness import ROOT, Bench, Check, Job, Result, at_most, holds, reported, within
from harness.cuts import balance_checks
from harness.measured import UNITS, comparison_job, cuts_of, rows_of, soundness_checks, uncalibrated_case, value_in
from korendyasev import limit_cycle
from korendyasev.cycles import Cycles
from korendyasev.limit_cycle import DISPLACEMENT, TEMPERATURE, VELOCITY
from korendyasev.plots import plot_motion
from nakayama.tube import FIXED_FACE, RECEDING, plot_tube, tube_checks

KLOCKE = ROOT / "benchmarks" / "klocke-aisi1045"
KLOCKE_ROWS = (2, 3)  # neither is among the two that the constants were fitted to

STIFFNESS, DAMPING = 2.96e6, 1.9  # of the example's spring, in SI
OSCILLATION = Job("self-oscillation", limit_cycle.CASE, {
    **limit_cycle.LARGE_KICK, "Process/Length of cut": "3 mm", "Tool/Oscillator/Release time": "1.2 ms",
    "Tool/Oscillator/Stiffness": f"{STIFFNESS} N/m", "Tool/Oscillator/Damping": f"{DAMPING} N s/m"})


def measured_cuts_job(method: str, case: Path) -> Job:
    """The last bits can decide when a cut counts as steady, and its figures then jump. So these have a set length."""
    job = comparison_job(method, case, KLOCKE, KLOCKE_ROWS, method)
    return replace(job, settings={**job.settings, "Process/Length of cut": "4.5 mm"})


def bar_checks(measured: Measurements, test: Test, result: Result) -> Iterator[Check]:
    for quantity in ("base", "second peak"):
        yield within(f"Hablanian: {quantity}", reading(result, quantity), measured.mean(test, quantity), 0.30, "°F")
    yield reported("Hablanian: heat left", result["first_heat_per_area_J_per_m2"] / 1e3, unit="kJ/m²")
    yield at_most("Hablanian: heat error", result["heat_error"], 1e-3, "%")


def oscillation_checks(result: Result) -> Iterator[Check]:
    cycles = Cycles.last(result, limit_cycle.CYCLES)
    trace = cycles.whole
    yield holds("oscillation: the verdict is self-oscillating", result.summary["stability"] == "self-oscillating")
    yield within("oscillation: frequency, against the natural one", 1 / cycles.period, result["natural_frequency_Hz"],
                 0.1, "Hz")
    yield within("oscillation: velocity amplitude, against the cutting speed", cycles.amplitude(VELOCITY), trace.speed,
                 0.1, "m/s")
    yield reported("oscillation: mean contact temperature", trace.mean(TEMPERATURE), unit="°C")
    yield reported("oscillation: mean cutting force", trace.mean("cutting_force_N"), unit="N")
    # Over whole cycles inertia and damping cancel, and the spring alone bears the force.
    yield within("oscillation: mean force over mean displacement, against the stiffness",
                 1e-6 * trace.mean("cutting_force_N") / trace.mean(DISPLACEMENT), 1e-6 * STIFFNESS, 0.01, "N/µm")
    yield within("oscillation: damped power over mean squared velocity, against the damping",
                 trace.rise("oscillator_damping_J") / trace.rise("time_s") / float(np.mean(trace[VELOCITY] ** 2)),
                 DAMPING, 0.01, "N s/m")
    yield from balance_checks([result], "oscillation: ")


def measured_cut_checks(method: str, comparison: Result) -> Iterator[Check]:
    for row, cut in zip(rows_of(comparison), cuts_of(comparison)):
        label = f"Klocke's row {row['row']}, {method}"
        for quantity, unit in UNITS.items():
            yield reported(f"{label}: {quantity}", value_in(row, "simulated", quantity),
                           value_in(row, "measured", quantity), unit)
        yield reported(f"{label}: contact temperature", cut["contact_temperature_degC"], unit="°C")
    yield from soundness_checks(f"Klocke, {method}", [comparison])


def run(bench: Bench) -> Iterator[Check]:
    measured = Measurements.published()
    test = measured.tests[0]
    oscillation, bar, remeshed, deleted, fixed, receding = bench.run_all([
        OSCILLATION, test.job(factor=1), measured_cuts_job("remeshing", KLOCKE / "case.prm"),
        measured_cuts_job("deletion", uncalibrated_case(KLOCKE, bench.output)), FIXED_FACE, RECEDING])
    yield from tube_checks(fixed, receding)
    yield from bar_checks(measured, test, bar)
    yield from oscillation_checks(oscillation)
    yield from measured_cut_checks("remeshing", remeshed)
    yield from measured_cut_checks("deletion", deleted)
    plot_tube(bench, fixed, receding)
    plot_motion(bench, oscillation)
