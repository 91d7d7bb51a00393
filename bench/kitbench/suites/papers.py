"""The experiments of the three assembly papers, with their figures beside ours."""

import argparse

from kitbench.experiments import allahverdi, framinan, lee, optima
from kitbench.kitbound import Kitbound

PARTS = {
    "lee": lee.run,
    "framinan-rules": framinan.run_rules,
    "framinan-metaheuristics": framinan.run_metaheuristics,
    "allahverdi": allahverdi.run,
    "optima": optima.run,
}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--quick", action="store_true", help="a sample of the papers' designs, in a few minutes"
    )
    parser.add_argument(
        "--parts", nargs="+", choices=PARTS, default=list(PARTS), metavar="PART", help="what to run"
    )


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    print("One thread, the solver's own `seconds`. The papers' figures are in brackets.\n")
    for name in options.parts:
        PARTS[name](kitbound, options.quick)
