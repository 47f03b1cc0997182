"""What the benchmarks share. docs/validation.md says how to add one."""

from .bench import ROOT, Bench, Job
from .checks import Check, at_least, at_most, holds, mean_error, of_machine, reported, within
from .costs import Cost, cost_of, timer
from .results import Result, RunFailed, read_columns

__all__ = ["ROOT", "Bench", "Check", "Cost", "Job", "Result", "RunFailed", "at_least", "at_most", "cost_of", "holds",
           "mean_error", "of_machine", "read_columns", "reported", "timer", "within"]
