"""The command line."""

import argparse
import sys
from pathlib import Path

from .chip_picture import PANELS, save_chip_picture
from .page import write_report
from .run import BadInput, read_run


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="report", description="Write report.html in the output folder of a run.")
    parser.add_argument("folder", type=Path, help="the output folder of a run")
    parser.add_argument("--picture", type=Path, metavar="FILE.png", help="save a picture of the chip instead")
    parser.add_argument("--panels", nargs="+", choices=list(PANELS), default=["temperature", "plastic_strain"],
                        help="what that picture shows (default: temperature plastic_strain)")
    parser.add_argument("--frame", type=int, default=-1, help="the frame to show, from 0 (default: the last)")
    return parser.parse_args(arguments)


def main(arguments: list[str]) -> int:
    options = parse(arguments)
    try:
        run = read_run(options.folder, options.frame)
        if options.picture:
            save_chip_picture(run, options.picture, options.panels)
        else:
            write_report(run)
    except BadInput as error:
        print(error, file=sys.stderr)
        return 2
    except OSError as error:
        print(f"Cannot write {options.picture or options.folder / 'report.html'}: {error.strerror}.", file=sys.stderr)
        return 1
    return 0
