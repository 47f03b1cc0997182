"""`Analysis = multi-pass heating` against closed forms and conservation laws."""

import json
import math

import numpy as np
import pytest
from cuts import ROOT, Run, set_options
from launch import swarf

TUBE = ROOT / "benchmarks" / "nakayama" / "tube.prm"
BAR = ROOT / "examples" / "bar-heating.prm"
BORE = ROOT / "examples" / "bore-coolant.prm"
HEAT, CAPACITY, CONDUCTIVITY, DIAMETER, SPEED = 30e3, 7860 * 486, 51, 0.0445, 100 / 60
DIFFUSIVITY, PERIOD = CONDUCTIVITY / CAPACITY, math.pi * DIAMETER / SPEED
REMOVING = "Heating/Remove material=true"


def heat(folder, *settings, case=TUBE, **options):
    run = Run(folder, "Output/Fields=false", *settings, case=case, **options)
    assert run.summary["heat_error"] < 1e-7
    return run


def table(run, name):
    return np.genfromtxt(run.folder / f"{name}.csv", delimiter=",", names=True)


def test_tube_meets_series_4_at_every_revolution_and_round_the_circumference(tmp_path):
    run = heat(tmp_path)
    passes, ring = table(run, "passes"), table(run, "circumference")
    one_pass = HEAT / (math.pi * CAPACITY) * math.sqrt(SPEED / (DIFFUSIVITY * DIAMETER))
    series = one_pass * np.cumsum(np.arange(1, 201) ** -0.5)
    assert passes["base_temperature_rise_K"] == pytest.approx(series, rel=0.01)
    assert passes["series_4_rise_K"] == pytest.approx(series)
    ring = ring[ring["turn"] > 0.01]
    assert ring["face_rise_K"] == pytest.approx(one_pass * ((ring["turn"][:, None] + np.arange(200)) ** -0.5).sum(1),
                                                rel=0.01)


def test_tube_levels_off_where_a_layer_holds_the_heat_of_a_pass(tmp_path):
    """The specific heat doubles in 100 K, so 500 (rise + rise² / 200) is the heat per mass."""
    run = heat(tmp_path, REMOVING, "Process/Feed=0.3 mm/rev", "Process/Revolutions=300",
               "Heating/Heat per area=90 kJ/m^2",
               "Workpiece/Specific heat=20 degC: 500 J/(kg K); 120 degC: 1000 J/(kg K)")
    level = 100 * (math.sqrt(1 + 90e3 / (7860 * 3e-4) / 25e3) - 1)
    assert run.summary["levelled_off"]
    assert run.summary["base_temperature_rise_K"] == pytest.approx(level, rel=0.01)


def test_thermocouple_reads_the_peak_of_one_pass_until_it_is_cut(tmp_path):
    run = heat(tmp_path, REMOVING, "Process/Revolutions=3", "Thermocouple a/Distance=0.15 mm")
    peak = HEAT / (CAPACITY * 0.05e-3) * math.sqrt(2 / (math.pi * math.e))
    assert run.summary["thermocouple_a_first_peak_K"] == pytest.approx(peak, rel=0.02)
    assert run.summary["thermocouple_a_is_cut"] and run.summary["thermocouple_a_second_peak_K"] is None
    assert list(np.isnan(table(run, "passes")["thermocouple_a_rise_K"])) == [False, True, True]


def test_band_peaks_as_jaegers(tmp_path):
    run = heat(tmp_path, "Process/Revolutions=1", "Heating/Band length=1 mm")
    peak = 2 * HEAT / (CAPACITY * math.sqrt(math.pi * DIFFUSIVITY * 1e-3 / SPEED))
    assert table(run, "circumference")["face_rise_K"].max() == pytest.approx(peak, rel=0.01)
    printed = json.loads(swarf("theory", TUBE, "--set", "Heating/Band length=1 mm").stdout)
    assert printed["fast_band_peak_K"] == pytest.approx(peak)


@pytest.mark.parametrize("shape, tip, swept", [
    (["Workpiece/Shape=bar"], 2 * 21.25e-3, 20 * math.pi * (22.25**2 - 21.25**2)),
    (["Workpiece/Shape=bore"], 2 * 23.25e-3, 20 * math.pi * (23.25**2 - 22.25**2)),
    (["Workpiece/Shape=face"], 9e-3, sum(2 * math.pi * (22.25 - 0.1 * n) for n in range(1, 21))),
    (["Workpiece/Shape=face", "Process/Feed direction=outwards"], 9e-3,
     sum(2 * math.pi * (17.25 + 0.1 * n) for n in range(1, 21))),
])
def test_each_shape_takes_the_heat_of_its_faces_and_swells_freely(tmp_path, shape, tip, swept):
    """A strong coolant at 120 °C brings the whole part to that temperature within each slow revolution."""
    run = heat(tmp_path, REMOVING, *shape, "Process/Depth of cut=1 mm", "Process/Revolutions=20",
               "Process/Cutting speed=0.2 m/min", "Workpiece/Wall thickness=5 mm", "Workpiece/Length=10 mm",
               "Workpiece/Thermal expansion=1e-5 1/K", "Coolant/Heat transfer coefficient=1e6 W/(m^2 K)",
               "Coolant/Temperature=120 degC")
    assert run.history["heat_generated_J"][-1] == pytest.approx(HEAT * 1e-6 * swept)
    size = "length" if "face" in shape[0] else "diameter"
    assert run.summary[f"{size}_error_m"] == pytest.approx(-1e-5 * 100 * tip, rel=1e-3)


