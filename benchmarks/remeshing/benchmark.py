"""Remeshing: convergence, mass, cost, edge radius and thickness, a saw-tooth chip and self-oscillation."""

from typing import Iterator

import numpy as np
from harness import ROOT, Bench, Check, Job, at_least, at_most, cost_of, holds, of_machine, reported, timer, within
from harness.cuts import draw_chip, largest, quality_checks

EXAMPLES = ROOT / "examples"
STEADY = {"Process/Length of cut": "until steady", "Residual stress/Compute": "false"}
REMESHED = {"Chip separation/Method": "remeshing"}
RADII_UM, THICKNESSES_MM = (15, 30, 60), (0.025, 0.05, 0.1, 0.2)

# The mesh at the edge would otherwise change with its radius.
ONE_MESH = {"Process/Uncut chip thickness": "0.1 mm", "Mesh/Edge element size": "3 um"}


def demo(name: str, settings: dict[str, str], launcher: tuple[str, ...] = ()) -> Job:
    return Job(name, EXAMPLES / "aisi1045.prm", {**STEADY, **REMESHED, **settings}, launcher=launcher)


def steady_cuts(bench: Bench) -> Iterator[Check]:
    usual, deleted, fine, sharp, medium, blunt, *thinner = bench.run_all([
        demo("usual", {}, tuple(timer(bench, "usual"))),
        demo("deletion", {"Chip separation/Method": "deletion"}, tuple(timer(bench, "deletion"))),
        demo("fine", {"Mesh/Elements through chip": "24"}),
        *(demo(f"radius-{radius}", {"Tool/Edge radius": f"{radius} um", **ONE_MESH}) for radius in RADII_UM),
        *(demo(f"thickness-{uncut}", {"Process/Uncut chip thickness": f"{uncut} mm"})
          for uncut in THICKNESSES_MM[:-1])])
    for force in ("cutting", "thrust"):
        yield within(f"{force} force with elements half the size", fine[f"{force}_force_N"], usual[f"{force}_force_N"],
                     0.05, "N")
    yield within("contact temperature by deletion, against remeshing", deleted["contact_temperature_degC"],
                 usual["contact_temperature_degC"], 0.1, "°C")
    yield reported("thrust by deletion, against remeshing", deleted["thrust_force_N"], usual["thrust_force_N"], "N")
    yield of_machine(at_most("CPU time, over that with deletion",
                             cost_of(bench, "usual").cpu_seconds / cost_of(bench, "deletion").cpu_seconds, 20))

    thrusts = [result["thrust_force_N"] for result in (sharp, medium, blunt)]
    yield from (reported(f"thrust, edge of {radius} µm", thrust, unit="N") for radius, thrust in zip(RADII_UM, thrusts))
    yield holds("thrust rises with the edge radius", bool((np.diff(thrusts) > 0).all()))
    energies = [1e-9 * result["specific_cutting_energy_J_per_m3"] for result in (*thinner, usual)]
    yield from (reported(f"specific energy, {uncut} mm", energy, unit="J/mm³")
                for uncut, energy in zip(THICKNESSES_MM, energies))
    yield holds("specific energy rises as the chip thins", bool((np.diff(energies) < 0).all()))

    results = [usual, fine, sharp, medium, blunt, *thinner]
    yield at_most("largest drift of mass", largest(results, "mass_drift"), 0.005, "%")
    yield reported("largest mass put back on the surface", largest(results, "mass_restored"), unit="%")
    yield reported("largest heat put back", largest(results, "heat_restored"), unit="%")
    yield from quality_checks(results)


def shear_bands(bench: Bench) -> Iterator[Check]:
    case = EXAMPLES / "ti6al4v-serrated-remeshed.prm"
    fine, damaged, control = bench.run_all([
        Job("serrated-fine", case, {"Mesh/Elements through chip": 28}), Job("serrated", case),
        Job("undamaged", case, {"Chip separation/Region": "parting layer"})])
    yield within("serrated chip: pitch with elements half the size", 1e6 * fine["segment_pitch_m"],
                 1e6 * damaged["segment_pitch_m"], 0.2, "µm")
    for name in ("peak", "valley"):
        yield reported(f"serrated chip: {name}, likewise", 1e6 * fine[f"chip_{name}_m"],
                       1e6 * damaged[f"chip_{name}_m"], "µm")
    yield reported("serrated chip: deleted mass, likewise", fine["deleted_mass"], damaged["deleted_mass"], "%")
    yield at_most("serrated chip: deleted for distortion, of all deleted",
                  max(cut["distorted_elements"] / cut["deleted_elements"] for cut in (fine, damaged)), 0.1, "%")
    yield reported("serrated chip: peak less valley, of the thickness", damaged["chip_thickness_variation"],
                   control["chip_thickness_variation"], "%")
    yield at_least("serrated chip: force ripple, over that without damage",
                   damaged["cutting_force_ripple"] / control["cutting_force_ripple"], 2)
    with bench.plot("chips", columns=3) as panels:
        for axes, result in zip(panels, (damaged, fine, control)):
            draw_chip(axes, result, result.folder.name, reach=5, top_strain=3)


def self_oscillation(bench: Bench) -> Iterator[Check]:
    case = EXAMPLES / "self-oscillation.prm"
    # At the example's own speed the lattice is in resonance with the spring.
    detuned = {**REMESHED, "Process/Cutting speed": "0.42 m/s", "Process/Length of cut": "5 mm"}
    result, softening, constant = bench.run_all([
        Job("self-oscillation", case, REMESHED), Job("detuned", case, detuned),
        Job("detuned-constant-yield", case, {**detuned, "Workpiece/Flow stress/Yield stress": "1400 MPa"})])
    yield holds("at 0.42 m/s it oscillates too", softening.summary["stability"] == "self-oscillating")
    yield at_most("there, with a constant yield stress: velocity amplitude", constant["velocity_amplitude_m_per_s"],
                  0.042, "m/s")
    yield holds("the tool oscillates by itself, with no element deleted",
                result.summary["stability"] == "self-oscillating" and result["deleted_elements"] == 0)
    yield within("its frequency", result["oscillation_frequency_Hz"], result["natural_frequency_Hz"], 0.1, "Hz")
    yield within("its velocity amplitude", result["velocity_amplitude_m_per_s"], result["cutting_speed_m_per_s"], 0.1,
                 "m/s")


def run(bench: Bench) -> Iterator[Check]:
    for part in (steady_cuts, shear_bands, self_oscillation):
        yield from part(bench)
