"""Tables 1 to 3 of Framinan and Perez-Gonzalez (2017), beside the totals in the paper."""

import statistics
from collections.abc import Sequence

from kitbench.families import FRAMINAN
from kitbench.kitbound import Kitbound
from kitbench.methods import FRAMINAN_RULES
from kitbench.report import Row, beside, duration, print_claim, print_table, two_places
from kitbench.results import Instance
from kitbench.trials import Trial, excesses, mean_excess, mean_time, run_trials

JOB_COUNTS = [20, 40, 60, 80, 100, 120]
REPLICATES = 30
QUICK_RULE_REPLICATES = 8
QUICK_METAHEURISTIC_REPLICATES = 1
REFERENCE_SECONDS = 5
QUICK_REFERENCE_SECONDS = 0.1
RULE_TOLERANCE = 2
FAP_CEILING = 2.6

# The mean and the standard deviation of the relative percentage deviation (RPD).
PAPER_RULES = {
    "a1": (11.598, 6.430),
    "a2": (12.795, 3.466),
    "s1": (28.310, 6.571),
    "s2": (15.482, 4.309),
    "s3": (20.137, 4.964),
    "tck1": (20.046, 5.037),
    "tck2": (9.822, 2.902),
    "fap": (2.049, 0.808),
}
# By method and parameters: the same two, and the mean seconds.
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


def run(kitbound: Kitbound, quick: bool) -> None:
    count = (QUICK_RULE_REPLICATES if quick else REPLICATES) * len(FRAMINAN.classes)
    sizes = [kitbound.generate(FRAMINAN, jobs, count) for jobs in JOB_COUNTS]
    instances = [instance for size in sizes for instance in size]
    seconds = QUICK_REFERENCE_SECONDS if quick else REFERENCE_SECONDS
    run_trials(kitbound, instances, "ils", seconds)
    print(f"RPD is from the best cost of any method, `ils` for {duration(seconds)} included.\n")

    # These go first, since they may lower the reference for the rules.
    settings = list(PAPER_METAHEURISTICS)[: QUICK_METAHEURISTICS if quick else None]
    kept = QUICK_METAHEURISTIC_REPLICATES * len(FRAMINAN.classes) if quick else count
    sample = [instance for size in sizes for instance in size[:kept]]
    searches = {
        (method, parameters): run_trials(kitbound, sample, method, parameters=parameters)
        for method, parameters in settings
    }
    report_rules(kitbound, instances)
    report_metaheuristics(searches, len(sample))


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


def report_rules(kitbound: Kitbound, instances: Sequence[Instance]) -> None:
    rules = {rule: run_trials(kitbound, instances, rule) for rule in FRAMINAN_RULES}
    print_table(
        f"Framinan and Perez-Gonzalez's Table 1, on {len(instances)} instances:",
        [{"Rule": f"`{rule}`", **rpd_columns(rules[rule], PAPER_RULES[rule])} for rule in rules],
    )
    print_claim(
        f"Every rule is within {RULE_TOLERANCE} points of the paper",
        all(abs(mean_excess(rules[r]) - PAPER_RULES[r][0]) <= RULE_TOLERANCE for r in rules),
    )
    print_claim(f"`fap` is at most {FAP_CEILING}%", mean_excess(rules["fap"]) <= FAP_CEILING)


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
