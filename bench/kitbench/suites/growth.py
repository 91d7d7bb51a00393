"""How the time for a proof grows with the number of jobs."""

import argparse
import statistics

from kitbench.families import ASSEMBLY_FAMILIES, ONE_MACHINE, Family
from kitbench.kitbound import Kitbound
from kitbench.options import add_instances, add_plot, add_threads, add_time_limit
from kitbench.plot import plot_growth
from kitbench.report import duration, print_table

SIZES = [10, 15, 20, 25, 30, 35, 40, 50, 60, 80, 100, 125, 150, 200]


def add_options(parser: argparse.ArgumentParser) -> None:
    add_instances(parser, 9)
    add_threads(parser)
    add_time_limit(parser, 3)
    add_plot(parser)


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    families = [*ASSEMBLY_FAMILIES, ONE_MACHINE]
    medians = {family.name: median_seconds(kitbound, family, options) for family in families}
    setting = f"Median of {options.instances} instances, {options.threads} threads"
    print_table(
        f"{setting}, the whole process, up to {options.time_limit:g} s:",
        [
            {"Jobs": jobs}
            | {name: duration(by[jobs]) if jobs in by else "" for name, by in medians.items()}
            for jobs in SIZES
        ],
    )
    if options.plot:
        plot_growth(options.plot, medians, setting)


def median_seconds(
    kitbound: Kitbound, family: Family, options: argparse.Namespace
) -> dict[int, float]:
    """By the number of jobs, for as long as most instances are proven."""
    medians = {}
    for jobs in SIZES:
        instances = kitbound.generate(family, jobs, options.instances)
        results = [kitbound.solve(each, options.threads, options.time_limit) for each in instances]
        if 2 * sum(result.proven for result in results) <= len(results):
            break
        medians[jobs] = statistics.median(result.process_seconds for result in results)
    return medians
