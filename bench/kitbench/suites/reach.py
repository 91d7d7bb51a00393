"""How large an instance is proven, and the gap that is left on larger ones."""

import argparse
import statistics

from kitbench.families import ALLAHVERDI, BUSY, FACTORY, FRAMINAN, LEE, ONE_MACHINE
from kitbench.kitbound import Kitbound
from kitbench.options import add_instances, add_threads, positive_number
from kitbench.report import duration, print_table, proof_columns

# The family, the jobs, and the seconds for each solve.
SETS = {
    "lee-40": (LEE, 40, 10),
    "lee-60": (LEE, 60, 10),
    "lee-80": (LEE, 80, 10),
    "lee-100": (LEE, 100, 10),
    "lee-120": (LEE, 120, 10),
    "busy-40": (BUSY, 40, 10),
    "busy-60": (BUSY, 60, 10),
    "allahverdi-30": (ALLAHVERDI, 30, 10),
    "framinan-30": (FRAMINAN, 30, 10),
    "framinan-40": (FRAMINAN, 40, 60),
    "framinan-120": (FRAMINAN, 120, 10),
    "factory-40": (FACTORY, 40, 10),
    "one-machine-100": (ONE_MACHINE, 100, 10),
    "one-machine-200": (ONE_MACHINE, 200, 10),
}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--sets", nargs="+", choices=SETS, default=list(SETS), metavar="SET", help="sets to run"
    )
    parser.add_argument(
        "--time-limit", type=positive_number, metavar="S", help="replaces each set's own limit"
    )
    add_instances(parser)
    add_threads(parser)


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    rows = []
    for name in options.sets:
        family, jobs, usual_limit = SETS[name]
        limit = options.time_limit or usual_limit
        instances = kitbound.generate(family, jobs, options.instances)
        results = [kitbound.solve(instance, options.threads, limit) for instance in instances]
        rows.append(
            {
                "Family": family.name,
                "Jobs": jobs,
                "Limit": duration(limit),
                **proof_columns(results),
                "Mean gap": f"{statistics.mean(result.gap for result in results):.2%}",
            }
        )
    print_table(f"{options.threads} threads, the whole process, unproven instances included:", rows)
