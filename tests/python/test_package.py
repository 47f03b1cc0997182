"""swarf.run and swarf.load, against the command."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import launch
import matplotlib
import numpy as np
import pytest

import swarf

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
DEMO = EXAMPLES / "aisi1045.prm"
SHORT = {"Mesh/Elements through chip": 4, "Process/Length of cut": "1.6 mm", "Output/Report": "false"}
COARSE = {"Mesh/Elements through chip": 3, "Output/Report": "false"}

ANALYSES = {
    "deletion": (DEMO, {**SHORT, "Chip separation/Method": "deletion"}),
    "remeshing": (DEMO, {**SHORT, "Chip separation/Method": "remeshing"}),
    "passes": (EXAMPLES / "coated-tool-three-passes.prm", COARSE),
    "lumped": (EXAMPLES / "lumped-oscillation.prm", {"Output/Report": "false"}),
    "heating": (EXAMPLES / "bar-heating.prm", {**COARSE, "Process/Revolutions": 20}),
    "wear": (EXAMPLES / "tool-wear.prm", {**COARSE, "Wear/Steps": 1}),
    "map": (EXAMPLES / "regime-map.prm", {**COARSE, "Map/Speeds": "100 m/min; 200 m/min", "Map/Feeds": "0.2 mm/rev"}),
    "general": (EXAMPLES / "upsetting.prm", {"Output/Report": "false"}),
}


def command(case, settings, folder):
    options = [word for path, value in settings.items() for word in ("--set", f"{path}={value}")]
    return launch.swarf("run", case, "--output", folder, *options)


def figures_of(result):
    """Warnings may name the folder."""
    return {key: value for key, value in result.summary.items() if key not in ("solver_seconds", "warnings")}


@pytest.fixture(scope="module")
def short():
    return swarf.run(DEMO, SHORT)


@pytest.mark.parametrize("analysis", ANALYSES)
def test_it_gives_the_numbers_of_the_command_and_writes_nothing(analysis, tmp_path, monkeypatch, capfd):
    case, settings = ANALYSES[analysis]
    monkeypatch.chdir(tmp_path)
    ours = swarf.run(case, settings)
    assert not list(tmp_path.iterdir()) and capfd.readouterr() == ("", "")

    assert command(case, settings, tmp_path).returncode == 0
    theirs = swarf.load(tmp_path)
    assert figures_of(ours) == figures_of(theirs) and len(ours.warnings) == len(theirs.warnings)
    assert ours.parameters == theirs.parameters and ours.tables
    np.testing.assert_equal(ours.tables, theirs.tables)
    assert (ours.fields is None) == (theirs.fields is None)
    if ours.fields:
        assert np.array_equal(ours.fields.workpiece.cells, theirs.fields.workpiece.cells)
        # The files hold single precision.
        assert np.array_equal(ours.fields["temperature"].astype(np.float32), theirs.fields["temperature"])


def test_a_case_needs_no_file_and_does_not_depend_on_earlier_runs(short, tmp_path):
    settings = {"Workpiece/Material": "Ti6Al4V", "Process/Cutting speed": "50 m/min", **SHORT,
                "Process/Uncut chip thickness": "0.2 mm", "Contact/Friction coefficient": np.float64(0.25)}
    result = swarf.run(settings)
    assert result.summary["material"] == "Ti6Al4V"
    (tmp_path / "used.prm").write_text(result.parameters)
    np.testing.assert_equal(swarf.run(tmp_path / "used.prm").history, result.history)
    np.testing.assert_equal(swarf.run(DEMO, SHORT).history, short.history)


@pytest.mark.parametrize("case, settings", [
    (DEMO, {"Process/Cutting sped": "1 m/s"}), (DEMO, {"Process/Cutting speed": 150}), ("absent.prm", {})])
def test_bad_input_has_the_message_of_the_command(case, settings, tmp_path):
    with pytest.raises(swarf.InputError) as refusal:
        swarf.run(case, settings)
    assert command(case, settings, tmp_path).stderr == f"Error: {refusal.value}\n"


def test_a_failed_run_raises_and_keeps_its_last_state():
    with pytest.raises(swarf.RunError, match="The run stopped after") as failure:
        swarf.run(DEMO, {**SHORT, "Solver/Mass scaling": 1e7, "Output/History interval": "1 s"})
    assert failure.value.result.summary["status"] == "failed" and failure.value.result.fields


def test_a_folder_is_written_on_request_and_not_overwritten(short, tmp_path):
    style = dict(matplotlib.rcParams)
    swarf.run(DEMO, {**SHORT, "Output/Report": True}, output=tmp_path)
    assert "AISI 1045" in (tmp_path / "report.html").read_text() and dict(matplotlib.rcParams) == style
    np.testing.assert_equal(swarf.load(tmp_path).history, short.history)
    assert swarf.load(tmp_path, frame=0).fields.time == 0
    with pytest.raises(swarf.InputError, match="holds an earlier run"):
        swarf.run(DEMO, SHORT, output=tmp_path)
    with pytest.raises(swarf.InputError, match="not the output folder"):
        swarf.load(tmp_path / "fields")


def test_plots_show_what_was_asked_for(short):
    assert short.plot_chip("plastic_strain").axes[1].get_ylabel() == "Plastic strain"
    forces, temperatures = short.plot_curves().axes
    assert np.array_equal(forces.lines[1].get_ydata(), short.history["thrust_force_N"])
    assert temperatures.get_xlabel() == "Cut length [mm]"
    with pytest.raises(swarf.InputError, match="It has: temperature"):
        short.plot_chip("heat")


@pytest.mark.parametrize("case", ["aisi1045.prm", "regime-map.prm"])
def test_ctrl_c_interrupts_a_run_and_the_next_one_works(case):
    script = f"""if True:
        import swarf
        try:
            swarf.run({str(EXAMPLES / case)!r}, {{"Mesh/Elements through chip": 100}}, verbose=True)
        except KeyboardInterrupt:
            print(swarf.run({str(DEMO)!r}, {SHORT!r}).summary["status"])"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        try:
            process.stdout.readline()
            time.sleep(0.5)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=120)[0].endswith("completed\n")
        finally:
            process.kill()


def test_the_example_finds_a_rake_inside_its_bounds(tmp_path):
    process = subprocess.run([sys.executable, EXAMPLES / "optimise_rake.py", "Mesh/Elements through chip=3"],
                             cwd=tmp_path, env=os.environ, capture_output=True, text=True, check=True)
    assert 0 < float(process.stdout.split()[-2]) < 24
