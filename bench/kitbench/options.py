"""Options that several suites take."""

import argparse
import math
from pathlib import Path

from kitbench.hardware import usable_cpus


def positive_integer(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def positive_number(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def add_count(parser: argparse.ArgumentParser, flag: str, default: int, meaning: str) -> None:
    parser.add_argument(flag, type=positive_integer, default=default, metavar="N", help=meaning)


def add_seconds(parser: argparse.ArgumentParser, flag: str, default: float, meaning: str) -> None:
    parser.add_argument(flag, type=positive_number, default=default, metavar="S", help=meaning)


def add_threads(parser: argparse.ArgumentParser) -> None:
    add_count(parser, "--threads", usable_cpus(), "threads for each solve")


def add_time_limit(parser: argparse.ArgumentParser, default: float) -> None:
    add_seconds(parser, "--time-limit", default, "seconds for each solve")


def add_instances(parser: argparse.ArgumentParser, default: int | None = None) -> None:
    parser.add_argument(
        "--instances",
        type=positive_integer,
        default=default,
        metavar="N",
        help="instances in each set; if none is given, one of each class",
    )


def plot_path(text: str) -> Path:
    """Checked first, so that a slip does not cost the whole run."""
    path = Path(text)
    if path.suffix not in (".svg", ".png") or not path.parent.is_dir():
        raise argparse.ArgumentTypeError("expected an .svg or .png file in an existing folder")
    return path


def add_plot(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--plot", type=plot_path, metavar="FILE", help="where to draw the plot")


def add_scales(parser: argparse.ArgumentParser, default: list[float]) -> None:
    parser.add_argument(
        "--scales",
        type=positive_number,
        nargs="+",
        default=default,
        metavar="X",
        help="sizes of the sets, as multiples of the thesis's",
    )
