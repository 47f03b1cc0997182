"""Writes the recorded figures into the manual, between <!-- recorded: NAME --> and <!-- end -->."""

from __future__ import annotations

import re
from pathlib import Path

from .bench import ROOT
from .measurement import all_benchmarks
from .records import Record, RecordError, read_record
from .summaries import SUMMARIES
from .tables import markdown, table_of_record

_OPENING = r"^<!-- recorded: (.+) -->\n"
_BLOCK = re.compile(rf"({_OPENING})(?:(?!<!-- ).*\n)*(?=<!-- end -->)", re.MULTILINE)


def stale_pages() -> dict[Path, str]:
    """The pages that differ from the records, each with the text that it should have."""
    records = {name: read_record(benchmark) for name, benchmark in all_benchmarks().items()}
    stale = {}
    for page in sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("benchmarks/**/*.md")]):
        text = page.read_text(encoding="utf-8")
        try:
            fresh, blocks = _BLOCK.subn(lambda block: f"{block[1]}{_content(block[2], records)}\n", text)
        except KeyError as name:
            raise RecordError(f"{page} asks for {name}, which is no benchmark, summary or recorded figure.") from name
        if blocks != len(re.findall(_OPENING, text, re.MULTILINE)):
            raise RecordError(f"{page} lacks an <!-- end --> after a table of recorded figures.")
        if fresh != text:
            stale[page] = fresh
    return stale


def write_pages() -> list[Path]:
    stale = stale_pages()
    for page, text in stale.items():
        page.write_text(text, encoding="utf-8")
    return list(stale)


def _content(name: str, records: dict[str, Record | None]) -> str:
    if name in SUMMARIES:
        return markdown(SUMMARIES[name](records))
    record = records[name]
    if record is None:
        return f"Nothing is recorded yet: run `scripts/benchmarks --record {name}`."
    scatter = f"measured over {record.runs} runs" if record.runs > 1 else "assumed, not measured"
    return (f"{markdown(table_of_record(record))}\n\n"
            f"Recorded on {record.processor}, in {record.cpu_seconds:.0f} s of CPU time. The scatter is {scatter}.")
