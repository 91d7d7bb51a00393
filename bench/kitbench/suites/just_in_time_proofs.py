"""`exact` beside CP-SAT just in time, and the thesis's distance from the optimum."""

import argparse
import statistics

from kitbench.just_in_time.problems import PROBLEMS
from kitbench.just_in_time.solvers import run_cp_sat, run_method
from kitbench.kitbound import Kitbound
from kitbench.options import add_instances, add_scales, add_threads, add_time_limit
from kitbench.report import Row, duration, print_table, proven_count, two_places
from kitbench.trials import AMPLE_TIME, Trial, excesses

REACH_SCALES = [2, 3]
REACH_SECONDS = 10


def add_options(parser: argparse.ArgumentParser) -> None:
    add_instances(parser, 3)
    add_threads(parser)
    add_time_limit(parser, 5)
    add_scales(parser, [0.75, 1])


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    limit, threads = options.time_limit, options.threads
    proofs: list[Row] = []
    distances: list[Row] = []
    for problem in PROBLEMS:
        for scale in options.scales:
            instances = problem.generate(kitbound, scale, options.instances)
            exact = [run_method(kitbound, each, "exact", limit, threads) for each in instances]
            peer = [run_cp_sat(each, threads, limit) for each in instances]
            name = {"Problem": problem.describe(scale)}
            proofs.append(name | proof_figures("`exact`", exact) | proof_figures("CP-SAT", peer))
            proven = [each for each, t in zip(instances, exact, strict=True) if t.result.proven]
            for method in problem.thesis_methods:
                trials = [run_method(kitbound, each, method, AMPLE_TIME) for each in proven]
                distances.append(name | {"Method": f"`{method}`"} | distance_figures(trials))
    print_table(f"{threads} threads and {duration(limit)} for each solve:", proofs)
    print_table("Above the proven optimum, where that is not 0:", distances)
    measure_reach(kitbound, options.instances, threads)


def measure_reach(kitbound: Kitbound, count: int, threads: int) -> None:
    rows: list[Row] = []
    for problem in PROBLEMS:
        for scale in REACH_SCALES:
            instances = problem.generate(kitbound, scale, count)
            exact = [
                run_method(kitbound, each, "exact", REACH_SECONDS, threads) for each in instances
            ]
            rows.append({"Problem": problem.describe(scale)} | proof_figures("`exact`", exact))
    print_table(f"Larger problems, with {duration(REACH_SECONDS)} for each solve:", rows)


def proof_figures(solver: str, trials: list[Trial]) -> dict[str, str]:
    results = [trial.result for trial in trials]
    return {
        f"{solver}, proven": proven_count(results),
        f"{solver}, slowest": duration(max(result.own_seconds for result in results)),
        f"{solver}, mean gap": f"{statistics.fmean(result.gap for result in results):.1%}",
    }


def distance_figures(trials: list[Trial]) -> dict[str, str]:
    scheduled = [trial for trial in trials if trial.result.value is not None]
    percentages = excesses(scheduled)
    return {
        "Scheduled": f"{len(scheduled)} of {len(trials)}",
        "Mean, %": two_places(statistics.fmean(percentages)) if percentages else "-",
        "Worst, %": two_places(max(percentages)) if percentages else "-",
    }
