"""Makes many cuts in this process, and prints what each cost. The arguments are the case and their number."""

import json
import resource
import sys
import time
from pathlib import Path

import swarf


def one_call(case: str, settings: dict[str, str]) -> dict[str, float]:
    start = time.perf_counter()
    result = swarf.run(case, settings)
    force = float(result.history["cutting_force_N"][-1])
    overhead = time.perf_counter() - start - result.summary["solver_seconds"]
    pages = int(Path("/proc/self/statm").read_text(encoding="ascii").split()[1])
    return {"overhead": overhead, "megabytes": pages * resource.getpagesize() / 2**20, "force": force}


if __name__ == "__main__":
    # Every tenth is long enough to leave a machined layer, whose residual stress needs the implicit solver.
    longer = {"Process/Length of cut": "1.6 mm", "Mesh/Elements through chip": "3"}
    print(json.dumps([one_call(sys.argv[1], {} if call % 10 else longer) for call in range(int(sys.argv[2]))]))
