from pathlib import Path
from typing import Callable

from .report.arrays import Floats, Indices

# Points, the cells' corners, where each cell ends among them, point data and cell data.
Piece = tuple[Floats, Indices, Indices, dict[str, Floats], dict[str, Floats]]

# Whether the input was refused, the error, the outputs by file name, the last frame, and whether a report is wanted.
Reply = tuple[bool, bytes, dict[str, bytes], tuple[float, Piece, Piece] | None, bool]

def version() -> str: ...
def use_share_folder(folder: Path, /) -> None: ...
def run(case: Path | None, overrides: list[bytes], folder: Path | None, force: bool, resume: bool, simd: str,
        print: Callable[[bytes], None] | None, /) -> Reply: ...
def end_session() -> None: ...
