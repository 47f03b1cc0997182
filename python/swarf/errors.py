"""What the package raises. The messages are the command's."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .result import Result


class InputError(ValueError):
    """The case, a setting or a folder is at fault. The message names the place and the cure."""


class RunError(RuntimeError):
    """The run went wrong. `result` holds its last state, if it had one."""

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result
