"""Opens the output folder of an earlier run."""

from __future__ import annotations

import os
from pathlib import Path
from xml.etree.ElementTree import ParseError

from .errors import InputError
from .report.fields import read_frame
from .result import Result


def load(folder: str | os.PathLike[str], frame: int = -1) -> Result:
    """The results in a folder that `swarf run` or another command wrote. `frame` counts from 0, or back from -1."""
    path = Path(folder)
    if not any((path / name).is_file() for name in ("summary.json", "history.csv")):
        raise InputError(f"{path} is not the output folder of a run: it has no summary.json or history.csv.")
    files = [file for file in sorted(path.iterdir())
             if file.is_file() and (file.suffix == ".csv" or file.name in ("summary.json", "used.prm"))]
    collection = path / "fields.pvd"
    try:
        texts = {file.name: file.read_text(encoding="utf-8-sig", errors="replace") for file in files}
        fields = read_frame(collection, frame) if collection.exists() else None
    except (OSError, ValueError, ParseError) as error:
        raise InputError(f"The run in {path} cannot be read: {error}.") from error
    try:
        return Result(texts, fields, path)
    except ValueError as error:
        raise InputError(f"{path / 'summary.json'} is damaged: {error}. Run the case again.") from error
