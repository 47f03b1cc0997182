"""Twenty runs are killed with SIGKILL and resumed on other rank counts, and must equal unbroken ones."""

import random
import shutil
from dataclasses import replace
from typing import Iterator

from harness import ROOT, Bench, Check, Job, at_least, holds, of_machine
from restart.interruption import differing_outputs, frames_of, history_size, is_writing_checkpoint, kill_run

KILLS = 20
EXAMPLES = ROOT / "examples"
COARSE = {"Mesh/Elements through chip": 3, "Process/Length of cut": "1.6 mm"}

# Between them they have every kind of state that an explicit run can have.
CASES = [
    Job("cut", EXAMPLES / "deletion.prm", COARSE),
    Job("spring", EXAMPLES / "self-oscillation.prm",
        {**COARSE, "Process/Length of cut": "0.4 mm", "Tool/Oscillator/Release time": "0.3 ms"}),
    Job("passes", EXAMPLES / "coated-tool-three-passes.prm",
        {**COARSE, "Process/Passes": 2, "Process/Length of cut": "2 mm"}),
    Job("remeshing", EXAMPLES / "deletion.prm",
        {**COARSE, "Chip separation/Method": "remeshing", "Process/Length of cut": "0.15 mm"}),
    Job("impact", ROOT / "benchmarks" / "taylor-bar" / "steel.prm", {"Solver/Time step": "3 ns"}),
]


def resume(bench: Bench, job: Job, ranks: int) -> str:
    """Gives its messages."""
    bench.run(replace(job, ranks=ranks, options=["--resume"]))
    return (bench.output / f"{job.name}.log").read_text()


def kill_and_resume(bench: Bench) -> Iterator[Check]:
    chance = random.Random(1)
    same_tables = same_frames = in_checkpoint = from_checkpoint = 0
    for number in range(KILLS):
        case = CASES[number % len(CASES)]
        first_ranks, second_ranks = chance.sample([1, 2, 3], 2)
        job = replace(case, name=f"killed-{number + 1}-{case.name}", ranks=first_ranks,
                      settings={**case.settings, "Checkpoint/Interval": "0 s"})
        folder, unbroken = bench.output / job.name, bench.output / case.name
        size = chance.uniform(0.05, 0.9) * history_size(unbroken)
        delay = None if number % 3 == 0 else chance.uniform(0, 0.03)
        while not kill_run(bench.command(job), folder, size, delay):
            shutil.rmtree(folder)
            size /= 2
            if size < 1:
                raise RuntimeError(f"{job.name} always ends before it can be killed")
        in_checkpoint += is_writing_checkpoint(folder)
        from_checkpoint += "Resuming" in resume(bench, replace(case, name=job.name), second_ranks)
        same_tables += not differing_outputs(folder, unbroken)
        same_frames += frames_of(folder) == frames_of(unbroken)
    yield at_least("killed runs whose tables and summary equal the unbroken run's", same_tables, KILLS)
    yield at_least("killed runs whose fields.pvd has the unbroken run's frames", same_frames, KILLS)
    # Where a kill lands is a race with the run.
    yield of_machine(at_least("kills that left a checkpoint half written", in_checkpoint, 3))
    yield of_machine(at_least("kills after the first checkpoint", from_checkpoint, KILLS / 2))


def fall_back(bench: Bench) -> Iterator[Check]:
    case = CASES[0]
    whole = replace(case, name="damaged", settings={**case.settings, "Checkpoint/Interval": "0 s"})
    folder = bench.run(whole).folder
    latest = folder / "checkpoint" / "state.h5"
    for damage in ("truncated", "corrupted"):
        content = bytearray(latest.read_bytes())
        content[len(content) // 2] ^= 1
        latest.write_bytes(content[:len(content) // 2] if damage == "truncated" else content)
        said_so = "Falling back to the previous checkpoint" in resume(bench, whole, 2)
        yield holds(f"a {damage} checkpoint falls back, says so, and gives the same tables",
                    said_so and not differing_outputs(folder, bench.output / case.name))


def run(bench: Bench) -> Iterator[Check]:
    bench.discard_kept_runs()
    bench.run_all(CASES)
    yield from kill_and_resume(bench)
    yield from fall_back(bench)
