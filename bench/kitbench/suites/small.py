"""Time and memory on everyday sizes, and `exact` against the published search."""

import argparse

from kitbench.families import ASSEMBLY_FAMILIES, LEE
from kitbench.kitbound import Kitbound
from kitbench.options import add_count, add_instances, add_threads, add_time_limit
from kitbench.report import Row, duration, print_table, proof_columns, proven_count, ratio


def add_options(parser: argparse.ArgumentParser) -> None:
    add_count(parser, "--jobs", 20, "jobs for the table of time and memory")
    add_count(parser, "--lee-jobs", 13, "jobs for the comparison with `lee`")
    add_instances(parser)
    add_threads(parser)
    add_time_limit(parser, 60)


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    measure_families(kitbound, options)
    compare_with_lee(kitbound, options)


def measure_families(kitbound: Kitbound, options: argparse.Namespace) -> None:
    limits = options.threads, options.time_limit
    rows = []
    for family in ASSEMBLY_FAMILIES:
        instances = kitbound.generate(family, options.jobs, options.instances)
        peak = max(kitbound.peak_bytes(instance, *limits) for instance in instances)
        columns = proof_columns([kitbound.solve(instance, *limits) for instance in instances])
        rows.append({"Family": family.name, **columns, "Peak memory": f"{peak / 1e6:.1f} MB"})
    print_table(f"{options.jobs} jobs, {options.threads} threads, the whole process:", rows)


def compare_with_lee(kitbound: Kitbound, options: argparse.Namespace) -> None:
    instances = kitbound.generate(LEE, options.lee_jobs, options.instances)
    exact, lee = (
        [kitbound.solve(each, options.threads, options.time_limit, method) for each in instances]
        for method in ("exact", "lee")
    )

    def totals(clock: str, exact_seconds: float, lee_seconds: float) -> Row:
        return {
            "Total time": clock,
            "`exact`": duration(exact_seconds),
            "`lee`": duration(lee_seconds),
            "Ratio": ratio(lee_seconds / exact_seconds, not all(each.proven for each in lee)),
        }

    print_table(
        f"Lee's classes at {options.lee_jobs} jobs, {options.threads} threads. "
        f"`exact` proves {proven_count(exact)} and `lee` {proven_count(lee)}:",
        [
            totals("Whole process", *(sum(r.process_seconds for r in rs) for rs in (exact, lee))),
            totals("Own `seconds`", *(sum(r.own_seconds for r in rs) for rs in (exact, lee))),
        ],
    )
