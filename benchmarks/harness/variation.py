"""Ways to repeat a run that change its last bits and nothing else, as another computer would."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping

_NUDGED = "Workpiece/Initial temperature"
_DEFAULT_TEMPERATURE = "20 degC"
_NUDGE_DEGREES = 1e-9


@dataclass(frozen=True)
class Variation:
    simd: str = "best"
    nudge: int = 0

    @property
    def suffix(self) -> str:
        """Of the folder of results, so that each variation keeps its own."""
        return ("" if self.simd == "best" else f"+{self.simd}") + (f"+nudge{self.nudge}" if self.nudge else "")

    def repeated(self, runs: int) -> list[Variation]:
        """This one first. Each of the others has a nudge of its own, and every second takes AVX2 if there is any."""
        other = "avx2" if _has_avx2() else self.simd
        return [Variation(other if run % 2 else self.simd, self.nudge + run) for run in range(runs)]

    def settings_for(self, case: Path, settings: Mapping[str, object]) -> dict[str, object]:
        if not self.nudge:
            return {}
        text = _text_with_includes(case)
        # The lumped model has no workpiece, and is not chaotic.
        if _last_value(text, "Analysis") == "lumped oscillation":
            return {}
        given = settings.get(_NUDGED) or _last_value(text, "Initial temperature") or _DEFAULT_TEMPERATURE
        number, unit = str(given).split(maxsplit=1)
        return {_NUDGED: f"{float(number) + self.nudge * _NUDGE_DEGREES!r} {unit}"}


def _has_avx2() -> bool:
    processor = Path("/proc/cpuinfo")
    return processor.exists() and "avx2" in processor.read_text(encoding="utf-8").split()


def _text_with_includes(case: Path) -> str:
    return re.sub(r"^\s*include\s+(\S+)", lambda line: _text_with_includes(case.parent / line[1]),
                  case.read_text(encoding="utf-8"), flags=re.MULTILINE)


def _last_value(text: str, name: str) -> str:
    values = re.findall(rf"^\s*set {name}\s*=([^#\n]*)", text, re.MULTILINE)
    return str(values[-1]).strip() if values else ""
