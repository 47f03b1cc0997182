"""The tube against Nakayama's series and its true level. The quick set runs it too."""

from pathlib import Path
from typing import Iterator

import numpy as np
from harness import Bench, Check, Job, Result, at_most, holds, reported, within

CASE = Path(__file__).with_name("tube.prm")
REMOVING = {"Heating/Remove material": "true", "Output/Fields": "false"}
FIXED_FACE = Job("fixed-face", CASE)
RECEDING = Job("receding", CASE, {**REMOVING, "Process/Revolutions": 2000})

# Of tube.prm, in SI.
HEAT, CAPACITY, CONDUCTIVITY, DIAMETER, SPEED, FEED = 30e3, 7860 * 486, 51, 0.0445, 100 / 60, 1e-4
ONE_PASS = HEAT / (np.pi * CAPACITY) * np.sqrt(SPEED * CAPACITY / (CONDUCTIVITY * DIAMETER))
SERIES = ONE_PASS * np.cumsum(np.arange(1, 201) ** -0.5)
LEVEL = HEAT / (CAPACITY * FEED)


def tube_checks(fixed: Result, receding: Result) -> Iterator[Check]:
    base = fixed.columns("passes.csv")["base_temperature_rise_K"]
    yield reported("tube: base rise after 200 revolutions, against series (4)", base[-1], SERIES[-1], "K")
    yield at_most("tube: largest error against that series", np.abs(base / SERIES - 1).max(), 0.01, "%")
    yield within("tube: level with the layer removed", receding["base_temperature_rise_K"], LEVEL, 0.02, "K")
    yield holds("tube: it is reported as level", receding.summary["levelled_off"])


def plot_tube(bench: Bench, fixed: Result, receding: Result) -> None:
    base = fixed.columns("passes.csv")["base_temperature_rise_K"]
    passes, ring = receding.columns("passes.csv"), fixed.columns("circumference.csv")
    with bench.plot("against-series", columns=3) as (short, long, around):
        short.plot(np.arange(1, 201), SERIES, "k--", label="Nakayama (4)")
        short.plot(np.arange(1, 201)[::8], base[::8], "o", label="Swarf")
        short.set(title="The face does not recede", xlabel="Revolution", ylabel="Base rise [K]")
        for key, label, style in [("series_4_rise_K", "Nakayama (4)", "k--"),
                                  ("series_3_rise_K", "Nakayama (3)", "k-."),
                                  ("base_temperature_rise_K", "Swarf", "-")]:
            long.plot(passes["revolution"], passes[key], style, label=label)
        long.axhline(LEVEL, color="grey", ls=":", label="q / (ρ c f)")
        long.set(title="Each pass removes a layer", xlabel="Revolution")
        around.semilogx(ring["turn"], ring["series_4_rise_K"], "k--", label="Nakayama (4)")
        around.semilogx(ring["turn"], ring["face_rise_K"], ".", label="Swarf")
        around.set(title="Round the face, in revolution 200", xlabel="Share of a turn behind the tool")
        for axes in (short, long, around):
            axes.legend()
