"""Runs the suite named on the command line."""

import argparse
import importlib
import os
import pkgutil
import shlex
import sys
import tempfile
from pathlib import Path

from kitbench import suites
from kitbench.hardware import describe_hardware
from kitbench.kitbound import Kitbound
from kitbench.processes import BenchmarkError


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run",
        description="Measures kitbound and prints Markdown. Fails if two results contradict.",
        epilog="Set KITBOUND to the path of a program to measure it instead of a fresh build.",
    )
    commands = parser.add_subparsers(required=True, metavar="SUITE")
    for module in pkgutil.iter_modules(suites.__path__):
        suite = importlib.import_module(f"{suites.__name__}.{module.name}")
        command = commands.add_parser(
            module.name.replace("_", "-"),
            help=suite.__doc__,
            description=suite.__doc__,
            formatter_class=argparse.ArgumentDefaultsHelpFormatter,
        )
        suite.add_options(command)
        command.set_defaults(run=suite.run)
    return parser.parse_args()


def main() -> None:
    options = parse_options()
    with tempfile.TemporaryDirectory(prefix="kitbench-") as folder:
        kitbound = Kitbound(os.environ["KITBOUND"], Path(folder))
        command = shlex.join(["bench/run", *sys.argv[1:]])
        print(f"`{command}` with {kitbound.version()} on {describe_hardware()}.\n", flush=True)
        options.run(kitbound, options)


if __name__ == "__main__":
    try:
        main()
    except BenchmarkError as error:
        sys.exit(f"bench/run: {error}")
