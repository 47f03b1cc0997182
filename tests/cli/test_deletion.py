"""A cut by deletion in a parting layer, and the outputs that every cut has."""

import numpy as np
import pytest
from cuts import COARSE, Run
from overlap import assert_apart, assert_nothing_overlaps, read_shapes
from pytest import approx
from vtk_series import cell_array, point_array, points_of, read_grid, read_series

SPEED = 100 / 60


def test_summary_has_the_promised_keys(deleted):
    summary = deleted.summary
    assert (summary["status"], summary["ranks"], summary["steady"]) == ("completed", 1, True)
    assert summary["version"] and summary["simd_target"]
    positive = """solver_seconds cutting_force_N thrust_force_N chip_thickness_m shear_angle_deg contact_length_m
        contact_temperature_degC peak_temperature_degC energy_error heat_error hourglass_energy deleted_mass
        inertia_force largest_penetration_m element_steps"""
    for key in positive.split():
        assert summary[key] > 0, key
    assert summary["element_steps"] == approx(summary["elements"] * summary["steps"], rel=0.3)


def test_force_and_chip_are_near_the_measurement(deleted):
    """Klocke, Lung and Buchkremer (2013), with the tolerances of the benchmark."""
    assert deleted.summary["cutting_force_N"] == approx(1410, rel=0.15)
    assert deleted.summary["chip_thickness_m"] == approx(0.46e-3, rel=0.3)


def test_balances_close(deleted):
    deleted.assert_balanced()
    assert deleted.summary["hourglass_energy"] < 0.03
    last = deleted.history[-1]
    stores = "plastic_work friction_work elastic_energy kinetic_energy hourglass_energy numerical_damping".split()
    put_in = last["tool_work_J"] + last["thermal_expansion_work_J"]
    assert sum(last[f"{name}_J"] for name in stores) == approx(put_in, rel=0.01)
    sinks = ["in_work", "carried_off", "to_tool", "to_surroundings"]
    assert sum(last[f"heat_{name}_J"] for name in sinks) == approx(last["heat_generated_J"], rel=0.01)


def test_history_holds_means_over_its_intervals(deleted):
    history = deleted.history
    promised = """time_s cut_length_m cutting_force_N thrust_force_N contact_temperature_degC peak_temperature_degC
        tool_displacement_m tool_velocity_m_per_s"""
    assert history.dtype.names[:8] == tuple(promised.split())
    assert history["cut_length_m"] == approx(SPEED * history["time_s"])
    assert history["cut_length_m"][-1] == approx(3e-3)
    assert history["cutting_force_N"].mean() * 3e-3 == approx(history["tool_work_J"][-1])
    steady = history[history["cut_length_m"] > deleted.summary["steady_from_m"] - 1e-9]
    assert steady["cutting_force_N"].mean() == approx(deleted.summary["cutting_force_N"])


def test_vtk_reads_the_fields(deleted):
    series = read_series(deleted.folder)
    assert series[0][0] == 0 and series[-1][0] == approx(3e-3 / SPEED)
    work, tool = (read_grid(series[-1][1][name]) for name in ("workpiece", "tool"))
    assert work.GetNumberOfCells() == deleted.summary["elements"]
    for grid in (work, tool):
        for name in ("plastic_strain", "strain_rate", "von_mises_stress", "stress", "damage"):
            assert np.isfinite(cell_array(grid, name)).all()
    assert point_array(tool, "temperature").min() == approx(20)
    assert point_array(tool, "temperature").max() == approx(deleted.summary["peak_tool_temperature_degC"], rel=0.01)
    assert point_array(work, "temperature").max() == approx(deleted.history["peak_temperature_degC"][-1], rel=0.1)
    xx, yy, zz, xy = cell_array(work, "stress").T[:4].astype(float)
    von_mises = np.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy**2)
    assert cell_array(work, "von_mises_stress") == approx(von_mises, abs=1e4)

    lowest = points_of(work)[:, 1].argmin()
    assert point_array(work, "velocity")[lowest] == approx([SPEED, 0, 0])


def test_chip_carries_off_what_is_cut(deleted):
    """Thickness times speed is kept, so the chip's speed checks the gauge of its thickness."""
    speeds = []
    for _, files in read_series(deleted.folder)[-16:]:
        work = read_grid(files["workpiece"])
        height = points_of(work)[:, 1]
        speeds.append(point_array(work, "velocity")[(height > 0.4e-3) & (height < 0.6e-3), 1].mean())
    kept = 0.2e-3 * 8 / 8.5
    assert np.mean(speeds) * deleted.summary["chip_thickness_m"] == approx(SPEED * kept, rel=0.15)


def test_nothing_passes_through_anything(deleted):
    assert_nothing_overlaps(deleted, 8)


def test_the_overlap_check_sees_an_overlap(deleted):
    nodes, cells, tool = read_shapes(read_series(deleted.folder)[-1][1])
    with pytest.raises(AssertionError, match="in the tool"):
        assert_apart(nodes, cells, tool - [5e-6, 0], 25e-6)
    with pytest.raises(AssertionError, match="in another"):
        assert_apart(nodes, np.concatenate([cells, cells[-1:] + 1e-6]), tool, 25e-6)


def test_machined_surface_is_the_most_strained_layer(deleted):
    layer = np.genfromtxt(deleted.folder / "machined_layer.csv", delimiter=",", names=True)
    assert (np.diff(layer["depth_m"]) > 0).all()
    assert layer["plastic_strain"].argmax() == 0 and layer["plastic_strain"][-1] < 0.004


def test_report_is_written(deleted):
    assert "AISI 1045" in (deleted.folder / "report.html").read_text()


def test_it_states_its_bias_and_gets_no_green_banner(deleted, tmp_path):
    [warning] = deleted.summary["warnings"]
    assert "thrust force is too low" in warning and "wear land" not in warning
    assert "with reservations" in (deleted.folder / "report.html").read_text()
    assert deleted.summary["cutting_force_mesh_error"] is None
    worn = Run(tmp_path, *COARSE, "Tool/Flank wear land=0.2 mm", "Process/Length of cut=0.4 mm")
    assert any("wear land never touches" in warning for warning in worn.summary["warnings"])
