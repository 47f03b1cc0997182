"""Which part of the cut a picture shows. The tool's tip is near the origin, and y = 0 is the machined surface."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Indices
from .fields import Body
from .summary import Summary

ASPECT = 1.2

# In uncut chip thicknesses: beyond this, a long chip or a stray node would shrink the cutting zone to a speck.
FURTHEST_SHOWN = 18


@dataclass(frozen=True)
class View:
    left: float
    right: float
    bottom: float
    top: float

    def cells_within(self, body: Body) -> Indices:
        corners = body.points[body.cells]
        overlaps = (corners.max(axis=1) >= (self.left, self.bottom)) & (corners.min(axis=1) <= (self.right, self.top))
        return np.flatnonzero(overlaps.all(axis=1) & np.isfinite(corners).all(axis=(1, 2)))


def whole_chip(workpiece: Body, summary: Summary) -> View:
    points = _finite_points(workpiece)
    uncut = _uncut_thickness(points, summary)
    is_chip = (points[:, 1] > 1.5 * uncut) & (np.abs(points).max(axis=1) < FURTHEST_SHOWN * uncut)
    shown = np.vstack([points[is_chip], [(-4 * uncut, 0), (2 * uncut, 2 * uncut)]])
    (left, _), (right, top) = shown.min(axis=0) - uncut / 2, shown.max(axis=0) + uncut / 2
    return _widened(left, right, _bottom(points, 2.5 * uncut), top)


def cutting_edge(workpiece: Body, summary: Summary) -> View:
    points = _finite_points(workpiece)
    uncut = _uncut_thickness(points, summary)
    # The shear zone reaches about as far ahead of the edge as the chip is thick.
    chip = float(np.clip(summary.number("chip_thickness_m") or 2 * uncut, 1.5 * uncut, 8 * uncut))
    return _widened(-chip - 0.6 * uncut, uncut, _bottom(points, 0.8 * uncut), 2 * uncut)


def whole_body(workpiece: Body) -> View:
    points = _finite_points(workpiece)
    margin = 0.06 * (float(np.ptp(points, axis=0).max()) or 1e-3)
    (left, bottom), (right, top) = points.min(axis=0) - margin, points.max(axis=0) + margin
    spare = max(0, (right - left) / ASPECT - (top - bottom)) / 2
    return _widened(left, right, bottom - spare, top + spare)


def following_tool(view: View, tools: list[Body]) -> View:
    """Moves a view along the cut to where a tool on a spring has yielded, and widens it for all the places given."""
    tips = [float(points[points[:, 1].argmin(), 0]) for points in map(_finite_points, tools)] or [0]
    return _widened(view.left + min(tips), view.right + max(tips), view.bottom, view.top)


def _finite_points(body: Body) -> Floats:
    points: Floats = body.points[np.isfinite(body.points).all(axis=1)]
    return points if len(points) else np.zeros((1, 2))


def _uncut_thickness(points: Floats, summary: Summary) -> float:
    """From the summary; without one, the height at which the work comes in."""
    x, y = points.T
    at_inlet = x <= x.min() + 0.02 * np.ptp(x)
    guesses = (summary.number("uncut_chip_thickness_m") or 0, y[at_inlet].max(), np.ptp(y) / 10, 1e-4)
    return next(float(guess) for guess in guesses if guess > 0)


def _bottom(points: Floats, depth: float) -> float:
    return max(-depth, min(float(points[:, 1].min()), 0))


def _widened(left: float, right: float, bottom: float, top: float) -> View:
    """Grows the box to the pictures' aspect: upwards, where no work is cut off, or to both sides."""
    width = max(right - left, ASPECT * (top - bottom))
    middle = (left + right) / 2
    return View(middle - width / 2, middle + width / 2, bottom, bottom + width / ASPECT)
