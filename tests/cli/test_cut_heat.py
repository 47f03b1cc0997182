"""The conducting tool, the split of heat, and consecutive passes."""

import numpy as np
import pytest
from cuts import COARSE, Run

WIDTH, SPEED = 3e-3, 100 / 60
PASSES = (*COARSE, "Process/Length of cut=2.4 mm", "Process/Passes=2", "Residual stress/Compute=false")


def table(run, name):
    return np.genfromtxt(run.folder / name, delimiter=",", names=True)


@pytest.fixture(scope="module")
def cut(tmp_path_factory):
    return Run(tmp_path_factory.mktemp("conducting"), *COARSE, "Residual stress/Compute=false")


def test_the_loads_along_the_tool_add_up_to_the_forces(cut):
    face = table(cut, "tool_face.csv")
    along = np.array([np.gradient(face[axis], face["distance_m"]) for axis in ("x_m", "y_m")])
    traction = face["pressure_Pa"] * np.array([along[1], -along[0]]) + face["shear_stress_Pa"] * along
    force = WIDTH * np.trapz(traction, face["distance_m"])
    assert force == pytest.approx([cut.summary["cutting_force_N"], cut.summary["thrust_force_N"]], abs=70)


def test_the_steady_tool_conducts_away_what_the_work_gives_it(cut):
    face = table(cut, "tool_face.csv")
    conducted = WIDTH * np.trapz(face["heat_flux_W_per_m2"], face["distance_m"])
    given = cut.summary["heat_share_tool"] * cut.summary["heat_generated_W"]
    assert given == pytest.approx(conducted, rel=0.15)


def test_the_rows_of_the_layer_hold_the_share_of_the_work(cut):
    left = table(cut, "machined_layer.csv")["heat_J_per_m2"].sum() * WIDTH * SPEED
    assert left == pytest.approx(cut.summary["heat_share_work"] * cut.summary["heat_generated_W"], rel=1e-6)


def test_the_next_pass_meets_the_heat_of_the_last_as_a_plane_source_leaves_it(tmp_path):
    properties = ["Workpiece/Conductivity=50 W/(m K)", "Workpiece/Specific heat=500 J/(kg K)"]
    run = Run(tmp_path, *PASSES, *properties, "Process/Time between passes=0.1 s")
    first, second = table(run, "cut_passes.csv")
    rise = first["heat_into_work_J_per_m2"] / np.sqrt(np.pi * 50 * 7870 * 500 * 0.1)
    assert second["incoming_temperature_degC"] - 20 == pytest.approx(rise, rel=0.06)
    assert first["incoming_plastic_strain"] == 0 < second["incoming_plastic_strain"]
    run.assert_balanced()


def test_passes_are_the_same_on_two_ranks(tmp_path):
    one, two = (Run(tmp_path / str(n), *PASSES, "Process/Time between passes=1 ms", ranks=n) for n in (1, 2))
    assert one.history_bytes == two.history_bytes
    one.assert_balanced()
