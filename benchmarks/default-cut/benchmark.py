"""Twelve cuts that span the library, with no numerical setting, against a mesh three times as fine."""

from typing import Iterator

import numpy as np
from harness import Bench, Check, Job, Result, at_least, at_most, reported

# The material, m/min, mm, degrees of rake and µm of edge radius.
CUTS = [("AISI 1020", 180, 0.2, 10, 30), ("AISI 1045", 200, 0.2, 0, 30), ("AISI 1045", 60, 0.1, 12, 15),
        ("AISI 304", 120, 0.15, 6, 25), ("AISI 4140", 240, 0.2, 10, 40), ("AISI 4340", 120, 0.1, -6, 20),
        ("Al 2024-T3", 400, 0.2, 15, 15), ("Al 6061-T6", 400, 0.15, 15, 20), ("Inconel 718", 40, 0.15, 5, 20),
        ("OFHC copper", 200, 0.2, 20, 20), ("Ti6Al4V", 50, 0.1, 5, 20), ("Ti6Al4V", 100, 0.25, -5, 50)]
MESHES: dict[str, dict[str, object]] = {"fine": {"Mesh/Elements through chip": 36}, "default": {}}

# Each key, and by what share it may differ. The first four have a stated error.
RESULTS = {"cutting force": ("cutting_force_N", 0.03), "contact temperature": ("contact_temperature_degC", 0.03),
           "chip thickness": ("chip_thickness_m", 0.05), "thrust": ("thrust_force_N", 0.08),
           "heat into the work": ("heat_into_work_J_per_m2", 0.10)}
STRESS, STRESS_SHARE, STRESS_FLOOR = "surface_residual_stress_Pa", 0.15, 100e6


def settings_of(material: str, speed: float, uncut: float, rake: float, radius: float) -> dict[str, object]:
    return {"Workpiece/Material": material, "Process/Cutting speed": f"{speed} m/min",
            "Process/Uncut chip thickness": f"{uncut} mm", "Tool/Rake angle": f"{rake} deg",
            "Tool/Edge radius": f"{radius} um", "Output/Fields": "false"}


def differences(usual: list[Result], fine: list[Result], key: str) -> list[float]:
    return [ours[key] / theirs[key] - 1 for ours, theirs in zip(usual, fine)]


def run(bench: Bench) -> Iterator[Check]:
    results = bench.run_all(Job(f"{mesh}-{number}", settings={**settings_of(*cut), **more})
                            for mesh, more in MESHES.items() for number, cut in enumerate(CUTS, 1))
    fine, usual = results[:len(CUTS)], results[len(CUTS):]
    yield at_least("steady cuts", sum(result.summary["steady"] for result in results), len(results))

    for name, (key, tolerance) in RESULTS.items():
        sizes = np.abs(differences(usual, fine, key))
        yield at_most(f"{name}: largest difference", sizes.max(), tolerance, "%")
        yield reported(f"{name}: mean difference", sizes.mean(), unit="%")
        yield reported(f"{name}: cuts within the tolerance", (sizes <= tolerance).sum())
    excess = np.array([abs(ours[STRESS] - theirs[STRESS]) / max(STRESS_FLOOR, STRESS_SHARE * abs(theirs[STRESS]))
                       for ours, theirs in zip(usual, fine)])
    yield at_most("surface residual stress: largest difference, over 15 % or 100 MPa", excess.max(), 1)
    yield reported("surface residual stress: cuts within that", (excess <= 1).sum())

    keys = [key for key, _ in RESULTS.values()][:4]
    true = np.abs([differences(fine, usual, key) for key in keys])
    stated = np.array([[result[key.rpartition("_")[0] + "_mesh_error"] for result in usual] for key in keys])
    yield at_least("stated errors that cover the difference", (stated >= true).mean(), 5 / 6, "%")
    yield at_most("mean stated error, over the mean difference", stated.mean() / true.mean(), 3)

    with bench.plot("stated-against-true") as axes:
        for name, differs, says in zip(RESULTS, true, stated):
            axes.plot(100 * differs, 100 * says, "o", label=name)
        axes.axline((0, 0), slope=1, color="grey", lw=0.8)
        axes.set(xlabel="Difference from the fine mesh [%]", ylabel="Stated error [%]")
        axes.legend()
