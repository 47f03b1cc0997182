"""Measures a limit cycle from a history, without the solver's own verdict."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from harness import Result
from swarf.report.arrays import Floats

STOPPED = 0.05  # the relative speed at a stop, in cutting speeds


@dataclass(frozen=True)
class Trace:
    """Some rows of a history."""

    speed: float
    columns: dict[str, Floats]

    @staticmethod
    def of(result: Result) -> Trace:
        return Trace(result["cutting_speed_m_per_s"], result.columns())

    def __getitem__(self, heading: str) -> Floats:
        return self.columns[heading]

    @property
    def time(self) -> Floats:
        return self["time_s"]

    @property
    def relative_speed(self) -> Floats:
        return self.speed - self["tool_velocity_m_per_s"]

    def between(self, start: float, end: float) -> Trace:
        rows = (self.time >= start) & (self.time <= end)
        return Trace(self.speed, {heading: values[rows] for heading, values in self.columns.items()})

    def mean(self, heading: str) -> float:
        return float(np.mean(self[heading]))

    def rise(self, heading: str) -> float:
        return float(self[heading][-1] - self[heading][0])

    def amplitude(self, heading: str) -> float:
        return 0.5 * float(np.ptp(self[heading]))


@dataclass(frozen=True)
class Cycles:
    """The last whole cycles. Each runs from the middle of a counter-stroke to the next, with its stop in between."""

    trace: Trace
    bounds: Floats

    @staticmethod
    def last(result: Result, count: int) -> Cycles:
        trace = Trace.of(result)
        rest = np.mean(trace["tool_displacement_m"][len(trace.time) // 2:])
        offset = trace["tool_displacement_m"] - rest
        rows = np.flatnonzero((offset[:-1] > 0) & (offset[1:] <= 0))
        share = offset[rows] / (offset[rows] - offset[rows + 1])
        crossings = trace.time[rows] + share * np.diff(trace.time)[rows]
        return Cycles(trace, crossings[-count - 1:])

    @property
    def period(self) -> float:
        return float(np.mean(np.diff(self.bounds)))

    @property
    def whole(self) -> Trace:
        return self.trace.between(self.bounds[0], self.bounds[-1])

    @property
    def each(self) -> list[Trace]:
        return [self.trace.between(start, end) for start, end in zip(self.bounds, self.bounds[1:])]

    def amplitude(self, heading: str) -> float:
        """Half of peak to peak, as the mean over the cycles."""
        return float(np.mean([cycle.amplitude(heading) for cycle in self.each]))

    def drift(self, heading: str) -> float:
        """The relative change of the amplitude from the first half of the cycles to the second."""
        early, late = np.array_split([cycle.amplitude(heading) for cycle in self.each], 2)
        return float(abs(np.mean(late) / np.mean(early) - 1))


def slowest_moment(cycle: Trace) -> float:
    return float(cycle.time[np.argmin(cycle.relative_speed)])


def force_dip(trace: Trace, moment: float, width: float) -> float:
    """By what share the mean force over `width` from the moment on lies below that shortly before."""
    before = trace.between(moment - 1.5 * width, moment - 0.5 * width).mean("cutting_force_N")
    return 1 - trace.between(moment, moment + width).mean("cutting_force_N") / before


def ripple_frequency(trace: Trace, lowest: float) -> float:
    """The force's lowest strong line above `lowest`. The ripple is a train of pulses, whose overtones are strong too.

    The force is taken against the distance cut, since a swinging speed would smear the lines of a spectrum in time.
    """
    points, padded = 4096, 65536
    distance = np.maximum.accumulate(trace["cut_length_m"] - trace["tool_displacement_m"])
    force = np.interp(np.linspace(distance[0], distance[-1], points), distance, trace["cutting_force_N"])
    sizes = np.abs(np.fft.rfft((force - force.mean()) * np.hanning(points), padded))
    frequencies = np.fft.rfftfreq(padded, trace.rise("time_s") / (points - 1))
    sizes[frequencies < lowest] = 0
    is_line = (sizes > np.roll(sizes, 1)) & (sizes > np.roll(sizes, -1)) & (sizes > 0.5 * sizes.max())
    return float(frequencies[is_line][0])
