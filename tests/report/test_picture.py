"""The framing of the chip, and the picture saved on its own."""

import numpy as np
import pytest
from matplotlib.image import imread

from swarf.report.command import main
from swarf.report.framing import cutting_edge, whole_chip
from swarf.report.run import read_run
from swarf.report.summary import Summary
from synthetic_run import CHIP, UNCUT, write_summary


def holds(view, points):
    x, y = np.transpose(points)
    return bool(np.all((view.left < x) & (x < view.right) & (view.bottom < y) & (y < view.top)))


def test_view_holds_the_chip_and_the_edge_but_not_all_the_work(folder):
    run = read_run(folder)
    points = run.frame.workpiece.points
    view = whole_chip(run.frame.workpiece, run.summary)
    assert holds(view, points[points[:, 1] > 1.01 * UNCUT]) and holds(view, [(0, 0)])
    assert view.right - view.left < np.ptp(points[:, 0]) / 2


def test_close_up_holds_the_shear_plane(folder):
    run = read_run(folder)
    view = cutting_edge(run.frame.workpiece, run.summary)
    assert holds(view, [(0, 0), (-CHIP, UNCUT)])
    assert view.right - view.left < 2 * CHIP


def test_view_needs_no_summary_and_ignores_a_stray_node(folder):
    run = read_run(folder)
    body = run.frame.workpiece
    view = whole_chip(body, run.summary)
    assert whole_chip(body, Summary()) == view
    body.points[0] = (5, 5)
    assert whole_chip(body, run.summary) == view


def test_picture_shows_tool_and_chip_under_a_title_that_is_not_mathematics(folder):
    write_summary(folder, material=r"$\nonsense{$ steel")
    assert main([str(folder), "--picture", str(folder / "chip.png")]) == 0
    colours = imread(folder / "chip.png")[..., :3]
    tool_grey = np.array([0xb9, 0xc0, 0xc7]) / 255
    assert 0.05 < np.isclose(colours, tool_grey, atol=0.005).all(axis=-1).mean() < 0.2
    assert 0.15 < (np.ptp(colours, axis=-1) > 0.2).mean() < 0.4
    assert not (folder / "report.html").exists()


@pytest.mark.parametrize("picture, frame, status, message", [("chip.png", "1", 2, "no frame 1"),
                                                             ("absent/chip.png", "0", 1, "Cannot write")])
def test_picture_that_cannot_be_made_says_why(folder, capsys, picture, frame, status, message):
    assert main([str(folder), "--picture", str(folder / picture), "--frame", frame]) == status
    assert message in capsys.readouterr().err
