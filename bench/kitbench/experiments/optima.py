"""What the papers could not measure: each heuristic's distance from the proven optimum."""

from kitbench.families import PAPER_FAMILIES
from kitbench.kitbound import Kitbound
from kitbench.methods import METAHEURISTICS, RULES
from kitbench.report import duration, print_table, two_places
from kitbench.trials import AMPLE_TIME, best_count, mean_excess, run_trials

# By the number of jobs, the instances of each family.
INSTANCES = {20: 216, 30: 216}
QUICK_INSTANCES = {20: 16}
ILS_SECONDS = 0.02


def run(kitbound: Kitbound, quick: bool) -> None:
    for jobs, count in (QUICK_INSTANCES if quick else INSTANCES).items():
        rows = {method: {"Method": f"`{method}`"} for method in [*RULES, *METAHEURISTICS, "ils"]}
        for family in PAPER_FAMILIES:
            proofs = run_trials(kitbound, kitbound.generate(family, jobs, count), "exact")
            instances = [proof.instance for proof in proofs if proof.result.proven and proof.cost]
            for method, row in rows.items():
                limit = ILS_SECONDS if method == "ils" else AMPLE_TIME
                trials = run_trials(kitbound, instances, method, limit)
                row[f"{family.name}, %"] = two_places(mean_excess(trials))
                row[f"{family.name}, optimal of {len(trials)}"] = str(best_count(trials))
        print_table(
            f"Mean distance from the proven optimum at {jobs} jobs, on those of {count} instances "
            f"of each family whose optimum is above 0. `ils` has {duration(ILS_SECONDS)}, and "
            "the others their default parameters:",
            list(rows.values()),
        )
