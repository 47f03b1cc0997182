"""Multi-pass heating of a tube against Nakayama's series and its true level, and the cost of a long run."""

from typing import Iterator

from harness import Bench, Check, Cost, Job, at_most, cost_of, of_machine, reported, timer, within
from nakayama.tube import FIXED_FACE, RECEDING, REMOVING, plot_tube, tube_checks

BAR = {**REMOVING, "Workpiece/Shape": "bar", "Workpiece/Wall thickness": "solid", "Process/Depth of cut": "2 mm",
       "Cooling/Heat transfer coefficient": "20 W/(m^2 K)"}


def run(bench: Bench) -> Iterator[Check]:
    fixed, receding, finer = bench.run_all([
        FIXED_FACE, RECEDING, Job("bar-finer", "tube.prm", {**BAR, "Process/Revolutions": 100, "Mesh/Refinement": 2})])
    yield from tube_checks(fixed, receding)
    plot_tube(bench, fixed, receding)

    bars = {}

    def cost(count: int, repeats: int) -> Cost:
        """The least of some runs, since a short one is easily disturbed."""
        name, costs = f"bar-{count}", []
        for _ in range(repeats):
            bars[count] = bench.run(Job(name, "tube.prm", {**BAR, "Process/Revolutions": count},
                                        launcher=timer(bench, name)))
            costs.append(cost_of(bench, name))
        return min(costs, key=lambda each: each.cpu_seconds)

    start, hundred, thousand = cost(1, 3), cost(100, 3), cost(1000, 1)
    yield from map(of_machine, [
        at_most("CPU time of a bar, 1000 revolutions over 100", thousand.cpu_seconds / hundred.cpu_seconds, 12),
        reported("the same, without the time of a run of one revolution",
                 (thousand.cpu_seconds - start.cpu_seconds) / (hundred.cpu_seconds - start.cpu_seconds)),
        reported("CPU time of 1000 revolutions", thousand.cpu_seconds, unit="s"),
        at_most("memory, 1000 revolutions over 100", thousand.peak_megabytes / hundred.peak_megabytes, 1.05)])
    yield within("base rise of the bar, against half the element size and step", bars[100]["base_temperature_rise_K"],
                 finer["base_temperature_rise_K"], 0.02, "K")
    errors = [result["heat_error"] for result in (fixed, receding, *bars.values())]
    yield at_most("largest heat error", max(errors), 1e-3, "%")
