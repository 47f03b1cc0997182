"""`swarf compare` and `swarf calibrate`, on cuts so short and coarse that each takes a fraction of a second."""

import csv
import json

import pytest
from cuts import DELETION, Run, set_options
from launch import swarf
from swarf.report.command import main as draw

TINY = ("Mesh/Elements through chip=3", "Process/Length of cut=0.6 mm", "Output/Report=false",
        "Tool/Thermal model=fixed temperature", "Residual stress/Compute=false")
YIELD = "Workpiece/Flow stress/Yield stress"


def study(command, folder, text, *options, status=0, ranks=1):
    (folder / "data.csv").write_text(text.replace("|", "\n") + "\n")
    process = swarf(command, DELETION, folder / "data.csv", "--output", folder / "out", *set_options(TINY), *options,
                    ranks=ranks)
    assert process.returncode == status, process.stdout + process.stderr
    return process


def rows_of(file):
    with file.open(newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.fixture(scope="module")
def truth(tmp_path_factory):
    """A cut that plays the measurement, 3 mm wide."""
    return Run(tmp_path_factory.mktemp("truth"), *TINY, "Process/Cutting speed=2 m/s", f"{YIELD}=700 MPa").summary


def test_errors_are_relative_to_each_measured_cell(tmp_path, truth):
    force, thrust = truth["cutting_force_N"], truth["thrust_force_N"]
    text = (f"speed_m_per_min,cutting_N_per_mm,Feed force [kN],published_fe_cutting_N,tests|"
            f"120,{force / 3 / 1.1},{thrust / 800},{force / 1.1 * 1.05},3|120,{force / 3 / 0.7},,,2|50,1,1,1,1")
    options = ("--set", f"{YIELD}=700 MPa", "--rows", "1-2")
    assert "passed over: tests" in study("compare", tmp_path, text, *options, ranks=2).stdout
    first, second = rows_of(tmp_path / "out" / "comparison.csv")
    assert float(first["thrust_force_error"]) == pytest.approx(-0.2) and second["thrust_force_error"] == ""
    summary = json.loads((tmp_path / "out" / "summary.json").read_text())
    means = [summary[f"mean_{name}_error"] for name in ("cutting_force", "thrust_force", "published_cutting_force")]
    assert means == pytest.approx([0.2, 0.2, 0.05])
    assert "0 to run" in study("compare", tmp_path, text, *options).stdout
    assert draw([str(tmp_path / "out")]) == 0
    page = (tmp_path / "out" / "report.html").read_text()
    assert page.count("<img") == 2 and "+10.0 %" in page


def test_calibration_finds_the_yield_stress_and_repeats_no_run(tmp_path, truth):
    text = f"speed [m/s],cutting force [N]|2,{truth['cutting_force_N']}"
    options = ("--fit", f"{YIELD}=400..900 MPa", "--fit", "Tool/Temperature=20..21 degC")
    process = study("calibrate", tmp_path, text, *options, ranks=2)
    out = tmp_path / "out"
    assert float(rows_of(out / "parameters.csv")[0]["value"]) == pytest.approx(700, rel=0.05)
    assert "do not fix Tool/Temperature" in process.stderr
    again = Run(tmp_path / "again", "Process/Cutting speed=2 m/s", case=out / "calibrated.prm").summary
    assert again["cutting_force_N"] == pytest.approx(truth["cutting_force_N"], rel=0.01)

    written = (out / "calibrated.prm").read_text()
    study("calibrate", tmp_path, text, *options, status=2)
    assert "Case 0" not in study("calibrate", tmp_path, text, *options, "--resume").stdout
    assert (out / "calibrated.prm").read_text() == written
    assert draw([str(out)]) == 0 and "Before calibration" in (out / "report.html").read_text()


def test_calibration_warns_of_a_bound_and_of_two_stresses_that_act_alike(tmp_path, truth):
    process = study("calibrate", tmp_path, f"speed [m/s],force [N],thrust [N]|2,{3 * truth['cutting_force_N']},1",
                    "--fit", YIELD, "--fit", "Workpiece/Flow stress/Hardening modulus", "--weight", "thrust=0")
    assert f"{YIELD} ended on its upper bound, 829.65 MPa" in process.stderr
    assert "cannot tell" in process.stderr


@pytest.mark.parametrize("command, text, options, message", [
    ("compare", "speed [m/min],force [N]|100,900|,800", [], 'data.csv:3: column "speed": the cell is empty'),
    ("compare", "rake [deg],force [N]|0,900|80,800", [], "data.csv:3: Tool/Rake angle"),
    ("calibrate", "force [N]|900", ["--fit", "Contact/Friction coeficient"], 'did you mean "Friction coefficient"'),
])
def test_bad_input_is_refused_before_any_run(tmp_path, command, text, options, message):
    assert message in study(command, tmp_path, text, *options, status=2).stderr
    assert not (tmp_path / "out").exists()
