"""SI values as a machinist reads them."""

from __future__ import annotations

import math
from dataclasses import dataclass

MISSING = "–"


def rounded(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits, with an exponent only for extremes."""
    if value == 0:
        return "0"
    if not 1e-4 <= abs(value) < 1e12:
        return f"{value:.{digits - 1}e}".replace("-", "−")
    magnitude = math.floor(math.log10(abs(float(f"{value:.{digits}g}"))))
    return f"{value:,.{max(0, digits - 1 - magnitude)}f}".replace("-", "−")


@dataclass(frozen=True)
class Unit:
    symbol: str
    size: float = 1  # in SI units

    def show(self, value: float | None, digits: int = 3) -> str:
        return MISSING if value is None else self._with_symbol(rounded(value / self.size, digits))

    def show_setting(self, value: float) -> str:
        """Without trailing zeros, as a user would have typed it."""
        return self._with_symbol(f"{value / self.size:.4g}".replace("-", "−"))

    def _with_symbol(self, number: str) -> str:
        return number + self.symbol if self.symbol in ("", "°") else f"{number}\N{NO-BREAK SPACE}{self.symbol}"


PLAIN = Unit("")
PERCENT = Unit("%", 0.01)
DEGREE = Unit("°")
CELSIUS = Unit("°C")
KELVIN = Unit("K")
NEWTON = Unit("N")
MEGAPASCAL = Unit("MPa", 1e6)
MILLIMETRE = Unit("mm", 1e-3)
MICROMETRE = Unit("µm", 1e-6)
METRE_PER_MINUTE = Unit("m/min", 1 / 60)
METRE_PER_SECOND = Unit("m/s")
JOULE = Unit("J")
JOULE_PER_CUBIC_MILLIMETRE = Unit("J/mm³", 1e9)
SECOND = Unit("s")
MILLISECOND = Unit("ms", 1e-3)
NANOSECOND = Unit("ns", 1e-9)
PER_SECOND = Unit("1/s")
HERTZ = Unit("Hz")
MINUTE = Unit("min", 60)
MICROMETRE_PER_MINUTE = Unit("µm/min", 1e-6 / 60)
SURFACE_WEAR = Unit("µm/1000 cm²", 1e-5)
