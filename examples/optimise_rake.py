"""Finds the rake angle that needs the least power, while the wedge stays blunt enough to keep its edge.

    python3 optimise_rake.py

A larger rake always lowers the force. So each degree is given a price here, standing for the risk of chipping:
put in your own.
"""

import sys

from scipy.optimize import minimize_scalar

import swarf

CUT = {
    "Workpiece/Material": "AISI 1045",
    "Process/Cutting speed": "200 m/min",
    "Process/Uncut chip thickness": "0.2 mm",
    "Tool/Edge radius": "30 um",
}
NEWTONS_PER_SQUARED_DEGREE = 0.25


def cost(rake: float, changes: dict[str, str]) -> float:
    result = swarf.run({**CUT, **changes, "Tool/Rake angle": f"{rake} deg"})
    force: float = result.summary["cutting_force_N"]
    print(f"rake {rake:5.1f} deg: cutting force {force:.0f} N", *result.warnings, sep="\n  ")
    return force + NEWTONS_PER_SQUARED_DEGREE * max(rake, 0) ** 2


def main(arguments: list[str]) -> None:
    """Arguments such as 'Workpiece/Material=Ti6Al4V' change the cut."""
    changes = dict(argument.split("=", 1) for argument in arguments)
    # The force scatters by about a percent from cut to cut, so the search takes no derivatives and stops at a degree.
    best = minimize_scalar(cost, bounds=(-5, 25), args=(changes,), method="bounded", options={"xatol": 1})
    print(f"The best rake angle is {best.x:.0f} deg.")


if __name__ == "__main__":
    main(sys.argv[1:])
