"""Swarf: thermomechanical finite elements for metal cutting.

    result = swarf.run("case.prm", {"Process/Cutting speed": "150 m/min"})
    result.summary["cutting_force_N"]
    result.plot_chip("temperature")
"""

from .errors import InputError, RunError
from .folders import load
from .result import Result
from .running import run

__all__ = ["InputError", "Result", "RunError", "load", "run"]
