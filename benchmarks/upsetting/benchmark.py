"""Hot upsetting of 2,000 elements: force and time against CalculiX, and two ranks against one."""

import re
from typing import Iterator

import numpy as np
from harness import Bench, Check, Job, RunFailed, at_least, at_most, cost_of, of_machine, reported, timer, within
from swarf.report.arrays import Floats

WIDTH, HEIGHT, DURATION = 10, 12.5, 20000
COLUMNS, ROWS = 40, 50
ELEMENT = "CPE4R"
FORCE = "boundary_top_force_y_N"


def block_mesh(columns: int, rows: int, element: str) -> str:
    """Nodes are numbered on a grid of half elements."""
    def number(i: int, j: int) -> int:
        return 1 + i + j * (2 * columns + 1)

    offsets = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)][:int(element[3])]
    cells = [[(2 * column + i, 2 * row + j) for i, j in offsets] for row in range(rows) for column in range(columns)]
    nodes = sorted({node for cell in cells for node in cell})
    lines = ["*NODE, NSET=ALL"]
    lines += [f"{number(i, j)}, {WIDTH * i / (2 * columns):g}, {HEIGHT * j / (2 * rows):g}" for i, j in nodes]
    lines += [f"*ELEMENT, TYPE={element}, ELSET=BLOCK"]
    lines += [", ".join(map(str, [e, *(number(*node) for node in cell)])) for e, cell in enumerate(cells, 1)]
    for name, axis, place in (("LEFT", 0, 0), ("BOTTOM", 1, 0), ("TOP", 1, 2 * rows)):
        lines += [f"*NSET, NSET={name}", *(str(number(*node)) for node in nodes if node[axis] == place)]
    return "\n".join([*lines, ""])


def calculix(bench: Bench, columns: int, rows: int, element: str) -> tuple[Floats, Floats, float]:
    """Times, forces and the CPU time."""
    name = f"calculix-{element}"
    model = (bench.folder / "block.inp").read_text(encoding="utf-8")
    (bench.output / f"{name}.inp").write_text(block_mesh(columns, rows, element) + model, encoding="utf-8")
    bench.execute(name, [*timer(bench, name), "ccx", name])
    printed = (bench.output / f"{name}.dat").read_text(encoding="utf-8")
    totals = np.array(re.findall(r"total force .* time\s+(\S+)\s+\S+\s+(\S+)", printed), dtype=float)
    # CalculiX may exit with 0 after an error.
    if len(totals) == 0 or totals[-1, 0] < 0.9999 * DURATION:
        raise RunFailed(f"CalculiX did not finish; see {bench.output / name}.log")
    return totals[:, 0], -totals[:, 1], cost_of(bench, name).cpu_seconds


def run(bench: Bench) -> Iterator[Check]:
    one = bench.run(Job("one-rank", launcher=timer(bench, "one-rank")))
    time, force = one.columns()["time_s"], -one.columns()[FORCE]
    their_time, their_force, their_seconds = calculix(bench, COLUMNS, ROWS, ELEMENT)
    for percent in (5, 10, 15, 20):
        moment = DURATION * percent / 20
        yield within(f"force at {percent} %", float(np.interp(moment, time, force)),
                     float(np.interp(moment, their_time, their_force)), 0.03, "N")
    seconds = cost_of(bench, "one-rank").cpu_seconds
    yield of_machine(reported("CalculiX, CPU time", their_seconds, unit="s"))
    yield of_machine(reported("Swarf, CPU time", seconds, unit="s"))
    yield of_machine(at_least("times as fast as CalculiX", their_seconds / seconds, 10))
    shared = -bench.run(Job("two-ranks", settings={"Model/Duration": f"{DURATION / 5} s"}, ranks=2)).columns()[FORCE]
    yield at_most("two ranks against one, to 4 %: largest difference in force",
                  np.abs(shared - force[:len(shared)]).max() / shared.max(), 1e-6)
    with bench.plot("force") as axes:
        axes.plot(20 * time / DURATION, force, label="Swarf")
        axes.plot(20 * their_time / DURATION, their_force, ".", color="black", label=f"CalculiX, {ELEMENT}")
        axes.set(xlabel="upset [%]", ylabel="force on the half die [N/mm]")
        axes.legend()
