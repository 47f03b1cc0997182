"""A moving band of heat against Jaeger's solution, at a cutting speed and at a Peclet number of 1."""

from typing import Iterator

import numpy as np
from harness import Bench, Check, Job, at_most, reported, within
from swarf.report.arrays import Floats


def band(behind_front: Floats, peclet: float) -> Floats:
    """π k V Δθ / (2 κ p) on the surface, with distances in half-lengths, by quadrature.

    K0(|u|) is the integral of exp(-|u| cosh s) over s, which can be integrated over the band first.
    """
    step = 0.005
    cosh = np.cosh(np.arange(step / 2, 20, step))

    def up_to(u: Floats) -> Floats:
        rate = cosh - np.sign(u)[:, None]
        return np.array(np.sign(u) * step * (-np.expm1(-np.abs(u)[:, None] * rate) / rate).sum(axis=1))

    return up_to(peclet * behind_front) - up_to(peclet * (behind_front - 2))


def fast_band(behind_front: Floats, peclet: float) -> Floats:
    return np.array(np.sqrt(2 * np.pi * peclet) * (np.sqrt(behind_front.clip(0)) - np.sqrt((behind_front - 2).clip(0))))


def run(bench: Bench) -> Iterator[Check]:
    fast, slow = bench.run_all([Job("fast", "fast.prm"), Job("slow", "slow.prm", {"Output/Fields": "false"})])
    ring, block = fast.columns("circumference.csv"), slow.frame().workpiece
    top = np.flatnonzero(block.points[:, 1] > 3.999e-3)
    top = top[np.argsort(block.points[top, 0])]
    half_length = 0.5e-3
    cases = [("multi-pass heating", 51, 7860 * 486, 100 / 60, 30e3 * 100 / 60 / 1e-3, 0.1, 280,
              ring["behind_tool_m"], ring["face_rise_K"]),
             ("general analysis", 50, 8000 * 500, 0.05, 1e7, -3, 6,
              8e-3 - block.points[top, 0], block.point_data["temperature"][top] - 20)]

    with bench.plot("against-jaeger", columns=2) as panels:
        for axes, (name, conductivity, capacity, speed, flux, first, last, behind, rise) in zip(panels, cases):
            peclet = speed * half_length * capacity / (2 * conductivity)
            shown = (behind / half_length >= first) & (behind / half_length <= last)
            place = behind[shown] / half_length
            ours = np.pi * capacity * speed * rise[shown] / (2 * flux)
            exact = band(place, peclet)
            label = f"{name}, L = {peclet:.3g}"
            yield within(f"{label}: peak", ours.max(), band(np.linspace(0.01, 2, 800), peclet).max(), 0.02)
            error = np.abs(ours - exact).max() / exact.max()
            if peclet > 5:
                # The model, like Jaeger's form for this range, has no conduction along the path.
                yield at_most(f"{label}: largest error against the fast form, of the peak",
                              np.abs(ours - fast_band(place, peclet)).max() / exact.max(), 0.02, "%")
                yield reported(f"{label}: largest error against the exact form, of the peak", error, unit="%")
            else:
                yield at_most(f"{label}: largest error against the exact form, of the peak", error, 0.02, "%")

            line = np.linspace(min(first, -1), 6, 400)
            axes.plot(line, band(line, peclet), "k", lw=1, label="Jaeger")
            axes.plot(line, fast_band(line, peclet), "k:", label="his form for a fast band")
            axes.plot(place[place < 6], ours[place < 6], ".", label="Swarf")
            axes.set(title=label, xlabel="Half-lengths behind the front", ylabel="π k V Δθ / (2 κ p)")
            axes.legend()
    yield at_most("largest heat error", max(abs(fast["heat_error"]), abs(slow["heat_error"])), 1e-3, "%")
