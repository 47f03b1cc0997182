"""The project's own records, and the pages that show them."""

import pytest
from harness.checks import Kind
from harness.measurement import QUICK_SET, all_benchmarks
from harness.pages import stale_pages
from harness.records import read_record

BENCHMARKS = all_benchmarks()


def test_the_pages_show_the_recorded_figures():
    assert not list(stale_pages()), "run scripts/benchmarks --pages"


def test_every_benchmark_is_recorded():
    assert not [name for name, benchmark in BENCHMARKS.items() if read_record(benchmark) is None]


def test_every_page_has_its_table():
    assert not [name for name, benchmark in BENCHMARKS.items()
                if f"<!-- recorded: {name} -->" not in (benchmark.folder / "README.md").read_text()]


@pytest.mark.parametrize("name", QUICK_SET)
def test_the_quick_set_has_measured_scatter_and_no_figure_that_may_take_any_value(name):
    record = read_record(BENCHMARKS[name])
    assert record.runs >= 8
    assert all(figure.check.kind is Kind.RESULT and figure.scatter is not None for figure in record.figures.values())
