"""NAFEMS T3 and T4, transient and steady conduction, and multigrid on a mesh ten times as large."""

from typing import Iterator

from harness import Bench, Check, Job, at_most, of_machine, reported, within


def run(bench: Bench) -> Iterator[Check]:
    wall, plate, fine = bench.run_all([Job("t3", "t3.prm"), Job("t4", "t4.prm"),
                                       Job("t4-fine", "t4.prm", {"Mesh/Elements x": 192, "Mesh/Elements y": 320})])
    yield within("T3: temperature at 32 s", wall["probe_A_temperature_degC"], 36.60, 0.005, "°C")
    yield at_most("T3: heat error", wall["heat_error"], 1e-6)
    for result in (plate, fine):
        name = f"T4, {result['elements']:.0f} elements"
        yield within(f"{name}: temperature", result["probe_E_temperature_degC"], 18.25, 0.005, "°C")
        # The count depends on the version of the multigrid library.
        yield of_machine(reported(f"{name}: multigrid iterations", result["most_multigrid_iterations"]))
    yield of_machine(at_most("ten times the elements: times the iterations",
                             fine["most_multigrid_iterations"] / plate["most_multigrid_iterations"], 1.5))
