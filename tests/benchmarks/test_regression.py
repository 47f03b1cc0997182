"""Which changes of a figure are regressions."""

import math

import pytest
from harness import at_least, at_most, holds, of_machine, reported, within
from harness.measurement import Benchmark, Measurement
from harness.records import RecordError, read_record, record_of, write_record
from harness.regression import Outcome
from harness.variation import Variation


@pytest.fixture
def outcome(tmp_path):
    def after_recording(runs, *now):
        benchmark = Benchmark(tmp_path)
        write_record(benchmark, record_of([Measurement([check], 0) for check in runs]))
        return Outcome(benchmark, Measurement(list(now), 0), read_record(benchmark))
    return after_recording


EIGHT_FORCES = [reported("x", 100 + run / 7) for run in range(8)]

# The recorded runs, a figure that has not moved, and one that has.
CASES = {
    "three times the range of eight runs": (EIGHT_FORCES, reported("x", 97.1), reported("x", 96.9)),
    "twelve times that of two": ([reported("x", 100), reported("x", 101)], reported("x", 111), reported("x", 113)),
    "the floor of equal runs": ([reported("x", 100)] * 2, reported("x", 100.09), reported("x", 100.11)),
    "round-off under a limit": ([at_most("x", 1e-14, 1e-3)] * 2, at_most("x", 1e-9, 1e-3), at_most("x", 1e-4, 1e-3)),
    "an assumed percentage": ([at_most("x", 0.1, 0.2, "%")], at_most("x", 0.119, 0.2, "%"),
                              at_most("x", 0.121, 0.2, "%")),
    "half a tight tolerance": ([within("x", 10, 10, 0.01)], within("x", 10.04, 10, 0.01), within("x", 10.06, 10, 0.01)),
    "a complete count": ([at_least("x", 40, 40)], at_least("x", 40, 40), at_least("x", 39, 40)),
    "an improvement": ([at_most("x", 10, 5)], at_most("x", 10.1, 5), at_most("x", 4, 5)),
    "a number that is lost": ([reported("x", 1)], reported("x", 1), reported("x", math.nan)),
    "a number that appears": ([reported("x", math.nan)], reported("x", math.nan), reported("x", 1)),
    "an answer": ([holds("x", True)], holds("x", True), holds("x", False)),
    "a widened tolerance": ([within("x", 12, 10, 0.1)], within("x", 12, 10, 0.1), within("x", 12, 10, 0.3)),
    "a reference": ([reported("x", 12, 10)], reported("x", 12, 10.1), reported("x", 12, 12)),
    "a limit of time": ([of_machine(at_most("x", 1, 9))], of_machine(at_most("x", 8, 9)),
                        of_machine(at_most("x", 10, 9))),
    "a result passed off as a time": ([reported("x", 1)], reported("x", 1), of_machine(reported("x", 1))),
}


@pytest.mark.parametrize("runs, same, moved", CASES.values(), ids=CASES)
def test_a_figure_regresses_only_beyond_its_scatter(outcome, runs, same, moved):
    assert outcome(runs, same).regressions == []
    assert len(outcome(runs, moved).regressions) == 1


def test_a_renamed_figure_is_both_new_and_vanished(outcome):
    assert outcome([reported("x", 1)], reported("y", 1)).regressions == [
        "y: is new, and has no recorded value", "x: is recorded, but was not measured"]


def test_another_machine_may_lack_a_figure_only_if_it_has_no_limit(outcome):
    assert not outcome([of_machine(reported("x", 1))]).regressions
    assert outcome([of_machine(at_most("x", 1, 2))]).regressions


@pytest.mark.parametrize("runs, now", [
    ([holds("x", True), holds("x", False)], holds("x", False)),
    ([holds("x", True, marginal=True)], holds("x", False, marginal=True)),
    ([at_most("x", 4.9, 5)], at_most("x", 5.1, 5))])
def test_a_marginal_figure_that_tips_over_is_a_miss_but_no_regression(outcome, runs, now):
    tipped = outcome(runs, now)
    assert not tipped.regressions
    assert [miss.endswith("(the recorded value met it)") for miss in tipped.misses] == [True]


def test_what_is_not_a_number_misses_every_tolerance():
    assert all(check.missed for check in (within("x", math.nan, 1, 1), within("x", 1, math.nan, 1),
                                          at_most("x", math.nan, 1), at_least("x", math.nan, 1)))


@pytest.mark.parametrize("second", [reported("y", 1), reported("x", math.nan)])
def test_runs_that_give_different_figures_are_not_recorded(outcome, second):
    with pytest.raises(RecordError, match="only some of the runs"):
        outcome([reported("x", 1), second])


def test_a_nudge_starts_from_the_temperature_of_an_included_file(tmp_path):
    (tmp_path / "hot.prm").write_text("subsection Workpiece\n  set Initial temperature = 900 K  # hot\nend\n")
    (tmp_path / "case.prm").write_text("include hot.prm\n")
    assert Variation(nudge=2).settings_for(tmp_path / "case.prm", {}) == {
        "Workpiece/Initial temperature": "900.000000002 K"}
