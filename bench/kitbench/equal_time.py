"""Giving each metaheuristic the same time."""

import statistics
from collections.abc import Sequence

from kitbench.kitbound import Kitbound
from kitbench.results import Instance
from kitbench.trials import Trial, run_trials

# These run until the time limit once the count is out of reach.
COUNTS = {"vls": "iterations", "hts": "iterations", "ais": "generations", "lz-hga": "generations"}
OUT_OF_REACH = 1_000_000
# Each of these adds an insertion search to an annealer, and gets that search on top of its time.
ANNEALER_OF = {"n-psa": "n-sa", "aa-psa": "aa-sa"}
PROBE_REPETITIONS = 100
PROBE_INSTANCES = 7


def run_for(
    kitbound: Kitbound, instances: Sequence[Instance], method: str, seconds: float
) -> list[Trial]:
    """The instances should be of one size."""
    if method in COUNTS:
        return run_trials(kitbound, instances, method, seconds, f"{COUNTS[method]}={OUT_OF_REACH}")
    # A time limit would stop an annealer while it is still hot, so its cooling is stretched.
    repetitions = repetitions_for(kitbound, instances, ANNEALER_OF.get(method, method), seconds)
    return run_trials(kitbound, instances, method, parameters=f"repetitions={repetitions}")


def repetitions_for(
    kitbound: Kitbound, instances: Sequence[Instance], annealer: str, seconds: float
) -> int:
    probes = run_trials(
        kitbound,
        instances[:PROBE_INSTANCES],
        annealer,
        parameters=f"repetitions={PROBE_REPETITIONS}",
    )
    return max(1, round(PROBE_REPETITIONS * seconds / usual_seconds(probes)))


def usual_seconds(trials: Sequence[Trial]) -> float:
    """The median time, if possible of the runs that did not end early by meeting their bound."""
    complete = [trial for trial in trials if not trial.result.proven] or trials
    return statistics.median(trial.result.own_seconds for trial in complete)
