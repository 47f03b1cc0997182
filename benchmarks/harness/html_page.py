"""One self-contained page of a run of the benchmarks: verdicts, curves over the published ones, and tables."""

from __future__ import annotations

import base64
from html import escape
from pathlib import Path
from typing import Sequence

from .regression import Outcome
from .tables import Table, table_of_outcome
from .variation import Variation

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2128; max-width: 1150px; margin: 2em auto; padding: 0 1em }
h2 { margin-top: 2em; border-bottom: 1px solid #c9d1d9 }
table { border-collapse: collapse; margin: 1em 0; display: block; overflow-x: auto }
th, td { padding: .15em .7em; border-bottom: 1px solid #e4e8ec; text-align: right; white-space: nowrap }
th:first-child, td:first-child { text-align: left; white-space: normal }
img { max-width: 100% }
figure { margin: 1em 0 }
figcaption { color: #57606a; font-size: 90% }
li { white-space: pre-wrap; overflow-wrap: anywhere }
.miss { background: #fff3cd }
.moved { background: #ffd9d7 }
"""


def write_html_page(file: Path, outcomes: Sequence[Outcome], variation: Variation) -> None:
    regressions = sum(len(outcome.regressions) for outcome in outcomes)
    misses = sum(len(outcome.misses) for outcome in outcomes)
    parts = ['<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8">',
             '<meta name="viewport" content="width=device-width">',
             f"<title>Swarf's benchmarks</title><style>{_STYLE}</style><h1>Swarf's benchmarks</h1>",
             f'<p><b class="{"moved" if regressions else ""}">Regressions: {regressions}.</b> A regression is a figure '
             "that has left its recorded value by more than its scatter.<br>",
             f'<b class="{"miss" if misses else ""}">Misses: {misses}.</b> A miss is a figure outside the tolerance '
             "of its reference.</p>",
             _overview(outcomes), *(_section(outcome, variation) for outcome in outcomes), "</html>\n"]
    file.write_text("\n".join(parts), encoding="utf-8")


def _overview(outcomes: Sequence[Outcome]) -> str:
    rows = [_row([f'<a href="#{escape(outcome.benchmark.name)}">{escape(outcome.benchmark.name)}</a>',
                  str(len(outcome.measurement.checks)), str(len(outcome.regressions)), str(len(outcome.misses)),
                  outcome.record.scatter_is if outcome.record else "not recorded"],
                 bool(outcome.regressions), bool(outcome.misses)) for outcome in outcomes]
    return _table(["benchmark", "figures", "regressions", "misses", "scatter"], rows)


def _section(outcome: Outcome, variation: Variation) -> str:
    name = escape(outcome.benchmark.name)
    findings = [f'<li><span class="{style}">{label}</span> {escape(text)}</li>'
                for style, label, texts in (("moved", "Regression:", outcome.regressions),
                                            ("miss", "Miss:", outcome.misses)) for text in texts]
    return "\n".join([f'<h2 id="{name}">{name}</h2><p>{escape(outcome.benchmark.purpose)}</p>',
                      f"<ul>{''.join(findings)}</ul>" if findings else "",
                      *map(_picture, sorted(outcome.benchmark.output(variation).glob("*.png"))),
                      _figures(outcome, table_of_outcome(outcome)) if outcome.comparisons else ""])


def _figures(outcome: Outcome, table: Table) -> str:
    headings, *rows = [[escape(cell) for cell in row] for row in table]
    return _table(headings, [_row(cells, bool(each.regression), each.check.missed)
                             for cells, each in zip(rows, outcome.comparisons)])


def _picture(file: Path) -> str:
    caption = escape(file.stem.replace("-", " "))
    return (f'<figure><img alt="{caption}" src="data:image/png;base64,{base64.b64encode(file.read_bytes()).decode()}">'
            f"<figcaption>{caption}</figcaption></figure>")


def _row(cells: list[str], has_moved: bool, has_missed: bool) -> str:
    style = "moved" if has_moved else "miss" if has_missed else ""
    return f'<tr class="{style}">{"".join(f"<td>{cell}</td>" for cell in cells)}</tr>'


def _table(headings: list[str], rows: list[str]) -> str:
    return "\n".join([f"<table><tr>{''.join(f'<th>{heading}</th>' for heading in headings)}</tr>", *rows, "</table>"])
