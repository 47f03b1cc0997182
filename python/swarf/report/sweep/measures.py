"""Which of the summaries' keys are a sweep's main results."""

from __future__ import annotations

import math
from dataclasses import dataclass

from .. import units
from .grid import Grid, Row, result


@dataclass(frozen=True)
class Measure:
    label: str
    key: str
    unit: units.Unit

    @property
    def title(self) -> str:
        return f"{self.label} [{self.unit.symbol}]" if self.unit.symbol else self.label

    def of(self, row: Row) -> float:
        return result(row, self.key) / self.unit.size


AMPLITUDE = Measure("Velocity amplitude", "velocity_amplitude_m_per_s", units.Unit("m/s"))
KNOWN = [
    AMPLITUDE,
    Measure("Growth rate", "growth_rate_per_s", units.PER_SECOND),
    Measure("Frequency", "oscillation_frequency_Hz", units.Unit("Hz")),
    Measure("Base temperature rise", "base_temperature_rise_K", units.KELVIN),
    Measure("Diameter error", "diameter_error_m", units.MICROMETRE),
    Measure("Cutting force", "cutting_force_N", units.NEWTON),
    Measure("Thrust force", "thrust_force_N", units.NEWTON),
    Measure("Contact temperature", "contact_temperature_degC", units.CELSIUS),
    Measure("Peak temperature", "peak_temperature_degC", units.CELSIUS),
    Measure("Chip thickness", "chip_thickness_m", units.MILLIMETRE),
    Measure("Contact length", "contact_length_m", units.MILLIMETRE),
]
NOT_RESULTS = {"solver_seconds", "steps", "load_imbalance", "element_steps", "version"}
MOST_UNKNOWN = 8


def main_results(grid: Grid) -> list[Measure]:
    """For an analysis with none of the known keys, the first numbers that differ between its cases."""
    def values(key: str) -> set[float]:
        return {value for row in grid.rows if math.isfinite(value := result(row, key))}

    known = [measure for measure in KNOWN if values(measure.key)]
    keys = [key for key in list(grid.rows[0])[len(grid.axes):] if key not in NOT_RESULTS]
    return known or [Measure(key, key, units.PLAIN) for key in keys if len(values(key)) > 1][:MOST_UNKNOWN]
