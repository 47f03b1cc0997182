"""The command line of scripts/benchmarks, and its two variables of the environment."""

from __future__ import annotations

import argparse
import difflib
import os
import shutil
from pathlib import Path

from .measurement import QUICK_SET, Benchmark, Runner, all_benchmarks


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"'{text}' is no whole number above 0")
    return int(text)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="scripts/benchmarks", allow_abbrev=False,
        description="Runs benchmarks, and fails if a figure has left its recorded value by more than its scatter. "
                    "Figures that miss their published reference are listed apart. See docs/validation.md.")
    parser.add_argument("names", nargs="*", metavar="NAME", help="a folder of benchmarks/; by default all")
    parser.add_argument("--quick", action="store_true", help=f"the set that CI runs: {', '.join(QUICK_SET)}")
    parser.add_argument("--strict", action="store_true", help="fail on a miss too")
    parser.add_argument("--simd", default="best", choices=["best", "avx512", "avx2", "sse4", "scalar"],
                        help="the instruction set of every run")
    parser.add_argument("--nudge", type=_count, default=0, metavar="N",
                        help="add N billionths of a degree to the initial temperature, to change the last bits")
    parser.add_argument("--reuse", action="store_true",
                        help="take over the finished runs in results/benchmarks/ whose program and input are the same")
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--record", action="store_true", help="record the new figures, and write them into the pages")
    action.add_argument("--pages", action="store_true", help="write the recorded figures into the pages, and run none")
    parser.add_argument("--list", action="store_true", help="say what each benchmark shows, and run none")
    parser.add_argument("--runs", type=_count, metavar="N",
                        help="with --record: measure the scatter over N runs, or assume it if N is 1; by default as "
                             "many as the present record has")
    return parser


def chosen_benchmarks(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> list[Benchmark]:
    known = all_benchmarks()
    names = dict.fromkeys([*(QUICK_SET if arguments.quick else ()), *arguments.names] or known)
    for name in names:
        if name not in known:
            choices = difflib.get_close_matches(name, known) or known
            parser.error(f"there is no benchmark '{name}'; try {', '.join(choices)}")
    return [known[name] for name in names]


def runner_for(parser: argparse.ArgumentParser, arguments: argparse.Namespace) -> Runner:
    binary = os.environ.get("SWARF_BINARY", "")
    swarf = shutil.which(binary)
    if swarf is None:
        parser.error(f"SWARF_BINARY is '{binary}', which is no program; unset it to build one")
    cores = os.environ.get("SWARF_JOBS") or str(len(os.sched_getaffinity(0)))
    if not cores.isdecimal() or int(cores) < 1:
        parser.error(f"SWARF_JOBS is '{cores}'; give a whole number above 0")
    return Runner(Path(swarf).resolve(), int(cores), arguments.reuse)
