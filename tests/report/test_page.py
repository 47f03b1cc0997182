"""What report.html says about good, doubtful, failed and damaged runs."""

import html
import re

import numpy as np
import pytest

from swarf.report.command import main
from swarf.report.units import rounded
from synthetic_run import SUMMARY, workpiece, write_fields, write_summary

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")


@pytest.fixture
def bare(tmp_path):
    """A run without pictures, which are slow to draw."""
    write_summary(tmp_path)
    return tmp_path


def page_of(folder):
    assert main([str(folder)]) == 0
    return (folder / "report.html").read_text(encoding="utf-8")


def words_of(page):
    return " ".join(html.unescape(re.sub(r"<style>.*</style>|<[^>]*>", " ", page, flags=re.DOTALL)).split())


def test_completed_run_is_one_page_in_engineering_units(folder):
    page = page_of(folder)
    words = words_of(page)
    for expected in ["the cut became steady", "Cutting speed 150 m/min", "Cutting force 660 N 220 N/mm",
                     "Chip thickness 0.220 mm 2.20 × uncut", "24.4°", "2.20 J/mm³", "set Cutting speed = 150 m/min",
                     "Plastic work 0.9000 J 75.00 %", "Not accounted for 0.006000 J 0.50 %", "Dashed lines"]:
        assert expected in words
    assert words.count("within limit") == 4
    assert re.findall(r'(?:src|href)="([^,"]*)', page) == ["data:image/png;base64"] * 6


@pytest.mark.parametrize("key, limit", [("energy_error", 0.01), ("heat_error", -0.01), ("hourglass_energy", 0.03),
                                        ("inertia_force", 0.02)])
def test_verdict_turns_at_the_limit(bare, key, limit):
    write_summary(bare, **{key: 0.99 * limit})
    assert "too high" not in page_of(bare)
    write_summary(bare, **{key: 1.01 * limit})
    page = page_of(bare)
    assert page.count("too high") == 1
    assert "with reservations" in page


def test_unknown_figure_does_not_pass(bare):
    write_summary(bare, energy_error=None)
    words = words_of(page_of(bare))
    assert "not known" in words
    assert words.count("within limit") == 3


def test_unsteady_cut_is_called_provisional(folder):
    write_summary(folder, steady=False)
    page = page_of(folder)
    assert "did not become steady" in page and "provisional" in page
    assert "Dashed lines" not in page


def test_failed_run_shows_its_error_and_what_is_left_of_its_state(folder):
    write_summary(folder, status="failed", error="Element 7 is inverted.", steady=False, cutting_force_N=None)
    points, cells, point_data, cell_data = workpiece()
    points[-1], points[-20] = np.nan, 1e30
    point_data["temperature"][::7] = np.nan
    cell_data["plastic_strain"][:] = np.nan
    cell_data["strain_rate"][:] = 0
    cell_data["von_mises_stress"][::2] = np.inf
    write_fields(folder, (points, cells, point_data, cell_data))
    with open(folder / "history.csv", "a") as history:
        history.write("1,0.0021,inf" + ",nan" * 16 + "\n")

    page = page_of(folder)
    assert "Element 7 is inverted." in page and "Last state before the failure" in page
    assert page.count("<img") == 6
    assert "Plastic work 0.9000 J" in words_of(page)


def test_killed_run_has_no_summary_and_half_a_row(folder):
    (folder / "summary.json").unlink()
    with open(folder / "history.csv", "a") as history:
        history.write("0.1,2e")
    page = page_of(folder)
    assert "was killed" in page and "could not be read" not in page
    assert page.count("<img") == 6


@pytest.mark.parametrize("history, pictures", [("", 0), ("cut_length_m,cutting_force_N\n", 0),
                                               ("cut_length_m,cutting_force_N\n0,0\n", 1),
                                               ("cut_length_m,cutting_force_N\nnan,nan\n", 1)])
def test_short_history_and_null_results_give_a_page(bare, history, pictures):
    write_summary(bare, **dict.fromkeys(SUMMARY) | {"status": "stopped"})
    (bare / "history.csv").write_text(history)
    page = page_of(bare)
    assert "stopped early" in page and "None" not in words_of(page)
    assert page.count("<img") == pictures


@pytest.mark.parametrize("file", ["summary.json", "history.csv", "fields.pvd", "fields/workpiece-00000.vtu"])
def test_damaged_file_is_named_and_the_rest_is_shown(folder, file):
    (folder / file).write_text("<not\nwhat it was\n")
    page = page_of(folder)
    assert "could not be read" in page and file.removeprefix("fields/") in page
    assert "<img" in page


def test_users_text_is_not_markup(bare):
    text = "<i>a & b</i>"
    write_summary(bare, status="failed", error=text, material=text, case=text, warnings=[text], version=text)
    (bare / "used.prm").write_text(text)
    page = page_of(bare)
    assert "<i>" not in page
    assert words_of(page).count(text) == 7


def test_folder_without_a_run_is_bad_input(tmp_path, capsys):
    assert main([str(tmp_path)]) == 2
    assert "not the output folder of a run" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("value, text", [(0, "0"), (1234.5, "1,234"), (99.96, "100"), (-0.01234, "−0.0123"),
                                         (2e-7, "2.00e−07")])
def test_numbers_keep_three_digits(value, text):
    assert rounded(value) == text


def test_shear_angles_follow_from_the_forces(bare):
    write_summary(bare, cutting_force_N=1000, thrust_force_N=1000 * np.tan(np.radians(20)), rake_angle_deg=10)
    words = words_of(page_of(bare))
    assert "β/2 35.0°" in words and "β₁/2 25.6°" in words and "is 30.0°" in words


@pytest.mark.parametrize("last_thickness, varies", [("1e-4", True), ("5e-5", False), ("nan", False)])
def test_cut_whose_thickness_varies_has_no_figures_of_one_thickness(bare, last_thickness, varies):
    write_summary(bare, steady=False)
    (bare / "history.csv").write_text("uncut_chip_thickness_m,cutting_force_N,thrust_force_N\n"
                                      f"5e-5,400,200\n{last_thickness},660,300\n")
    words = words_of(page_of(bare))
    assert ("Force against thickness" in words) == varies
    for text in ["did not become steady", "Shear angle", "Specific cutting energy", "× uncut"]:
        assert (text in words) != varies


def test_unnamed_material_leaves_the_title_to_the_case(bare):
    write_summary(bare, material="custom")
    assert "<h1>steel.prm</h1>" in page_of(bare)
