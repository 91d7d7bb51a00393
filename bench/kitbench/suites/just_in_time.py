"""`ils` beside the thesis's algorithms and CP-SAT at equal time, on the just-in-time problems."""

import argparse
import statistics
from collections.abc import Sequence
from importlib.metadata import version

from kitbench.just_in_time.problems import PROBLEMS, Problem
from kitbench.just_in_time.solvers import cost_or_infinity, run_cp_sat, run_method
from kitbench.kitbound import Kitbound
from kitbench.options import add_instances, add_scales, add_time_limit
from kitbench.report import Row, duration, print_claim, print_table, proven_count, two_places
from kitbench.suites.heuristics import GRACE_SECONDS
from kitbench.trials import Trial, excesses

CP_SAT = "CP-SAT"
# With one worker CP-SAT runs no neighbourhood search, and with two it can spend a short limit
# without finding a first schedule. So it also runs with two, from a schedule that it is given.
HELPED_CP_SAT = "CP-SAT, helped"
HELPED_WORKERS = 2
PEERS = [CP_SAT, HELPED_CP_SAT]

# By solver, each in the order of the instances.
Race = dict[str, list[Trial]]


def add_options(parser: argparse.ArgumentParser) -> None:
    add_instances(parser, 2)
    add_time_limit(parser, 2)
    add_scales(parser, [1, 10])


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    limit = options.time_limit
    print(
        f"{duration(limit)} for each solve. kitbound has one thread, and is timed as a process. "
        f"CP-SAT {version('ortools')} has one worker, and is timed once its model is built. "
        f"Helped, it has {HELPED_WORKERS} and starts from the thesis's best schedule for free. "
        "Excess is over the best cost of any solver, where that is above 0, and is averaged over "
        "the instances that the solver scheduled.\n"
    )
    is_ahead = is_punctual = True
    for problem in PROBLEMS:
        for scale in options.scales:
            race = run_race(kitbound, problem, scale, options)
            rows = [summary_row(solver, race, limit) for solver in race]
            print_table(f"{problem.describe(scale)}:", rows)
            is_ahead &= all(all(ils_is_no_worse(race, peer)) for peer in PEERS)
            ours = [trial for solver in race if solver not in PEERS for trial in race[solver]]
            is_punctual &= longest_overrun(ours, limit) <= GRACE_SECONDS
    print_claim("`ils` matches or beats CP-SAT, helped or not, on every instance", is_ahead)
    print_claim(f"Every method ends within the limit plus {duration(GRACE_SECONDS)}", is_punctual)


def run_race(
    kitbound: Kitbound, problem: Problem, scale: float, options: argparse.Namespace
) -> Race:
    instances = problem.generate(kitbound, scale, options.instances)
    limit = options.time_limit
    race = {
        method: [run_method(kitbound, instance, method, limit) for instance in instances]
        for method in ["ils", *problem.thesis_methods]
    }
    race[CP_SAT] = [run_cp_sat(instance, 1, limit) for instance in instances]
    starts = zip(*(race[method] for method in problem.thesis_methods), strict=True)
    race[HELPED_CP_SAT] = [
        run_cp_sat(instance, HELPED_WORKERS, limit, trials)
        for instance, trials in zip(instances, starts, strict=True)
    ]
    return race


def ils_is_no_worse(race: Race, rival: str) -> list[bool]:
    """For each instance that some solver scheduled."""
    return [
        cost_or_infinity(own) <= cost_or_infinity(other)
        for own, other in zip(race["ils"], race[rival], strict=True)
        if own.instance.best_cost is not None
    ]


def longest_overrun(trials: Sequence[Trial], limit: float) -> float:
    return max(trial.result.process_seconds for trial in trials) - limit


def summary_row(solver: str, race: Race, limit: float) -> Row:
    trials = race[solver]
    scheduled = [trial for trial in trials if trial.result.value is not None]
    percentages = excesses(scheduled)
    matches = ils_is_no_worse(race, solver)
    overrun = longest_overrun(trials, limit)
    return {
        "Solver": solver if solver in PEERS else f"`{solver}`",
        "Scheduled": f"{len(scheduled)} of {len(trials)}",
        "Proven optimal": proven_count([trial.result for trial in trials]),
        "Mean excess, %": two_places(statistics.fmean(percentages)) if percentages else "-",
        "`ils` matches or beats it": "-"
        if solver == "ils"
        else f"{sum(matches)} of {len(matches)}",
        "Longest overrun": duration(overrun) if overrun > 0 else "none",
    }
