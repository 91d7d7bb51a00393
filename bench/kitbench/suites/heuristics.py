"""`ils` against the published methods at equal time, and every method on very large instances."""

import argparse

from kitbench.equal_time import run_for
from kitbench.families import PAPER_FAMILIES, Family
from kitbench.kitbound import Kitbound
from kitbench.methods import METAHEURISTICS, RULES
from kitbench.options import add_count, add_instances, add_seconds, add_time_limit
from kitbench.report import duration, print_claim, print_table, ratio, two_places
from kitbench.trials import Trial, mean_excess, mean_time, run_trials

JOB_COUNTS = [60, 90, 120]
# For starting and ending the process, which the solver's own clock cannot see.
GRACE_SECONDS = 0.05


def add_options(parser: argparse.ArgumentParser) -> None:
    add_instances(parser, 4)
    add_time_limit(parser, 0.2)
    add_count(parser, "--large-jobs", 2700, "jobs in the large instances")
    add_seconds(parser, "--large-time-limit", 0.25, "seconds for each solve of those")


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    compare_at_equal_time(kitbound, options.instances, options.time_limit)
    measure_large(kitbound, options.large_jobs, options.large_time_limit)


def race(kitbound: Kitbound, family: Family, count: int, seconds: float) -> dict[str, list[Trial]]:
    trials: dict[str, list[Trial]] = {method: [] for method in ["ils", *METAHEURISTICS, *RULES]}
    for jobs in JOB_COUNTS:
        instances = kitbound.generate(family, jobs, count)
        for method in trials:
            solve = run_for if method in METAHEURISTICS else run_trials
            trials[method] += solve(kitbound, instances, method, seconds)
    return trials


def wins_and_losses(ours: list[Trial], theirs: list[Trial]) -> tuple[int, int]:
    margins = [other.cost - own.cost for own, other in zip(ours, theirs, strict=True)]
    return sum(margin > 0 for margin in margins), sum(margin < 0 for margin in margins)


def compare_at_equal_time(kitbound: Kitbound, count: int, seconds: float) -> None:
    races = {family.name: race(kitbound, family, count, seconds) for family in PAPER_FAMILIES}
    rows = []
    beats_all = True
    for method in ["ils", *METAHEURISTICS, *RULES]:
        row = {"Method": f"`{method}`"}
        for family, trials in races.items():
            wins, losses = wins_and_losses(trials["ils"], trials[method])
            row[f"{family}, %"] = two_places(mean_excess(trials[method]))
            row[f"{family}, `ils` wins-losses"] = f"{wins}-{losses}"
            is_ahead = wins > losses and mean_excess(trials["ils"]) < mean_excess(trials[method])
            beats_all &= is_ahead or method == "ils"
        row["Mean time"] = mean_time([t for trials in races.values() for t in trials[method]])
        rows.append(row)
    print_table(
        f"{duration(seconds)} on one thread, {count} instances of each family at each of "
        f"{', '.join(map(str, JOB_COUNTS))} jobs. Mean distance from the best cost of any method, "
        "where that is above 0:",
        rows,
    )
    print_claim("`ils` beats every method on every family, in the mean and in wins", beats_all)


def measure_large(kitbound: Kitbound, jobs: int, limit: float) -> None:
    half = max(1, jobs // 2)
    # A family's last class has its most machines.
    families = [Family(family.name, family.classes[-1:]) for family in PAPER_FAMILIES]
    halves, wholes = (
        [kitbound.generate(family, size, 1)[0] for family in families] for size in (half, jobs)
    )
    rows = []
    is_punctual = is_linear = True
    for method in ["exact", "lee", "ils", *METAHEURISTICS, *RULES]:
        trials = run_trials(kitbound, wholes, method, limit)
        slowest = max(trial.result.process_seconds for trial in trials)
        half_peak, peak = (
            max(kitbound.peak_bytes(instance, 1, limit, method) for instance in instances)
            for instances in (halves, wholes)
        )
        is_punctual &= slowest <= limit + GRACE_SECONDS
        is_linear &= peak <= 2 * half_peak
        rows.append(
            {
                "Method": f"`{method}`",
                "Slowest process": duration(slowest),
                f"Peak at {half:,} jobs": f"{half_peak / 1e6:.1f} MB",
                f"Peak at {jobs:,} jobs": f"{peak / 1e6:.1f} MB",
                "Growth": ratio(peak / half_peak),
            }
        )
    print_table(
        f"{jobs:,} jobs, one thread, {duration(limit)} limit, the worst of one instance of each "
        "family. Every sequence was checked and costed again:",
        rows,
    )
    print_claim(f"Every process ends within the limit plus {duration(GRACE_SECONDS)}", is_punctual)
    print_claim("Twice the jobs take at most twice the memory", is_linear)
