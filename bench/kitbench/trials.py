"""One method's results on a set of instances, and how far they are from the best."""

import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from kitbench.kitbound import Kitbound
from kitbench.report import duration
from kitbench.results import Instance, Result

# In seconds, for runs that should end by themselves.
AMPLE_TIME = 3600


@dataclass(frozen=True)
class Trial:
    instance: Instance
    result: Result

    @property
    def cost(self) -> int:
        assert self.result.value is not None
        return self.result.value


def run_trials(
    kitbound: Kitbound,
    instances: Sequence[Instance],
    method: str,
    time_limit: float = AMPLE_TIME,
    parameters: str = "",
) -> list[Trial]:
    """On one thread, like the papers' programs."""
    return [
        Trial(instance, kitbound.solve(instance, 1, time_limit, method, parameters=parameters))
        for instance in instances
    ]


def excesses(trials: Sequence[Trial], references: Sequence[int] | None = None) -> list[float]:
    """Percentages above the references, by default the best costs known. Skips a reference of 0."""
    bases = references or [trial.instance.best_cost or 0 for trial in trials]
    return [100 * (t.cost / base - 1) for t, base in zip(trials, bases, strict=True) if base]


def mean_excess(trials: Sequence[Trial]) -> float:
    return statistics.fmean(excesses(trials))


def least_costs(trials_by_method: Mapping[str, Sequence[Trial]]) -> list[int]:
    """For each instance, the least cost among these methods alone."""
    rivals = zip(*trials_by_method.values(), strict=True)
    return [min(trial.cost for trial in trials) for trials in rivals]


def best_count(trials: Sequence[Trial]) -> int:
    return sum(trial.cost == trial.instance.best_cost for trial in trials)


def mean_time(trials: Sequence[Trial]) -> str:
    return duration(statistics.fmean(trial.result.own_seconds for trial in trials))
