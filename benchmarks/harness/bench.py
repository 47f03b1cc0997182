"""Runs swarf for one benchmark, and keeps all that it writes in one folder."""

from __future__ import annotations

import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterable, Iterator, Mapping, Sequence

from matplotlib.figure import Figure

from .kept_runs import KeptRuns, Receipt, fingerprint_of
from .results import Result, RunFailed
from .variation import Variation

ROOT = Path(__file__).resolve().parents[2]

_LOG_LINES_SHOWN = 8


@dataclass(frozen=True)
class Job:
    name: str  # of its output folder
    case: Path | str = "case.prm"  # in the benchmark's folder, unless absolute
    settings: Mapping[str, object] = field(default_factory=dict)  # each becomes a --set
    ranks: int = 1
    options: Sequence[str] = ()
    command: str = "run"
    launcher: Sequence[str] = ()  # a program that starts swarf, such as time
    may_fail: bool = False


@dataclass(frozen=True)
class Bench:
    swarf: Path
    folder: Path  # benchmarks/NAME
    output: Path  # results/benchmarks/NAME
    cores: int
    variation: Variation
    kept: KeptRuns

    def command(self, job: Job) -> list[str | Path]:
        mpirun = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-np", str(job.ranks)] if job.ranks > 1 else []
        # A report takes longer than many a run; `swarf report` makes it afterwards.
        nudge = self.variation.settings_for(self.folder / job.case, job.settings)
        settings: dict[str, object] = {"Output/Report": "false", **job.settings, **nudge}
        overrides = [word for path, value in settings.items() for word in ("--set", f"{path}={value}")]
        simd = [] if "--simd" in job.options else ["--simd", self.variation.simd]
        return [*mpirun, *job.launcher, self.swarf, job.command, self.folder / job.case, *job.options, *overrides,
                *simd, "--output", self.output / job.name, "--force"]

    def run(self, job: Job) -> Result:
        return Result(self.output / job.name, self.execute(job.name, self.command(job), job.may_fail))

    def run_all(self, jobs: Iterable[Job]) -> list[Result]:
        """Side by side, as far as the cores go. The results are in the order of the jobs."""
        queue = list(jobs)
        with ThreadPoolExecutor(max(1, self.cores // max(job.ranks for job in queue))) as pool:
            return list(pool.map(self.run, queue))

    def execute(self, name: str, command: Sequence[str | Path], may_fail: bool = False) -> int:
        """Runs any program in the output folder, with its messages in NAME.log, and gives its exit status."""
        log = self.output / f"{name}.log"
        fingerprint = fingerprint_of(command)
        if self.kept.take(name, fingerprint):
            return 0
        with log.open("wb") as stream:
            process = subprocess.Popen(command, cwd=self.output, env={**os.environ, "OMP_NUM_THREADS": "1"},
                                       stdin=subprocess.DEVNULL, stdout=stream, stderr=subprocess.STDOUT)
        # Unlike Popen.wait, this gives the CPU time of one child among several.
        _, ending, usage = os.wait4(process.pid, 0)
        status = process.returncode = os.waitstatus_to_exitcode(ending)
        if status == 0:
            self.kept.keep(name, Receipt(fingerprint, usage.ru_utime + usage.ru_stime))
        elif not may_fail:
            last_lines = log.read_text(encoding="utf-8", errors="replace").splitlines()[-_LOG_LINES_SHOWN:]
            raise RunFailed("\n  ".join([f"{name} exited with {status}. The end of {log}:", *last_lines]))
        return status

    def discard_kept_runs(self) -> None:
        """For a benchmark that tampers with its runs, which then cannot be reused."""
        self.kept.forget()
        shutil.rmtree(self.output)
        self.output.mkdir()

    @contextmanager
    def plot(self, name: str, rows: int = 1, columns: int = 1,
             panel_inches: tuple[float, float] = (5, 3.8)) -> Iterator[Any]:
        """Yields axes as matplotlib's subplots does, and then saves NAME.png."""
        figure = Figure(figsize=(columns * panel_inches[0], rows * panel_inches[1]), layout="constrained")
        yield figure.subplots(rows, columns)
        figure.savefig(self.output / f"{name}.png", dpi=110)
