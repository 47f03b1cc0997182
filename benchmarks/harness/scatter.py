"""How far a figure may move before that counts as a regression. docs/validation.md explains the rules."""

from __future__ import annotations

import math
from typing import Sequence

from .checks import Check, Kind, Rule

# The range of a few runs says little about that of many, so fewer runs get a larger factor.
SAFETY_FACTOR, RUNS_FOR_THAT_FACTOR = 3, 8

# Runs on one computer may agree to the bit, where another compiler or library would not.
FLOOR_OF_VALUE, FLOOR_OF_LIMIT, FLOOR_OF_PERCENTAGE = 1e-3, 1e-2, 1e-6

ASSUMED_OF_VALUE, ASSUMED_PERCENTAGE = 0.05, 0.02


def scatter_of(runs: Sequence[Check]) -> float | None:
    """From one figure in one or more runs. None if any value will do."""
    first = runs[0]
    if first.kind is not Kind.RESULT:
        return None
    if first.rule is Rule.HOLDS:
        return 0 if all(run.value == first.value for run in runs) else None
    if not math.isfinite(first.value):
        return 0
    spread = max(_range([run.value for run in runs]), _range([run.reference or 0 for run in runs]))
    if _is_complete_count(first) and not spread:
        return 0
    if len(runs) == 1:
        return max(_assumed(first), _floor(first))
    return max(SAFETY_FACTOR * max(1, RUNS_FOR_THAT_FACTOR / len(runs)) * spread, _floor(first))


def _range(values: list[float]) -> float:
    return max((value - min(values) for value in values if math.isfinite(value)), default=0)


def _bound(check: Check) -> float:
    return abs(check.limit or 0) if check.rule is Rule.AT_MOST else 0


def _is_complete_count(check: Check) -> bool:
    """As in 40 cuts of 40."""
    return check.rule is not Rule.WITHIN and check.value == check.limit


def _floor(check: Check) -> float:
    # An error of 1e-14 is round-off, which may well double.
    round_off = max(FLOOR_OF_LIMIT * _bound(check), FLOOR_OF_PERCENTAGE if check.unit == "%" else 0)
    return max(FLOOR_OF_VALUE * abs(check.value), round_off)


def _assumed(check: Check) -> float:
    # A percentage is mostly a small difference of two results, and scatters as they do.
    least = min(ASSUMED_PERCENTAGE, _bound(check) / 2 or abs(check.value)) if check.unit == "%" else 0
    most = abs((check.limit or 0) * (check.reference or 0)) / 2 if check.rule is Rule.WITHIN else math.inf
    return min(max(ASSUMED_OF_VALUE * abs(check.value), least), most)