SHORT_TUBE = ("Workpiece/Length=2 mm", "Workpiece/Conductivity=5e4 W/(m K)", "Process/Revolutions=1",
              "Process/Idle time=100 s", "Heating/Heat per area=0 J/m^2", "Workpiece/Initial temperature=120 degC",
              "Cooling/Ambient temperature=20 degC")
RING_AREA = math.pi * (22.25**2 - 21.25**2) * 1e-6
LUMP = CAPACITY * RING_AREA * 2e-3


@pytest.mark.parametrize("cooling, area", [
    (["Cooling/Heat transfer coefficient=20 W/(m^2 K)"], 6 * RING_AREA),
    (["Coolant/Heat transfer coefficient=20 W/(m^2 K)", "Coolant/Surfaces=Back, cut face"],
     RING_AREA + math.pi * 42.5e-3 * 2e-3),
    (["Coolant/Heat transfer coefficient=20 W/(m^2 K)", "Coolant/Surfaces=uncut, ends", "Coolant/Reach=1.1 mm"],
     math.pi * 44.5e-3 * 1.1e-3),
])
def test_idle_part_cools_through_the_chosen_surfaces(tmp_path, cooling, area):
    summary = heat(tmp_path, *SHORT_TUBE, *cooling).summary
    assert 100 + summary["final_face_rise_K"] == pytest.approx(100 * math.exp(-20 * area * summary["time_s"] / LUMP),
                                                               rel=2e-3)


def test_coefficient_follows_the_wall_temperature(tmp_path):
    """With h = 1 W/(m² K²) × excess, the reciprocal of the excess grows linearly."""
    summary = heat(tmp_path, *SHORT_TUBE, "Coolant/Surfaces=cut face",
                   "Coolant/Heat transfer coefficient=20 degC: 0 W/(m^2 K); 120 degC: 100 W/(m^2 K)").summary
    excess = 1 / (1 / 100 + RING_AREA * summary["time_s"] / LUMP)
    assert 100 + summary["final_face_rise_K"] == pytest.approx(excess, rel=0.01)


def test_used_parameters_repeat_the_run_on_two_ranks_and_the_report_shows_it(tmp_path):
    first = heat(tmp_path / "first", "Process/Revolutions=12", "Process/Revolutions between idle times=5",
                 "Thermocouple <b>$/Distance=1 mm", "Output/Report=true", case=BORE)
    assert first.summary["time_s"] == pytest.approx(12 * math.pi * 0.04 / 2.5 + 2 * 5)
    second = heat(tmp_path / "second", case=first.folder / "used.prm", ranks=2)
    assert (first.folder / "passes.csv").read_text() == (second.folder / "passes.csv").read_text()
    page = (first.folder / "report.html").read_text(encoding="utf-8")
    assert page.count("<img") == 6 and "&lt;b&gt;$" in page and "The chip" not in page and "not known" not in page


def test_simulated_cuts_give_the_heat_and_serve_a_later_run(tmp_path):
    quick = ("Process/Revolutions=30", "Mesh/Elements through chip=4", "Process/Length of cut=3 mm")
    first = heat(tmp_path / "first", *quick, case=BAR)
    cold, warm = (json.loads((first.folder / name / "summary.json").read_text()) for name in ("cut-1", "cut-2"))
    passes = table(first, "passes")
    assert passes["heat_per_area_J_per_m2"][0] == pytest.approx(cold["heat_into_work_J_per_m2"])
    share = passes["base_temperature_rise_K"][-2] / 100
    assert passes["cutting_force_N"][-1] - cold["cutting_force_N"] == pytest.approx(
        share * (warm["cutting_force_N"] - cold["cutting_force_N"]), rel=0.02)

    second = heat(tmp_path / "second", f"Heating/Earlier cuts={first.folder / 'cuts.csv'}",
                  case=first.folder / "used.prm")
    assert not (second.folder / "cut-1").exists()
    assert second.summary["base_temperature_rise_K"] == pytest.approx(first.summary["base_temperature_rise_K"])


@pytest.mark.parametrize("case, assignments, names", [
    (TUBE, ["Workpiece/Wall thickness=solid", REMOVING, "Process/Revolutions=6000", "Thermocouple a/Distance=1 m"],
     ["needs Workpiece/Wall thickness", "at most 4998", "Thermocouple a/Distance"]),
    (TUBE, ["Workpiece/Wall thickness=30 mm", "Workpiece/Conductivity=0 W/(m K)"], ["Diameter", "Conductivity"]),
    (BAR, ["Coolant/Surfaces=top", "Process/Uncut chip thickness=0.1 mm"], ["cut face", "takes Feed"]),
    (BAR, ["Workpiece/Shape=face", "Process/Feed direction=outwards", "Process/Depth of cut=1 m"],
     ["needs a hole", "leaves nothing"]),
])
def test_refusal_names_what_is_at_odds(case, assignments, names):
    result = swarf("check", case, *set_options(assignments))
    assert result.returncode == 2
    assert all(name in result.stderr for name in names), result.stderr
