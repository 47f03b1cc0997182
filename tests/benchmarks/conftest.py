"""A copy of the harness with toy benchmarks, and a stand-in for swarf, so that the tests use it as a user does."""

import json
import os
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "benchmarks"))

# Its force is that of the file beside it, plus 1 N for each nudge.
STAND_IN = f"""#!{sys.executable}
import json, pathlib, sys
here, words = pathlib.Path(__file__).parent, sys.argv[1:]
with (here / "calls").open("a") as calls:
    print(json.dumps(words), file=calls)
temperatures = [float(word.split("=")[1].split()[0]) for word in words if "Initial temperature" in word]
force = float((here / "force").read_text()) + sum(round(1e9 * (each - 20)) for each in temperatures)
output = pathlib.Path(words[words.index("--output") + 1])
output.mkdir(exist_ok=True)
(output / "summary.json").write_text(json.dumps({{"force": force}}))
"""


class Checkout:
    def __init__(self, root):
        self.root, self.toy, self.swarf = root, root / "benchmarks" / "toy", root / "swarf"
        shutil.copytree(ROOT / "benchmarks" / "harness", root / "benchmarks" / "harness")
        (root / "scripts").mkdir()
        shutil.copy(ROOT / "scripts" / "benchmarks", root / "scripts")
        (root / "python").symlink_to(ROOT / "python")
        self.swarf.write_text(STAND_IN)
        self.swarf.chmod(0o755)
        self.toy.mkdir()
        self.page, self.record = self.toy / "README.md", self.toy / "recorded.csv"
        self.page.write_text("Before.\n\n<!-- recorded: toy -->\n<!-- end -->\n\nAfter.\n")
        (self.toy / "case.prm").write_text("set Analysis = cutting\n")
        self.set_force(1000)
        self.set_benchmark('yield within("force", force, 1000, 0.1, "N")')

    def set_force(self, force):
        (self.root / "force").write_text(str(force))

    def set_benchmark(self, *lines):
        body = textwrap.indent("\n".join(['force = bench.run(Job("cut"))["force"]', *lines]), "    ")
        (self.toy / "benchmark.py").write_text(f'"""A toy."""\nfrom harness import *\ndef run(bench):\n{body}\n')

    def calls(self):
        return [json.loads(line) for line in (self.root / "calls").read_text().splitlines()]

    def run(self, *options, status=0):
        environment = {**os.environ, "SWARF_BINARY": str(self.swarf), "PYTHONDONTWRITEBYTECODE": "1"}
        done = subprocess.run([self.root / "scripts" / "benchmarks", *options], env=environment, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        assert done.returncode == status, done.stdout
        return done.stdout


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)
