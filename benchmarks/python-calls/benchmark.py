"""Two hundred short cuts from Python: their memory, and their overhead beside the command's."""

import json
import sys
import time
from statistics import median
from typing import Iterator

from harness import Bench, Check, Job, at_most, holds, of_machine, reported

CALLS, SETTLED_AFTER = 200, 20


def overhead_of_command(bench: Bench, name: str) -> float:
    start = time.perf_counter()
    result = bench.run(Job(name))
    return time.perf_counter() - start - result["solver_seconds"]


def run(bench: Bench) -> Iterator[Check]:
    bench.discard_kept_runs()
    packages = f"{bench.swarf.parent / 'python'}:{bench.swarf.parents[1] / 'lib/swarf/python'}"
    bench.execute("calls", ["env", f"PYTHONPATH={packages}", sys.executable, bench.folder / "calls.py",
                            bench.folder / "case.prm", str(CALLS)])
    calls = json.loads((bench.output / "calls.log").read_text(encoding="utf-8"))
    later = calls[SETTLED_AFTER:]
    ours = median(call["overhead"] for call in later)
    theirs = median(overhead_of_command(bench, f"command-{repeat}") for repeat in range(5))

    yield holds("the last cuts equal the first", all(calls[i]["force"] == calls[i - 10]["force"] for i in range(10)))
    growth = later[-1]["megabytes"] / later[0]["megabytes"]
    yield of_machine(at_most("memory after 200 cuts, over that after 20", growth, 1.02))
    yield of_machine(reported("overhead of a call", 1e3 * ours, unit="ms"))
    yield of_machine(reported("overhead of the command, without its report", 1e3 * theirs, unit="ms"))
    yield of_machine(at_most("the first over the second", ours / theirs, 0.1))
