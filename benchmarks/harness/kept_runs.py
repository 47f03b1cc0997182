"""Remembers which commands have succeeded in a folder of results, so that --reuse need not repeat them."""

from __future__ import annotations

import hashlib
import json
import os
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Sequence


@dataclass(frozen=True)
class Receipt:
    fingerprint: str
    cpu_seconds: float


class KeptRuns:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._earlier = {file.stem: Receipt(**json.loads(file.read_text(encoding="utf-8")))
                         for file in folder.glob("*.receipt")}
        self._used: list[Receipt] = []

    @property
    def cpu_seconds(self) -> float:
        """Of all the runs that were used, whenever they were made."""
        return sum(receipt.cpu_seconds for receipt in self._used)

    def take(self, name: str, fingerprint: str) -> Receipt | None:
        """Serves once: a benchmark that repeats a command means it."""
        receipt = self._earlier.pop(name, None)
        if receipt and receipt.fingerprint == fingerprint:
            self._used.append(receipt)
            return receipt
        self._file(name).unlink(missing_ok=True)
        return None

    def keep(self, name: str, receipt: Receipt) -> None:
        self._used.append(receipt)
        self._file(name).write_text(json.dumps(asdict(receipt)), encoding="utf-8")

    def forget(self) -> None:
        self._earlier.clear()

    def _file(self, name: str) -> Path:
        return self._folder / f"{name}.receipt"


def fingerprint_of(command: Sequence[str | Path]) -> str:
    """Of its words, and of the programs and input files among them. Files that those include are not followed."""
    digest = hashlib.sha256()
    for word in command:
        digest.update(f"{word}\0".encode())
        if os.path.isabs(word) and os.path.isfile(word):
            file = Path(word)
            if os.access(file, os.X_OK):
                digest.update(str(file.stat().st_mtime_ns).encode())
            elif file.suffix in (".prm", ".csv"):
                digest.update(file.read_bytes())
    return digest.hexdigest()
