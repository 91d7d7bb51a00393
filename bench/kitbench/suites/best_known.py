"""Checks the best known orders and bounds of the reference set, and tries to improve on them."""

import argparse
import statistics
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from kitbench.families import ALLAHVERDI, FRAMINAN, LEE, RICHER_SHOPS, Family, lee_classes
from kitbench.kitbound import Kitbound
from kitbench.options import add_threads, add_time_limit
from kitbench.plant_results import compare_bounds, generate_plant, solve_exactly
from kitbench.processes import BenchmarkError
from kitbench.reference_files import FOLDER, Row, check_certificate, group_of, rows_of, save
from kitbench.report import print_table, proven_count
from kitbench.results import Result

PLANTS = [
    Family(name, [f"{each} {extras}" for each in lee_classes([3], [0.3, 0.6], [0.5])])
    for name, (_, extras) in RICHER_SHOPS.items()
]
GROUPS = [
    *((LEE, jobs, 1) for jobs in (60, 80, 100, 120)),
    *((FRAMINAN, jobs, 1) for jobs in (40, 60, 80, 100, 120)),
    *((ALLAHVERDI, jobs, 1) for jobs in (40, 60, 80)),
    *((family, jobs, 2) for family in PLANTS for jobs in (20, 40)),
]


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--file", type=Path, default=FOLDER / "best-known.csv", metavar="FILE", help="the set"
    )
    parser.add_argument(
        "--groups", nargs="+", metavar="NAME", help="such as lee-60; by default all"
    )
    parser.add_argument(
        "--update", action="store_true", help="save what is better, and the instances that it lacks"
    )
    add_threads(parser)
    add_time_limit(parser, 10)


def search(kitbound: Kitbound, row: Row, threads: int, limit: float) -> Result:
    """Goes on from the row's order, if it has one. The bound is that of a checked certificate."""
    certificate = kitbound.folder / "certificate"
    more = ["--certificate", str(certificate)]
    more += ["--start", row["sequence"].replace(" ", ",")] if "sequence" in row else []
    if group_of(row).rpartition("-")[0] in RICHER_SHOPS:
        jobs, shop = generate_plant(kitbound, row["options"])
        result = solve_exactly(kitbound, jobs, shop, threads, limit, *more)
        files: list[str | Path] = [jobs, certificate, "--shop", shop]
    else:
        instance = kitbound.generate_one(row["options"])
        result = kitbound.solve(instance, threads, limit, more=more)
        files = [instance.path, certificate]
    check_certificate(kitbound, f" {result.lower_bound} ", *files)
    return result


def merged(row: Row, found: Result) -> Result:
    if "sequence" not in row:
        return found
    known = Result(row["name"], [], int(row["value"]), int(row["lower_bound"]), 0, 0)
    if (found.value or 0) > int(row["value"]):
        raise BenchmarkError(f"{row['name']}: its order costs more than {row['value']}")
    compare_bounds(row["name"], [known, found])
    return replace(found, lower_bound=max(found.lower_bound, known.lower_bound))


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    rows = rows_of(options.file, GROUPS if options.update else [])
    groups = defaultdict(list)
    for row in rows:
        if options.groups and group_of(row) not in options.groups:
            continue
        best = merged(row, search(kitbound, row, options.threads, options.time_limit))
        groups[group_of(row)].append(best)
        if row.get("value") != str(best.value):
            row.update(value=str(best.value), sequence=" ".join(best.sequence))
        row["lower_bound"] = str(best.lower_bound)
        if options.update:
            save(options.file, ["value", "lower_bound", "sequence"], rows)
    print_table(
        "No order costs more than its row says, and no bound is above an order's cost:",
        [
            {
                "Group": group,
                "Proven": proven_count(results),
                "Mean gap": f"{statistics.fmean(result.gap for result in results):.2%}",
            }
            for group, results in groups.items()
        ],
    )
