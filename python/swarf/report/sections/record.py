"""The size and cost of the run, and what is needed to repeat it."""

from .. import units
from ..markup import NOTHING, Html, columns, row, section, table, tag
from ..run import Run
from ..summary import Summary

# A label, a key of the summary, its unit and the least number of digits.
Entry = tuple[str, str, units.Unit, int]
MODEL = [
    ("Length of cut", "cut_length_m", units.MILLIMETRE, 3),
    ("Elements", "elements", units.PLAIN, 1),
    ("Elements deleted", "deleted_elements", units.PLAIN, 1),
    ("Of those, for distortion", "distorted_elements", units.PLAIN, 1),
    ("Time step", "time_step_s", units.NANOSECOND, 3),
    ("Mass scaling", "mass_scaling", units.PLAIN, 3),
]
COST = [
    ("Solver time", "solver_seconds", units.SECOND, 3),
    ("Steps", "steps", units.PLAIN, 1),
    ("Newton iterations", "newton_iterations", units.PLAIN, 1),
    ("Multigrid iterations, at most", "most_multigrid_iterations", units.PLAIN, 1),
    ("Element steps", "element_steps", units.Unit("million", 1e6), 3),
    ("MPI ranks", "ranks", units.PLAIN, 1),
]
PROGRAM = [("Instruction set", "simd_target"), ("Swarf version", "version")]


def record(run: Run) -> Html:
    summary = run.summary
    program = [row([label, summary.text(key)]) for label, key in PROGRAM if summary.text(key)]
    tables = columns(table(["Model", ""], _rows(summary, MODEL)),
                     table(["Computation", ""], _rows(summary, COST) + program))
    parameters = tag("details", tag("summary", "Every parameter as used (used.prm)"), tag("pre", run.parameters))
    return section("The run", tables, parameters if run.parameters else NOTHING)


def _rows(summary: Summary, entries: list[Entry]) -> list[Html]:
    def unit_for(unit: units.Unit, value: float) -> units.Unit:
        return units.SECOND if unit == units.NANOSECOND and value >= 1e-4 else unit

    return [row([label, unit_for(unit, value).show(value, digits)]) for label, key, unit, digits in entries
            if (value := summary.number(key)) is not None]
