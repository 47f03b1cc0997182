import pytest
from cuts import SHORT, Run
from overlap import assert_nothing_overlaps
from pytest import approx
from vtk_series import read_grid, read_series

FRAGMENTING = SHORT + (
    "Workpiece/Material=Ti6Al4V",
    "Chip separation/Region=anywhere",
    "Chip separation/Criterion=Johnson-Cook",
    "Cooling/Heat transfer coefficient=50 kW/(m^2 K)",
)


@pytest.fixture(scope="module")
def fragmenting(tmp_path_factory):
    return Run(tmp_path_factory.mktemp("fragmenting"), *FRAGMENTING)


@pytest.mark.parametrize("ranks", [2, 3, 4])
def test_history_is_the_same_on_any_ranks(short, tmp_path, ranks):
    run = Run(tmp_path, *SHORT, ranks=ranks)
    assert run.history_bytes == short.history_bytes
    assert run.summary["ranks"] == ranks
    assert run.summary["chip_thickness_m"] == short.summary["chip_thickness_m"]
    assert read_grid(read_series(tmp_path)[-1][1]["workpiece"]).GetNumberOfCells() == short.summary["elements"]
    assert "\x1b" not in run.process.stdout
    assert run.process.stdout.count("Results are in") == 1
    assert run.process.stderr.count("too short to become steady") == 1


@pytest.mark.parametrize("ranks", [2, 3, 4])
def test_so_is_that_of_a_cooled_cut_that_fails_anywhere(fragmenting, tmp_path, ranks):
    assert Run(tmp_path, *FRAGMENTING, ranks=ranks).history_bytes == fragmenting.history_bytes


def test_faces_freed_by_deletion_touch_and_cool_like_any_other(fragmenting):
    assert fragmenting.summary["deleted_elements"] > 30
    assert fragmenting.history["heat_to_surroundings_J"][-1] > 0
    fragmenting.assert_balanced()
    assert_nothing_overlaps(fragmenting, 5)


def test_used_parameters_repeat_the_run(short, tmp_path):
    assert Run(tmp_path, case=short.folder / "used.prm").history_bytes == short.history_bytes


def test_writing_fields_does_not_change_the_run(short, tmp_path):
    assert Run(tmp_path, *SHORT, "Output/Fields=false").history_bytes == short.history_bytes
    assert len(read_series(tmp_path)) == 1


def test_scalar_kernels_give_the_same_force(short, tmp_path):
    scalar = Run(tmp_path, *SHORT, options=["--simd", "scalar"]).summary
    assert scalar["simd_target"] == "scalar"
    assert scalar["cutting_force_N"] == approx(short.summary["cutting_force_N"], rel=0.01)


def test_inches_give_the_result_of_millimetres(tmp_path):
    def history(name, speed, thickness, width, length, radius, temperature):
        return Run(
            tmp_path / name,
            *SHORT,
            f"Process/Cutting speed={speed}",
            f"Process/Uncut chip thickness={thickness}",
            f"Process/Width of cut={width}",
            f"Process/Length of cut={length}",
            f"Tool/Edge radius={radius}",
            f"Workpiece/Initial temperature={temperature}",
        ).history

    metric = history("metric", "118.872 m/min", "0.254 mm", "2.54 mm", "1.016 mm", "25.4 µm", "20 degC")
    inch = history("inch", "390 fpm", "0.01 in", "0.1 in", "0.04 in", "0.001 in", "68 °F")
    for column in ("time_s", "cutting_force_N", "thrust_force_N", "contact_temperature_degC"):
        assert inch[column] == approx(metric[column], rel=1e-6)
