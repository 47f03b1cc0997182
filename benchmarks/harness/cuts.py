"""What the benchmarks of cutting share: the checks of quality, and a picture of the chip."""

from __future__ import annotations

from typing import Any, Iterator, Sequence

import numpy as np
from matplotlib.collections import PolyCollection

from .checks import Check, at_most, reported
from .results import Result


def largest(results: Sequence[Result], key: str) -> float:
    # Unlike max, NumPy passes a NaN on.
    return float(np.max(np.abs([result[key] for result in results])))


def balance_checks(results: Sequence[Result], prefix: str = "") -> Iterator[Check]:
    yield at_most(f"{prefix}largest energy error", largest(results, "energy_error"), 0.01, "%")
    yield at_most(f"{prefix}largest heat error", largest(results, "heat_error"), 0.01, "%")
    yield reported(f"{prefix}largest penetration, of the uncut thickness",
                   max(result["largest_penetration_m"] / result["uncut_chip_thickness_m"] for result in results),
                   unit="%")


def quality_checks(results: Sequence[Result], prefix: str = "") -> Iterator[Check]:
    yield from balance_checks(results, prefix)
    yield at_most(f"{prefix}largest hourglass energy", largest(results, "hourglass_energy"), 0.03, "%")


def draw_chip(axes: Any, result: Result, title: str, reach: float = 10, top_strain: float = 4) -> None:
    """The last frame, coloured by plastic strain, to `reach` uncut thicknesses above the edge."""
    frame, uncut = result.frame(), result["uncut_chip_thickness_m"]
    if frame.tool:
        axes.add_collection(PolyCollection(frame.tool.points[frame.tool.cells] / uncut, color="#b9c0c7"))
    work = frame.workpiece
    axes.add_collection(PolyCollection(work.points[work.cells] / uncut, array=work.cell_data["plastic_strain"],
                                       clim=(0, top_strain), edgecolors="face", linewidths=0.2))
    axes.set(xlim=(-0.8 * reach, 0.4 * reach), ylim=(-0.1 * reach, reach), aspect="equal", xticks=[], yticks=[])
    axes.set_title(title, size="small")
