"""The demo's cutting force against element size, time step and window size."""

from typing import Iterator

from harness import ROOT, Bench, Check, Job, reported, within
from harness.cuts import quality_checks

CASE = ROOT / "examples" / "aisi1045.prm"

# The name of each refinement, its setting, and how far it may move the cutting force.
REFINEMENTS: list[tuple[str, dict[str, float], float]] = [
    ("element size halved", {"Mesh/Elements through chip": 24}, 0.05),
    ("step halved", {"Solver/Step factor": 0.5}, 0.02),
    ("window doubled", {"Mesh/Window scale": 2}, 0.02),
]


def run(bench: Bench) -> Iterator[Check]:
    jobs = [Job(name.replace(" ", "-"), CASE, settings) for name, settings, _ in REFINEMENTS]
    *refined, demo = results = bench.run_all([*jobs, Job("demo", CASE)])

    for (name, _, tolerance), result in zip(REFINEMENTS, refined):
        yield within(f"{name}: cutting force", result["cutting_force_N"], demo["cutting_force_N"], tolerance, "N")
        yield reported(f"{name}: thrust", result["thrust_force_N"], demo["thrust_force_N"], "N")
        yield reported(f"{name}: chip", 1e3 * result["chip_thickness_m"], 1e3 * demo["chip_thickness_m"], "mm")
    yield from quality_checks(results)

    with bench.plot("cutting-force") as axes:
        for result in results:
            history = result.columns()
            axes.plot(1e3 * history["cut_length_m"], history["cutting_force_N"], label=result.folder.name, lw=1)
        axes.set(xlabel="Length of cut [mm]", ylabel="Cutting force [N]")
        axes.legend()
