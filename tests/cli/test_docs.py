"""The manual's links resolve, and its lists are complete."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("benchmarks/**/*.md")]


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_resolves():
    broken = []
    for page in PAGES:
        for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text()):
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                broken.append(f"{page.relative_to(ROOT)}: {link}")
    assert not broken


def not_named_in(page, names):
    words = set(re.findall(r"[\w.-]+", (ROOT / page).read_text()))
    return sorted(set(names) - words)


def test_readme_lists_every_page():
    assert not not_named_in("README.md", (page.name for page in ROOT.glob("docs/*.md")))


def test_validation_lists_every_benchmark():
    assert not not_named_in("docs/validation.md", (file.parent.name for file in ROOT.glob("benchmarks/*/benchmark.py")))


def test_running_lists_every_example():
    assert not not_named_in("docs/running.md", (case.name for case in ROOT.glob("examples/*.prm")))
