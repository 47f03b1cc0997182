"""Runs a case in this process."""

from __future__ import annotations

import atexit
import os
import threading
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Mapping

import numpy as np

from .errors import InputError, RunError
from .report.fields import Body, Frame, corner_table
from .result import Result

if TYPE_CHECKING:
    from ._core import Piece

# MPI, PETSc and the choice of instruction set belong to the whole process.
_one_at_a_time = threading.Lock()


def run(case: str | os.PathLike[str] | Mapping[str, object] | None = None,
        settings: Mapping[str, object] | None = None, *, output: str | os.PathLike[str] | None = None,
        force: bool = False, resume: bool = False, simd: str = "best", verbose: bool = False) -> Result:
    """Runs any analysis as `swarf run` would, on one core.

    case      a parameter file; it may be left out if the settings are complete
    settings  as after --set: {"Process/Cutting speed": "150 m/min", "Mesh/Elements through chip": 12}
    output    a folder for the command's files and report; without one nothing is written
    force, resume, simd   as the command's options
    verbose   print what the command says

    Raises InputError for bad input, RunError if the run fails, and KeyboardInterrupt on Ctrl-C.
    """
    if isinstance(case, Mapping):
        merged = dict(case)
        merged.update(settings or ())
        settings = merged
        case = None
    if output is None and (force or resume):
        raise InputError("force and resume need a folder. Name one with output=.")
    folder = None if output is None else Path(output)
    overrides = [os.fsencode(f"{path}={_text_of(path, value)}") for path, value in (settings or {}).items()]
    with _one_at_a_time:
        _load_core()
        from . import _core
        is_refused, error, texts, frame, wants_report = _core.run(
            None if case is None else Path(case), overrides, folder, force, resume, simd, _say if verbose else None)
    if is_refused:
        raise InputError(_decoded(error))
    workpiece = _body_of(frame[1]) if frame else None
    result = Result({name: _decoded(text) for name, text in texts.items()},
                    Frame(frame[0], workpiece, _body_of(frame[2])) if frame and workpiece else None, folder)
    if folder and wants_report:
        _write_report(folder)
    if error:
        raise RunError(_decoded(error), result if texts else None)
    return result


@lru_cache(maxsize=None)
def _load_core() -> None:
    try:
        from . import _core
    except ImportError as error:
        raise ImportError(f"This copy of swarf cannot run cases in this Python ({error}). Import the one in "
                          "build/python or an installed one, built with pybind11 and -DPython3_EXECUTABLE for this "
                          "Python.") from error
    for parent in Path(_core.__file__).resolve().parents:
        if (parent / "share/swarf/materials").is_dir():
            _core.use_share_folder(parent / "share/swarf")
            break
    else:
        raise ImportError(f"No share/swarf lies above {_core.__file__}. Use cmake --install instead of copying it.")
    atexit.register(_core.end_session)


def _text_of(path: str, value: object) -> str:
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, (str, int, float, np.number)):
        return str(value)
    raise InputError(f"{path}: give text as in a parameter file, a number or a bool, not {value!r}.")


def _decoded(text: bytes) -> str:
    return text.decode("utf-8", errors="replace")


def _say(text: bytes) -> None:
    print(_decoded(text).rstrip("\n"), flush=True)


def _body_of(piece: Piece) -> Body | None:
    points, corners, cell_ends, point_data, cell_data = piece
    if len(cell_ends) == 0:
        return None
    return Body(points, corner_table(np.insert(cell_ends, 0, 0), corners), point_data, cell_data)


def _write_report(folder: Path) -> None:
    from .plots import write_report_of
    write_report_of(folder)
