"""The kinds of figure, and whether each meets its reference. A result that is not a number misses every tolerance."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from enum import Enum
from typing import Iterable


class Rule(Enum):
    WITHIN = "within"
    AT_MOST = "at most"
    AT_LEAST = "at least"
    HOLDS = "holds"
    REPORTED = "reported"


class Kind(Enum):
    RESULT = "result"
    MARGINAL = "marginal"  # a yes or no that the last bits decide
    MACHINE = "machine"  # time, memory, or whatever else depends on the computer


@dataclass(frozen=True)
class Check:
    quantity: str
    value: float  # 1 for yes and 0 for no
    rule: Rule
    limit: float | None = None  # for WITHIN, a fraction of the reference
    reference: float | None = None
    unit: str = ""  # a label, except that % shows a fraction as a percentage
    kind: Kind = Kind.RESULT

    @property
    def error(self) -> float:
        return relative_error(self.value, self.reference or 0)

    @property
    def missed(self) -> bool:
        if self.limit is None:
            return self.rule is Rule.HOLDS and self.value != 1
        if self.rule is Rule.WITHIN:
            return not abs(self.error) <= self.limit
        return not (self.value <= self.limit if self.rule is Rule.AT_MOST else self.value >= self.limit)


def within(quantity: str, result: float, reference: float, tolerance: float, unit: str = "") -> Check:
    """The tolerance is a fraction of the reference."""
    return Check(quantity, float(result), Rule.WITHIN, tolerance, float(reference), unit)


def at_most(quantity: str, result: float, limit: float, unit: str = "", reference: float | None = None) -> Check:
    return Check(quantity, float(result), Rule.AT_MOST, float(limit), _optional(reference), unit)


def at_least(quantity: str, result: float, limit: float, unit: str = "", reference: float | None = None) -> Check:
    return Check(quantity, float(result), Rule.AT_LEAST, float(limit), _optional(reference), unit)


def holds(quantity: str, condition: bool, marginal: bool = False) -> Check:
    """Either answer of a marginal one is no regression, so yield the number behind it too. A no is still a miss."""
    return Check(quantity, float(bool(condition)), Rule.HOLDS, kind=Kind.MARGINAL if marginal else Kind.RESULT)


def reported(quantity: str, result: float, reference: float | None = None, unit: str = "") -> Check:
    """No tolerance, though it is recorded and guarded like the others."""
    return Check(quantity, float(result), Rule.REPORTED, None, _optional(reference), unit)


def of_machine(check: Check) -> Check:
    """Marks a figure of time or memory: it may take any value on another computer, but must keep its limit."""
    return replace(check, kind=Kind.MACHINE)


def relative_error(result: float, reference: float) -> float:
    return (result - reference) / abs(reference) if reference else math.nan


def mean_error(results: Iterable[float], references: Iterable[float]) -> float:
    """The mean size of the relative errors."""
    errors = [abs(relative_error(result, reference)) for result, reference in zip(results, references, strict=True)]
    return sum(errors) / len(errors)


def _optional(number: float | None) -> float | None:
    return None if number is None else float(number)
