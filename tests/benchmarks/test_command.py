"""scripts/benchmarks from end to end: what it records, writes, prints and exits with."""

import pytest


def test_a_figure_needs_a_record_and_must_then_stay_within_its_scatter(checkout):
    assert "--record toy" in checkout.run(status=1)
    checkout.run("--record")
    assert "force,1000,50,assumed" in checkout.record.read_text()
    checkout.set_force(1049)
    assert "No figure has moved" in checkout.run("--strict")
    checkout.set_force(925)
    assert "toy: force: 925 N, recorded as 1000 N: -1.5 scatters of 50 N" in checkout.run(status=1)


def test_a_recorded_miss_is_listed_and_fails_only_when_strict(checkout):
    checkout.set_force(1200)
    checkout.run("--record")
    assert "**MISS**" in checkout.page.read_text()
    assert "toy: force: 1200 N, where 1000 N ± 10 % is required" in checkout.run()
    assert "Regressions" not in checkout.run("--strict", status=1)


def test_repeats_measure_the_scatter_and_a_later_record_keeps_their_number(checkout):
    checkout.run("--record", "--runs", "4")
    assert "force,1000,18,measured" in checkout.record.read_text()
    checkout.set_force(1020)
    assert "Changed by this record" in checkout.run("--record")
    assert "force,1020,18,measured" in checkout.record.read_text()


@pytest.mark.parametrize("ending", ['raise ValueError("broken")', 'bench.execute("other", ["false"])',
                                    'yield reported("force", 1)'])
def test_a_benchmark_that_breaks_fails_and_is_not_recorded(checkout, ending):
    checkout.run("--record")
    before = checkout.record.read_text()
    checkout.set_force(1001)
    checkout.set_benchmark('yield within("force", force, 1000, 0.1, "N")', ending)
    assert "toy: did not run to its end" in checkout.run("--record", status=1)
    assert checkout.record.read_text() == before


def test_a_break_in_a_repeat_prevents_the_record(checkout):
    checkout.set_benchmark('yield reported("force", force)', "assert force < 1002")
    assert "NOT recorded" in checkout.run("--record", "--runs", "3", status=1)
    assert not checkout.record.exists()


def test_reuse_repeats_a_run_only_when_its_input_has_changed(checkout):
    checkout.run(status=1)
    checkout.run("--record", "--reuse")
    assert len(checkout.calls()) == 1
    (checkout.toy / "case.prm").write_text("set Analysis = general\n")
    checkout.run("--reuse")
    assert len(checkout.calls()) == 2
    checkout.run()
    assert len(checkout.calls()) == 3


def test_the_instruction_set_and_the_nudge_reach_the_program(checkout):
    checkout.run("--simd", "sse4", "--nudge", "3", status=1)
    assert "Workpiece/Initial temperature=20.000000003 degC --simd sse4" in " ".join(checkout.calls()[0])


def test_a_table_edited_by_hand_is_written_again_without_a_run(checkout):
    checkout.run("--record")
    written = checkout.page.read_text()
    assert written.startswith("Before.\n") and written.endswith("<!-- end -->\n\nAfter.\n")
    assert "| force | 1000 N | 1000 N | +0.00 % | ± 10 % | ok | 50 N |" in written
    checkout.page.write_text(written.replace("50 N", "5 N"))
    checkout.run("--pages")
    assert (checkout.page.read_text(), len(checkout.calls())) == (written, 1)


@pytest.mark.parametrize("text, complaint", [("<!-- recorded: toy -->\nProse.\n", "lacks an <!-- end -->"),
                                             ("<!-- recorded: toys -->\n<!-- end -->\n", "asks for 'toys'")])
def test_a_page_with_a_wrong_marker_is_left_alone(checkout, text, complaint):
    checkout.page.write_text(text)
    assert complaint in checkout.run("--pages", status=2)
    assert checkout.page.read_text() == text


def test_the_html_page_embeds_its_plots_and_escapes_text(checkout):
    checkout.set_benchmark('yield at_most("<b>force</b>", force, 1)',
                           'with bench.plot("curve") as axes: axes.plot([1, 2])')
    checkout.run(status=1)
    page = (checkout.root / "results" / "benchmarks" / "index.html").read_text()
    assert "<td>&lt;b&gt;force&lt;/b&gt;</td>" in page and "<b>force" not in page
    assert page.count("src=") == page.count('src="data:image/png;base64,') == 1
    assert "Regressions: 1." in page and "Misses: 1." in page


def test_a_damaged_record_is_refused_before_any_run(checkout):
    checkout.record.write_text("figure,value\nforce,heavy\n")
    assert "recorded.csv is damaged" in checkout.run(status=2)
    assert not (checkout.root / "calls").exists()


@pytest.mark.parametrize("options, complaint", [(["toys"], "try toy"), (["--runs", "2"], "goes with --record"),
                                                (["--record", "--runs", "0"], "no whole number above 0")])
def test_bad_options_are_refused(checkout, options, complaint):
    assert complaint in checkout.run(*options, status=2)
