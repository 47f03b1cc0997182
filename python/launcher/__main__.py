"""Starts the report for the command. Any Python 3 can parse this file, so that an unfit one can say what it lacks."""

import importlib
import os
import sys

# report_runner.cc takes this status as the sign to try another Python.
STATUS_UNFIT_PYTHON = 3
OLDEST_PYTHON = (3, 9)


def what_is_lacking() -> str:
    if sys.version_info < OLDEST_PYTHON:
        return "older than Python {}.{}".format(*OLDEST_PYTHON)
    try:
        for module in ("numpy", "matplotlib", "vtkmodules.vtkIOXML"):
            importlib.import_module(module)
    except ImportError as error:
        return str(error)
    return ""


def package_folders() -> "list[str]":
    """Beside share/ in a build, and in lib/ of an installation. Any Python may draw the report, not only the one
    that the package was installed for."""
    root = os.path.normpath(os.path.join(os.path.abspath(__file__), "../../../.."))
    folders = (os.path.join(root, "lib/swarf/python"), os.path.join(root, "python"))
    return [folder for folder in folders if os.path.isdir(os.path.join(folder, "swarf"))]


if __name__ == "__main__":
    lacking = what_is_lacking()
    if lacking:
        print(lacking, file=sys.stderr)
        sys.exit(STATUS_UNFIT_PYTHON)

    sys.path[:0] = package_folders()
    from swarf.report.command import main
    sys.exit(main(sys.argv[1:]))
