"""What solvers claim about an instance, checked against the instance and against each other."""

import sys
from dataclasses import dataclass, field
from pathlib import Path

from kitbench.jobs import read_jobs, sequence_cost
from kitbench.processes import BenchmarkError


@dataclass(frozen=True)
class Result:
    solver: str
    sequence: list[str]  # empty if no schedule was found
    value: int | None
    lower_bound: int
    own_seconds: float
    process_seconds: float
    nodes: int = 0
    statistics: dict[str, int] = field(default_factory=dict)

    @property
    def proven(self) -> bool:
        return self.value == self.lower_bound

    @property
    def gap(self) -> float:
        if self.value is None:
            return 1
        return (self.value - self.lower_bound) / max(abs(self.value), abs(self.lower_bound), 1)


@dataclass
class Instance:
    name: str
    path: Path
    objective: str | None = None  # unless the file's default
    best_cost: int | None = None
    busy_until: dict[str, int] = field(default_factory=dict)
    results: list[Result] = field(default_factory=list)

    def record(self, result: Result) -> Result:
        """Fails on a false cost, or a bound above any schedule: so on two different optima too."""
        print(
            f"{self.name}: {result.solver}: cost {result.value}, bound {result.lower_bound}, "
            f"{result.own_seconds:.3f} s",
            file=sys.stderr,
        )
        self.results.append(result)
        if result.value is not None:
            cost = self._recost(result)
            # A stopped peer may leave slack in its times, and so claim more than the order costs.
            if cost > result.value:
                raise self._error(result, f"claims {result.value} for an order that costs {cost}")
            self.best_cost = cost if self.best_cost is None else min(self.best_cost, cost)
        strongest = max(self.results, key=lambda known: known.lower_bound)
        if self.best_cost is not None and strongest.lower_bound > self.best_cost:
            raise self._error(
                strongest,
                f"claims a bound of {strongest.lower_bound}, but an order costs {self.best_cost}",
            )
        return result

    def _recost(self, result: Result) -> int:
        jobs = {job.name: job for job in read_jobs(self.path)}
        if sorted(result.sequence) != sorted(jobs):
            raise self._error(result, "does not schedule each job once")
        sequence = [jobs[name] for name in result.sequence]
        return sequence_cost(sequence, self.objective, self.busy_until)

    def _error(self, result: Result, fault: str) -> BenchmarkError:
        return BenchmarkError(f"{self.name}: {result.solver} {fault}")
