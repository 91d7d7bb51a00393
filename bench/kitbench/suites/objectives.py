"""The makespan, the greatest lateness and late jobs, beside CP-SAT."""

import argparse
import statistics

from kitbench.families import LEE, Family
from kitbench.kitbound import Kitbound
from kitbench.options import add_count, add_instances, add_threads, add_time_limit
from kitbench.report import Row, duration, print_table, proven_count
from kitbench.results import Instance, Result

OBJECTIVES = ["makespan", "max-lateness", "late-jobs", "weighted-late-jobs"]
TEN_MACHINES = Family("Ten machines", ["--family lee --machines 10"])


def add_options(parser: argparse.ArgumentParser) -> None:
    add_count(parser, "--jobs", 60, "jobs in Lee's classes")
    add_count(parser, "--many-jobs", 1000, "jobs in the large instances")
    add_instances(parser, 10)
    add_threads(parser)
    add_time_limit(parser, 5)


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    # Not at the top, so that the other suites need no OR-Tools.
    from kitbench.peers.cp_sat_intervals import solve

    threads, limit = options.threads, options.time_limit
    rows: list[Row] = []
    for objective, family, jobs in [
        *((objective, LEE, options.jobs) for objective in OBJECTIVES),
        ("makespan", TEN_MACHINES, options.many_jobs),
    ]:
        instances = [
            Instance(each.name, each.path, objective)
            for each in kitbound.generate(family, jobs, options.instances)
        ]
        exact = [kitbound.solve(each, threads, limit) for each in instances]
        peer = [solve(each, objective, threads, limit) for each in instances]
        name = {"Objective": f"`{objective}`", "Jobs": f"{jobs:,}"}
        rows.append(name | figures("`exact`", exact) | figures("CP-SAT", peer))
    print_table(f"{threads} threads and {duration(limit)} for each solve:", rows)


def figures(solver: str, results: list[Result]) -> dict[str, str]:
    seconds = [result.process_seconds for result in results]
    return {
        f"{solver}, proven": proven_count(results),
        f"{solver}, median": duration(statistics.median(seconds)),
        f"{solver}, slowest": duration(max(seconds)),
    }
