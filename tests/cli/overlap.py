"""Looks for overlap in the written fields, by plain geometry that shares nothing with the solver's contact search."""

import numpy as np
from vtk_series import cells_of, points_of, read_grid, read_series


def cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def depths(points, polygons):
    """How far each point is inside its polygon, or 0. The shapes are (n, 2) and (n or 1, corners, 2)."""
    start = polygons - points[:, None]
    end = np.roll(start, -1, axis=1)
    winding = np.arctan2(cross(start, end), (start * end).sum(-1)).sum(-1)
    side = end - start
    share = np.clip(-(start * side).sum(-1) / (side * side).sum(-1), 0, 1)
    distance = np.linalg.norm(start + share[..., None] * side, axis=-1).min(-1)
    return np.where(np.abs(winding) > np.pi, distance, 0)


def depths_in_cells(points, cells):
    """For each point and each cell whose box holds it: their indices, and the depth."""
    low, high = cells.min(1), cells.max(1)
    x, y = points[:, :1], points[:, 1:]
    point, cell = np.nonzero((x > low[:, 0]) & (x < high[:, 0]) & (y > low[:, 1]) & (y < high[:, 1]))
    return point, cell, depths(points[point], cells[cell])


def outline_of(grid):
    sides = {(a, b) for cell in cells_of(grid) for a, b in zip(cell, [*cell[1:], cell[0]])}
    following = {a: b for a, b in sides if (b, a) not in sides}
    corners = [min(following)]
    while following[corners[-1]] != corners[0]:
        corners.append(following[corners[-1]])
    return points_of(grid)[corners, :2].astype(float)


def read_shapes(files):
    work = read_grid(files["workpiece"])
    nodes = points_of(work)[:, :2].astype(float)
    return nodes, nodes[np.array(cells_of(work))], outline_of(read_grid(files["tool"]))


def assert_apart(nodes, cells, tool, element_size):
    centres = cells.mean(1)
    assert (cross(cells[:, 2] - cells[:, 0], cells[:, 3] - cells[:, 1]) > 0).all(), "an element is inverted"
    assert depths(nodes, tool[None]).max() < 0.05 * element_size, "a node is in the tool"
    assert not depths(centres, tool[None]).any(), "an element is in the tool"
    assert depths_in_cells(tool, cells)[2].max(initial=0) < 0.25 * element_size, "the tool is in an element"
    assert depths_in_cells(nodes, cells)[2].max(initial=0) < 0.25 * element_size, "a node is in an element"
    centre, cell, depth = depths_in_cells(centres, cells)
    assert not depth[centre != cell].any(), "an element is in another"


def assert_nothing_overlaps(run, elements_through_chip):
    element_size = run.summary["uncut_chip_thickness_m"] / elements_through_chip
    for _, files in read_series(run.folder)[::-3]:
        assert_apart(*read_shapes(files), element_size)
