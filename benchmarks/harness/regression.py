"""Sets what a benchmark gave beside what is recorded."""

from __future__ import annotations

import math
from dataclasses import dataclass

from .checks import Check, Kind, Rule
from .measurement import Benchmark, Measurement
from .records import Figure, Record
from .wording import amount, miss_of, result_of, scatter_shown, tolerance_of


@dataclass(frozen=True)
class Comparison:
    check: Check
    recorded: Figure | None

    @property
    def scatters(self) -> float | None:
        """The move from the recorded value. None if the figure has no scatter."""
        if self.recorded is None or self.recorded.scatter is None:
            return None
        return _in_scatters(self.check.value, self.recorded.check.value, self.recorded.scatter)

    @property
    def regression(self) -> str:
        """What is wrong, or nothing."""
        if self.recorded is None:
            return f"{self.check.quantity}: is new, and has no recorded value"
        now, then, scatter = self.check, self.recorded.check, self.recorded.scatter
        if _terms_of(now) != _terms_of(then):
            return f"{now.quantity}: is now judged by '{_terms_of(now)}', and was recorded with '{_terms_of(then)}'"
        if scatter is None:
            has_broken_limit = now.kind is Kind.MACHINE and now.missed and not then.missed
            return f"{miss_of(now)}; {result_of(then)} is recorded. Is the machine idle?" if has_broken_limit else ""
        if abs(move := _in_scatters(now.value, then.value, scatter)) > 1:
            size = f": {move:+.1f} scatters of {scatter_shown(self.recorded)}" if math.isfinite(move) else ""
            return f"{now.quantity}: {result_of(now, 6)}, recorded as {result_of(then, 6)}{size}"
        # Many a reference is another of our runs.
        reference_scatter = max(scatter, 1e-9 * abs(then.reference or 0))
        if abs(_in_scatters(now.reference or 0, then.reference or 0, reference_scatter)) > 1:
            return (f"{now.quantity}: its reference is {amount(now.reference, now.unit, 6) or 'gone'}, recorded as "
                    f"{amount(then.reference, then.unit, 6) or 'none'}")
        return ""


@dataclass(frozen=True)
class Outcome:
    benchmark: Benchmark
    measurement: Measurement
    record: Record | None

    @property
    def comparisons(self) -> list[Comparison]:
        figures = self.record.figures if self.record else {}
        return [Comparison(check, figures.get(check.quantity)) for check in self.measurement.checks]

    @property
    def regressions(self) -> list[str]:
        unfinished = [f"did not run to its end: {self.measurement.failure}"] if self.measurement.failure else []
        if self.record is None:
            return unfinished or [f"has no record; make one with scripts/benchmarks --record {self.benchmark.name}"]
        moved = [comparison.regression for comparison in self.comparisons if comparison.regression]
        given = {check.quantity for check in self.measurement.checks}
        # Another processor may not have all the figures of this one, but it has those with a limit.
        vanished = [f"{check.quantity}: is recorded, but was not measured" for check in self.record.checks
                    if check.quantity not in given and (check.kind, check.rule) != (Kind.MACHINE, Rule.REPORTED)]
        return moved + (unfinished or vanished)

    @property
    def misses(self) -> list[str]:
        def is_new(recorded: Figure | None) -> bool:
            return recorded is not None and not recorded.check.missed

        return [miss_of(each.check) + (" (the recorded value met it)" if is_new(each.recorded) else "")
                for each in self.comparisons if each.check.missed]


def _terms_of(check: Check) -> str:
    return ", ".join(filter(None, [tolerance_of(check) or "no tolerance", check.unit, check.kind.value]))


def _in_scatters(now: float, then: float, scatter: float) -> float:
    if math.isclose(now, then, rel_tol=1e-9) or (math.isnan(now) and math.isnan(then)):
        return 0
    return (now - then) / scatter if scatter and math.isfinite(now - then) else math.inf
