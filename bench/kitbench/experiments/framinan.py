"""Tables 1 to 3 of Framinan and Perez-Gonzalez (2017), beside the totals in the paper."""

import statistics
from collections.abc import Sequence

from kitbench.families import FRAMINAN
from kitbench.kitbound import Kitbound
from kitbench.methods import FRAMINAN_RULES
from kitbench.report import (
    Row,
    beside,
    duration,
    print_claim,
    print_table,
    proven_range,
    two_places,
)
from kitbench.trials import Trial, excesses, mean_excess, mean_time, run_trials

JOB_COUNTS = [20, 40, 60, 80, 100, 120]
REPLICATES = 30
QUICK_RULE_REPLICATES = 8
QUICK_METAHEURISTIC_REPLICATES = 1
SEARCH_SECONDS = 2
QUICK_SEARCH_SECONDS = 0.2

# The mean relative percentage deviation (RPD) from the best cost that the authors knew.
PAPER_RULES = {
    "a1": 11.598,
    "a2": 12.795,
    "s1": 28.310,
    "s2": 15.482,
    "s3": 20.137,
    "tck1": 20.046,
    "tck2": 9.822,
    "fap": 2.049,
}
# By method and parameters: the mean and the standard deviation of RPD, and the mean seconds.
PAPER_METAHEURISTICS = {
    ("hts", ""): ((0.907, 0.505), 49.706),
    ("ais", ""): ((1.702, 0.696), 283.603),
    ("vls", "iterations=100"): ((0.617, 0.412), 1.211),
    ("vls", "iterations=500"): ((0.389, 0.307), 5.387),
    ("vls", "iterations=1000"): ((0.275, 0.248), 11.223),
    ("vls", "iterations=2000"): ((0.239, 0.235), 23.924),
    ("vls", "iterations=5000"): ((0.238, 0.235), 62.440),
}
QUICK_METAHEURISTICS = 3


def run_rules(kitbound: Kitbound, quick: bool) -> None:
    count = (QUICK_RULE_REPLICATES if quick else REPLICATES) * len(FRAMINAN.classes)
    instances = [each for jobs in JOB_COUNTS for each in kitbound.generate(FRAMINAN, jobs, count)]
    seconds = QUICK_SEARCH_SECONDS if quick else SEARCH_SECONDS
    study = kitbound.study(
        instances,
        *("--method", ",".join(FRAMINAN_RULES), "--group-by", "jobs"),
        *("--threads", "1", "--time-limit", str(seconds)),
    )
    rows: dict[str, dict[str, str]] = {rule: {"Rule": f"`{rule}`"} for rule in FRAMINAN_RULES}
    for each in study["groups"] + study["methods"]:
        heading = f"{each['group']['jobs']} jobs" if "group" in each else "All"
        rows[each["method"]][heading] = proven_range(
            each["mean_percent_at_least"], each["mean_percent_at_most"]
        )
    proven = sum(file["status"] == "optimal" for file in study["files"])
    print_table(
        f"Framinan and Perez-Gonzalez's Table 1, on {len(instances)} instances: the mean "
        f"percentage above the optimum. With {duration(seconds)} for each, {proven} are proven:",
        [{**row, "The paper's RPD": two_places(PAPER_RULES[rule])} for rule, row in rows.items()],
    )


def run_metaheuristics(kitbound: Kitbound, quick: bool) -> None:
    count = (QUICK_METAHEURISTIC_REPLICATES if quick else REPLICATES) * len(FRAMINAN.classes)
    instances = [each for jobs in JOB_COUNTS for each in kitbound.generate(FRAMINAN, jobs, count)]
    run_trials(kitbound, instances, "exact", SEARCH_SECONDS)
    print(f"RPD is from the best cost of any method, `exact` for {SEARCH_SECONDS} s included.\n")
    settings = list(PAPER_METAHEURISTICS)[: QUICK_METAHEURISTICS if quick else None]
    searches = {
        (method, parameters): run_trials(kitbound, instances, method, parameters=parameters)
        for method, parameters in settings
    }
    report_metaheuristics(searches, len(instances))


def rpd_columns(trials: Sequence[Trial], paper: tuple[float, float]) -> Row:
    """The trials are in order of size, with equally many of each."""
    step = len(trials) // len(JOB_COUNTS)
    return {
        **{
            f"{jobs} jobs": two_places(mean_excess(trials[index * step : (index + 1) * step]))
            for index, jobs in enumerate(JOB_COUNTS)
        },
        "Mean RPD": beside(mean_excess(trials), paper[0]),
        "Standard deviation": beside(statistics.stdev(excesses(trials)), paper[1]),
    }


def report_metaheuristics(searches: dict[tuple[str, str], list[Trial]], count: int) -> None:
    rows = []
    for setting, trials in searches.items():
        rpd, seconds = PAPER_METAHEURISTICS[setting]
        rows.append(
            {
                "Method": f"`{' '.join(setting).strip()}`",
                **rpd_columns(trials, rpd),
                "Mean time": f"{mean_time(trials)} ({duration(seconds)})",
            }
        )
    print_table(f"Their Tables 2 and 3, on {count} instances:", rows)
    print_claim(
        "`vls` at 100 iterations beats `hts`",
        mean_excess(searches["vls", "iterations=100"]) < mean_excess(searches["hts", ""]),
    )
