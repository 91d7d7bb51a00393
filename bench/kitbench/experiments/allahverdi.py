"""The overall errors and Table 7 of Allahverdi, Aydilek and Aydilek (2016)."""

import itertools
import statistics

from kitbench.equal_time import run_for, usual_seconds
from kitbench.families import ALLAHVERDI_DESIGN, Family, allahverdi_classes
from kitbench.kitbound import Kitbound
from kitbench.methods import ALLAHVERDI_METAHEURISTICS
from kitbench.report import beside, print_claim, print_table, two_places
from kitbench.trials import (
    Trial,
    best_count,
    excesses,
    least_costs,
    mean_excess,
    mean_time,
    run_trials,
)

REPLICATES = 40
JOB_COUNTS = [30, 40, 50, 60, 70, 80]
QUICK_INSTANCES = 20  # of each size
PAPER_ERRORS = {
    "aa-sa": 0.75,
    "n-sa": 0.46,
    "lz-hga": 4.54,
    "mzy-sa": 6.15,
    "aa-psa": 0.22,
    "n-psa": 0.10,
}

SMALL_JOB_COUNTS = [6, 7, 8, 9, 10]
QUICK_SMALL_REPLICATES = 2
# Table 7's averages for each of those sizes, by tardiness factor and due-date range.
PAPER_SMALL_ERRORS = {
    (0.4, 0.6): [0.04, 0.06, 0.06, 0.04, 0.05],
    (0.4, 1.0): [0.02, 0.03, 0.06, 0.04, 0.08],
    (0.6, 0.6): [0.01, 0.03, 0.06, 0.05, 0.12],
    (0.6, 1.0): [0.00, 0.05, 0.04, 0.04, 0.06],
}


def run(kitbound: Kitbound, quick: bool) -> None:
    count = QUICK_INSTANCES if quick else REPLICATES * len(ALLAHVERDI_DESIGN.classes)
    report_overall_errors(compare_methods(kitbound, count))
    compare_with_optima(kitbound, QUICK_SMALL_REPLICATES if quick else REPLICATES)


def compare_methods(kitbound: Kitbound, count: int) -> dict[str, list[Trial]]:
    trials: dict[str, list[Trial]] = {method: [] for method in ALLAHVERDI_METAHEURISTICS}
    for jobs in JOB_COUNTS:
        instances = kitbound.generate(ALLAHVERDI_DESIGN, jobs, count)
        own = {method: run_trials(kitbound, instances, method) for method in ("n-sa", "n-psa")}
        # The paper gives the other methods the time that its own take.
        seconds = usual_seconds(own["n-sa"])
        for method in trials:
            trials[method] += own.get(method) or run_for(kitbound, instances, method, seconds)
    return trials


def report_overall_errors(trials: dict[str, list[Trial]]) -> None:
    least = least_costs(trials)
    errors = {method: excesses(trials[method], least) for method in trials}
    print_table(
        f"Allahverdi, Aydilek and Aydilek's overall errors, in percent above the best of the six, "
        f"on {len(least):,} instances. The mean and median skip the {least.count(0):,} of cost 0:",
        [
            {
                "Method": f"`{method}`",
                "Mean": beside(statistics.fmean(errors[method]), PAPER_ERRORS[method]),
                "Median": two_places(statistics.median(errors[method])),
                # A cost near 0 gives a huge percentage, which sways the mean and not the total.
                "Of the total cost": two_places(
                    100 * (sum(trial.cost for trial in trials[method]) / sum(least) - 1)
                ),
                "Mean time": mean_time(trials[method]),
            }
            for method in trials
        ],
    )
    print_claim("`n-psa` beats `n-sa`", sum(errors["n-psa"]) < sum(errors["n-sa"]))


def compare_with_optima(kitbound: Kitbound, replicates: int) -> None:
    rows = []
    every_trial = []
    for due_dates, paper_errors in PAPER_SMALL_ERRORS.items():
        family = Family("Allahverdi", allahverdi_classes([5, 10, 12], [0.5, 1.0], [due_dates]))
        row = {"T, R": ", ".join(map(str, due_dates))}
        for jobs, paper_error in zip(SMALL_JOB_COUNTS, paper_errors, strict=True):
            instances = kitbound.generate(family, jobs, replicates * len(family.classes))
            run_trials(kitbound, instances, "exact")
            trials = run_trials(kitbound, instances, "n-psa")
            row[f"{jobs} jobs"] = beside(mean_excess(trials), paper_error)
            every_trial += trials
        rows.append(row)
    paper_mean = statistics.fmean(itertools.chain(*PAPER_SMALL_ERRORS.values()))
    print_table(
        f"Their Table 7: `n-psa` is optimal on {best_count(every_trial):,} of "
        f"{len(every_trial):,} instances, and {beside(mean_excess(every_trial), paper_mean)} "
        "percent above the optimum on average:",
        rows,
    )
