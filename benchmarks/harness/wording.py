"""A figure's parts as a reader sees them."""

from __future__ import annotations

import math

from .checks import Check, Kind, Rule
from .records import Figure


def amount(value: float | None, unit: str, digits: int = 4) -> str:
    if value is None:
        return ""
    if unit == "%":
        value, digits = 100 * value, max(2, digits - 1)
    is_whole = 10 ** digits <= abs(value) + 0.5 < 1e7
    return f"{value:{'.0f' if is_whole else f'.{digits}g'}} {unit}".rstrip()


def result_of(check: Check, digits: int = 4) -> str:
    if check.rule is Rule.HOLDS:
        return "yes" if check.value else "no"
    return amount(check.value, check.unit, digits)


def error_of(check: Check) -> str:
    """A percentage stands beside its reference without an error, being mostly an error itself."""
    has_error = check.rule is Rule.WITHIN or (check.rule is Rule.REPORTED and check.unit != "%")
    return f"{100 * check.error:+.2f} %" if has_error and not math.isnan(check.error) else ""


def tolerance_of(check: Check) -> str:
    limit = amount(check.limit, check.unit)
    return {Rule.WITHIN: f"± {amount(check.limit, '%')}", Rule.AT_MOST: f"≤ {limit}", Rule.AT_LEAST: f"≥ {limit}",
            Rule.HOLDS: "yes", Rule.REPORTED: ""}[check.rule]


def verdict_of(check: Check) -> str:
    return "MISS" if check.missed else "" if check.rule is Rule.REPORTED else "ok"


def scatter_shown(figure: Figure) -> str:
    if figure.scatter is None:
        return "machine" if figure.check.kind is Kind.MACHINE else "marginal"
    return "" if figure.check.rule is Rule.HOLDS else amount(figure.scatter, figure.check.unit, 2)


def miss_of(check: Check) -> str:
    if check.rule is Rule.WITHIN:
        wanted = f"{amount(check.reference, check.unit)} {tolerance_of(check)}"
    else:
        wanted = tolerance_of(check)
    return f"{check.quantity}: {result_of(check)}, where {wanted} is required"
