"""What a run gave, whether it was made in this process or read from a folder."""

from __future__ import annotations

import json
from functools import cached_property
from pathlib import Path
from typing import Any, Mapping

from .report.fields import Frame
from .tables import Table, table_from


class Result:
    """Names and units are those of the command's files: SI and °C, with the unit in each name.

    summary     summary.json as a dict; None stands for a figure that could not be measured
    history     the columns of history.csv, as NumPy arrays
    tables      every table likewise, by its file's name without ".csv"
    fields      the last frame, or None; fields["temperature"] is that array of the workpiece
    parameters  the text of used.prm, which repeats the run
    folder      where its files are, or None
    """

    def __init__(self, texts: Mapping[str, str], fields: Frame | None, folder: Path | None) -> None:
        self._texts = texts
        self.summary: dict[str, Any] = json.loads(texts.get("summary.json", "{}"))
        self.parameters = texts.get("used.prm", "")
        self.fields = fields
        self.folder = folder

    @cached_property
    def tables(self) -> dict[str, Table]:
        return {name.removesuffix(".csv"): table_from(text)
                for name, text in self._texts.items() if name.endswith(".csv")}

    @property
    def history(self) -> Table:
        return self.tables.get("history", {})

    @property
    def warnings(self) -> list[str]:
        """The reasons to doubt the result. Read them: nothing prints them unless the run is verbose."""
        return list(self.summary.get("warnings", []))

    def plot_chip(self, *fields: str) -> Any:
        """A matplotlib figure of the last frame, with a panel for each field; by default the temperature."""
        # matplotlib takes longer to load than many a cut to run.
        from .plots import chip_figure
        return chip_figure(self, fields or ("temperature",))

    def plot_curves(self, *columns: str, table: str = "history", against: str | None = None) -> Any:
        """A matplotlib figure of some columns, with a panel for each unit.

        By default they are the table's forces and temperatures, against the length of cut or else its first column.
        """
        from .plots import curves_figure
        return curves_figure(self, columns, table, against)

    def __repr__(self) -> str:
        facts = [self.summary.get("analysis", "run"), self.summary.get("status", "unfinished"),
                 f"warnings: {len(self.warnings)}"]
        return f"<swarf.Result: {', '.join(facts)}>"
