"""The rules of docs/architecture.md that a compiler does not see."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAYERS = re.search(r"set\(swarf_layers (.*)\)", (ROOT / "CMakeLists.txt").read_text())[1].split()


def sources_of(folder, suffixes=(".h", ".cc")):
    return [file for file in sorted((ROOT / folder).rglob("*")) if file.suffix in suffixes]


def includes_of(file):
    return re.findall(r'^#include "(.*)"', file.read_text(), re.MULTILINE)


def test_a_layer_uses_only_those_before_it():
    uses = [(place, file, name) for place, layer in enumerate(LAYERS)
            for file in sources_of(layer) for name in includes_of(file)]
    assert len(uses) > 500
    assert not [f"{file}: {name}" for place, file, name in uses if name.split("/")[0] not in LAYERS[:place + 1]]


def test_an_include_is_a_path_from_the_root():
    assert not [f"{file}: {name}" for folder in [*LAYERS, "tests"] for file in sources_of(folder)
                for name in includes_of(file) if ".." in name or not (ROOT / name).is_file()]


def test_no_layer_holds_over_a_quarter_of_the_source():
    lines = {layer: sum(len(file.read_text().splitlines()) for file in sources_of(layer, (".h", ".cc", ".py")))
             for layer in LAYERS}
    assert max(lines.values()) <= sum(lines.values()) / 4, lines


def test_only_a_method_of_separation_knows_its_own_files():
    for method in ("cutting/deletion", "cutting/remeshing"):
        users = {file.parent for layer in LAYERS for file in sources_of(layer)
                 if any(name.startswith(method + "/") for name in includes_of(file))}
        assert users == {ROOT / method}
