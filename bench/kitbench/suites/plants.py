"""Shops with stations, changeovers, precedence, releases and routes, beside CP-SAT."""

import argparse
import statistics

from kitbench.families import RICHER_SHOPS
from kitbench.kitbound import Kitbound
from kitbench.options import add_count, add_instances, add_threads, add_time_limit
from kitbench.plant import read_plant
from kitbench.plant_results import compare_bounds, generate_plant, solve_exactly
from kitbench.report import Row, duration, print_table, proven_count


def add_options(parser: argparse.ArgumentParser) -> None:
    add_count(parser, "--jobs", 20, "jobs in each instance")
    add_instances(parser, 4)
    add_threads(parser)
    add_time_limit(parser, 5)


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    # Not at the top, so that the other suites need no OR-Tools.
    from kitbench.peers.cp_sat_plants import solve

    threads, limit = options.threads, options.time_limit
    rows: list[Row] = []
    for name, extras in RICHER_SHOPS.values():
        ours, theirs = [], []
        for seed in range(1, options.instances + 1):
            factor = 0.3 if seed % 2 else 0.6
            recipe = f"--jobs {options.jobs} --machines 3 --tardiness-factor {factor} {extras}"
            files = generate_plant(kitbound, f"{recipe} --seed {seed}")
            ours.append(solve_exactly(kitbound, *files, threads, limit))
            theirs.append(solve(read_plant(*files), threads, limit))
            compare_bounds(f"{recipe} --seed {seed}", [ours[-1], theirs[-1]])
        seconds = [result.process_seconds for result in ours]
        rows.append(
            {
                "Shop": name,
                "`exact`, proven": proven_count(ours),
                "`exact`, median": duration(statistics.median(seconds)),
                "`exact`, slowest": duration(max(seconds)),
                "CP-SAT, proven": proven_count(theirs),
                "CP-SAT, mean gap": f"{statistics.mean(each.gap for each in theirs):.0%}",
            }
        )
    print_table(
        f"{options.jobs} jobs, {threads} threads and {duration(limit)} for each solve:", rows
    )
