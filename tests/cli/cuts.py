"""Runs cases through the swarf command, and reads what they leave."""

import json
from pathlib import Path

import numpy as np
from launch import swarf

ROOT = Path(__file__).resolve().parents[2]
DEMO = ROOT / "examples" / "aisi1045.prm"
# The same cut on one mesh and for a fixed length, which most tests want.
DELETION = ROOT / "examples" / "deletion.prm"

# Changes that make a cut take a fraction of a second. SHORT still moves the window.
COARSE = ("Mesh/Elements through chip=5",)
SHORT = COARSE + ("Process/Length of cut=1.2 mm",)


def set_options(settings):
    return [word for setting in settings for word in ("--set", setting)]


class Run:
    """A finished `swarf run`. Of two settings of one parameter the later holds."""

    def __init__(self, folder, *settings, case=DELETION, ranks=1, options=(), status=0):
        by_name = {setting.split("=")[0]: setting for setting in ("Output/Report=false", *settings)}
        self.folder = folder
        self.process = swarf("run", case, "--output", folder, *set_options(by_name.values()), *options, ranks=ranks)
        assert self.process.returncode == status, self.process.stdout + self.process.stderr

    @property
    def summary(self):
        def refuse(constant):
            raise ValueError(f"{constant} is not JSON")

        return json.loads((self.folder / "summary.json").read_text(), parse_constant=refuse)

    @property
    def history(self):
        return np.genfromtxt(self.folder / "history.csv", delimiter=",", names=True)

    @property
    def history_bytes(self):
        return (self.folder / "history.csv").read_bytes()

    def assert_balanced(self):
        assert self.summary["energy_error"] < 0.01
        assert self.summary["heat_error"] < 0.01
