"""The implicit solver in a cut, and the residual stress that it finds after any cut."""

import numpy as np
import pytest
from cuts import COARSE, Run

IMPLICIT = "Solver/Time integration=implicit"
SLOW = (*COARSE, "Process/Cutting speed=30 m/min", "Process/Length of cut=0.8 mm")


@pytest.fixture(scope="module")
def implicit(tmp_path_factory):
    return Run(tmp_path_factory.mktemp("implicit"), *SLOW, IMPLICIT)


def test_an_implicit_cut_deletes_elements_moves_its_window_and_balances(implicit):
    implicit.assert_balanced()
    assert implicit.summary["mass_scaling"] == 1
    assert implicit.summary["deleted_elements"] > 5
    assert implicit.history["heat_carried_off_J"][-1] > 0
    assert (implicit.folder / "machined_layer.csv").exists()


def test_both_solvers_give_the_same_forces(implicit, tmp_path):
    explicit = Run(tmp_path, *SLOW)
    for key in ("cutting_force_N", "thrust_force_N"):
        assert implicit.history[key].mean() == pytest.approx(explicit.history[key].mean(), rel=0.05)


def test_two_ranks_agree_with_one(tmp_path):
    one, two = (Run(tmp_path / str(ranks), *SLOW, IMPLICIT, "Process/Length of cut=0.25 mm", "Output/Fields=false",
                    ranks=ranks) for ranks in (1, 2))
    assert two.summary["deleted_elements"] > 0
    np.testing.assert_allclose(two.history["cutting_force_N"], one.history["cutting_force_N"], rtol=1e-4)


def test_a_spring_yields_by_the_force_over_its_stiffness(tmp_path):
    spring = ("Tool/Oscillator/Natural frequency=10 kHz", "Tool/Oscillator/Stiffness=100 N/um",
              "Tool/Oscillator/Damping ratio=0.7")
    run = Run(tmp_path, *SLOW, IMPLICIT, *spring, "Process/Length of cut=0.25 mm")
    run.assert_balanced()
    late = run.history[-len(run.history) // 3:]
    assert late["tool_displacement_m"].mean() == pytest.approx(late["cutting_force_N"].mean() / 1e8, rel=0.05)


def test_a_step_that_will_not_converge_is_named_and_the_last_state_written(tmp_path):
    run = Run(tmp_path, *SLOW, IMPLICIT, "Solver/Most iterations=1", "Solver/Tolerance=1e-14", status=1)
    for part in ("does not converge", "residual", "At x = ", "step"):
        assert part in run.summary["error"]
    assert (tmp_path / "fields.pvd").exists()


def test_mass_scaling_does_not_go_with_implicit_steps(tmp_path):
    message = Run(tmp_path, IMPLICIT, "Solver/Mass scaling=100", status=2).process.stderr
    assert "Mass scaling" in message and "Time integration" in message


@pytest.mark.parametrize("thickness", [2e-3, 20e-3])
def test_the_residual_stress_of_a_free_plate_has_no_force_and_no_moment(tmp_path, thickness):
    run = Run(tmp_path, *COARSE, f"Residual stress/Part thickness={thickness} m")
    rows = np.genfromtxt(tmp_path / "residual_stress.csv", delimiter=",", names=True)
    assert rows["thickness_m"].sum() == pytest.approx(thickness)
    forces = rows["stress_xx_Pa"] * rows["thickness_m"]
    assert np.abs(rows["stress_xx_Pa"]).max() > 50e6
    assert abs(forces.sum()) < 0.01 * np.abs(forces).sum()
    assert abs((forces * rows["depth_m"]).sum()) < 0.01 * np.abs(forces).sum() * thickness
    assert np.abs(rows["stress_yy_Pa"]).max() < 0.01 * np.abs(rows["stress_xx_Pa"]).max()

    assert run.summary["surface_residual_stress_Pa"] == pytest.approx(rows["stress_xx_Pa"][0])
    worked = rows["depth_m"] <= run.summary["cold_worked_depth_m"]
    assert rows["plastic_strain"][worked][-1] >= 0.002 > rows["plastic_strain"][~worked].max()
