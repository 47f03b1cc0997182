"""summary.json, in which any key may be missing or null."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Summary:
    entries: dict[str, object] = field(default_factory=dict)

    def number(self, key: str) -> float | None:
        value = self.entries.get(key)
        return float(value) if isinstance(value, (int, float)) and math.isfinite(value) else None

    def text(self, key: str) -> str:
        value = self.entries.get(key)
        return "" if value is None else str(value)

    def texts(self, key: str) -> list[str]:
        values = self.entries.get(key)
        return [str(value) for value in values] if isinstance(values, list) else []

    def flag(self, key: str) -> bool | None:
        value = self.entries.get(key)
        return value if isinstance(value, bool) else None


def read_summary(file: Path) -> Summary:
    entries = json.loads(file.read_text(encoding="utf-8", errors="replace"))
    if not isinstance(entries, dict):
        raise ValueError("it is not a JSON object")
    return Summary(entries)
