"""Runs the benchmarks, and compares them with their records or records them. scripts/benchmarks starts it."""

from __future__ import annotations

import sys
from dataclasses import replace
from typing import Sequence

from .bench import ROOT
from .html_page import write_html_page
from .measurement import RESULTS, Benchmark, Runner
from .options import chosen_benchmarks, make_parser, runner_for
from .pages import write_pages
from .records import RecordError, read_record, record_of, write_record
from .regression import Outcome
from .tables import aligned, table_of_outcome
from .variation import Variation


def compare(benchmark: Benchmark, runner: Runner, variation: Variation) -> Outcome:
    print(f"\n{benchmark.name}: {benchmark.purpose}\n", flush=True)
    outcome = Outcome(benchmark, runner.measure(benchmark, variation), read_record(benchmark))
    print(aligned(table_of_outcome(outcome)), outcome.measurement.failure, sep="\n")
    print(f"Its runs took {outcome.measurement.cpu_seconds:.0f} s of CPU time, and are in "
          f"{benchmark.output(variation)}", flush=True)
    return outcome


def record_anew(first: Outcome, runner: Runner, variation: Variation, runs: int | None) -> Outcome:
    """Gives the outcome against the new record, or with the reason why there is none."""
    benchmark, measurements = first.benchmark, [first.measurement]
    variations = variation.repeated(runs or (first.record.runs if first.record else 1))
    while len(measurements) < len(variations) and not measurements[-1].failure:
        print(f"Run {len(measurements) + 1} of {len(variations)}, for the scatter", flush=True)
        measurements.append(runner.measure(benchmark, variations[len(measurements)]))
    try:
        write_record(benchmark, record_of(measurements))
    except RecordError as reason:
        print(f"{benchmark.name} is NOT recorded: {reason}.")
        return Outcome(benchmark, replace(first.measurement, failure=measurements[-1].failure or str(reason)),
                       first.record)
    if first.record:
        show_findings("Changed by this record", [(benchmark.name, text) for text in first.regressions])
    return Outcome(benchmark, first.measurement, read_record(benchmark))


def show_findings(title: str, findings: Sequence[tuple[str, str]]) -> None:
    if findings:
        print(f"\n{title} ({len(findings)}):", *(f"  {name}: {text}" for name, text in findings), sep="\n")


def conclude(outcomes: Sequence[Outcome], strict: bool) -> int:
    misses = [(each.benchmark.name, text) for each in outcomes for text in each.misses]
    regressions = [(each.benchmark.name, text) for each in outcomes for text in each.regressions]
    show_findings("Misses of a reference or tolerance", misses)
    show_findings("Regressions", regressions)
    if regressions:
        assumed = [each.benchmark.name for each in outcomes
                   if each.regressions and each.record and each.record.runs == 1]
        if assumed:
            print(f"\nThe scatter of {', '.join(assumed)} is assumed. To see what the last bits alone do, run the "
                  "unchanged program with --nudge 1.")
        print("\nFAILED. If the change is meant, record it with --record --reuse.")
    elif strict and misses:
        print("\nFAILED: no figure has moved, but --strict allows no miss.")
    else:
        print("\nNo figure has moved by more than its scatter.")
    return 1 if regressions or (strict and misses) else 0


def update_pages() -> None:
    for page in write_pages():
        print(f"Wrote {page.relative_to(ROOT)}")


def main() -> int:
    parser = make_parser()
    arguments = parser.parse_args()
    if arguments.runs and not arguments.record:
        parser.error("--runs goes with --record")
    benchmarks = chosen_benchmarks(parser, arguments)
    if arguments.list:
        print(aligned([[benchmark.name, benchmark.purpose] for benchmark in benchmarks]))
        return 0
    if arguments.pages:
        update_pages()
        return 0

    runner, variation = runner_for(parser, arguments), Variation(arguments.simd, arguments.nudge)
    # A damaged record should not wait for an hour of runs.
    for benchmark in benchmarks:
        read_record(benchmark)
    outcomes = []
    for benchmark in benchmarks:
        outcome = compare(benchmark, runner, variation)
        outcomes.append(record_anew(outcome, runner, variation, arguments.runs) if arguments.record else outcome)
    print()
    if arguments.record:
        update_pages()
    write_html_page(RESULTS / "index.html", outcomes, variation)
    print(f"The curves and tables are in {RESULTS / 'index.html'}")
    return conclude(outcomes, arguments.strict)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except RecordError as error:
        print(f"scripts/benchmarks: {error}", file=sys.stderr)
        sys.exit(2)
