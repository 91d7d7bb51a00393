"""The integer programs that CP-SAT and HiGHS both solve.

With equal weights, assigning jobs to positions needs no big-M and gives the better bound. With
unequal ones a position's cost is not linear, and ordering each pair of jobs does better. Interval
and time-indexed models were far behind both.
"""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from kitbench.jobs import Job, times_by_machine

# A solver's own variable, sum or inequality.
Expression = Any


class Builder(Protocol):
    def boolean(self) -> Expression: ...

    def negation(self, boolean: Expression) -> Expression: ...

    def time(self, latest: int) -> Expression: ...

    def require(self, inequality: Expression) -> None: ...

    def require_if(self, boolean: Expression, surplus: Expression, big_m: int) -> None:
        """`surplus` is at least 0 if `boolean` holds, and can always be `-big_m` or more."""


@dataclass(frozen=True)
class Formulation:
    cost: Expression
    ranks: dict[str, Expression]  # by job name; they rise along the sequence

    def sequence(self, value_of: Callable[[Expression], float]) -> list[str]:
        return sorted(self.ranks, key=lambda name: value_of(self.ranks[name]))


def formulate(jobs: list[Job], model: Builder) -> Formulation:
    has_equal_weights = len({job.weight for job in jobs}) == 1
    return by_position(jobs, model) if has_equal_weights else by_pairs(jobs, model)


def horizon(jobs: list[Job]) -> int:
    """No order ends later: a critical path takes one job on two machines and the rest on one."""
    spans = [job.span for job in jobs]
    return max(
        sum(map(max, times, spans)) + max(map(min, times, spans))
        for times in times_by_machine(jobs)
    )


def tardiness(model: Builder, lateness: Expression, most: int) -> Expression:
    variable = model.time(max(0, most))
    model.require(variable >= lateness)
    return variable


def dot(numbers: Sequence[int], booleans: Sequence[Expression]) -> Expression:
    return sum(number * boolean for number, boolean in zip(numbers, booleans, strict=True))


def by_position(jobs: list[Job], model: Builder) -> Formulation:
    latest = horizon(jobs)
    dues = [job.due for job in jobs]
    positions = [[model.boolean() for _ in jobs] for _ in jobs]
    places = list(zip(*positions, strict=True))
    for choice in (*positions, *places):
        model.require(sum(choice) == 1)

    cost = previous_end = 0
    for count, chosen in enumerate(positions, 1):
        end = model.time(latest)
        model.require(end >= previous_end + dot([job.span for job in jobs], chosen))
        for times in times_by_machine(jobs):
            ready = sum(dot(times, earlier) for earlier in positions[:count])
            model.require(end >= ready + dot([job.assembly for job in jobs], chosen))
        cost = cost + jobs[0].weight * tardiness(model, end - dot(dues, chosen), latest - min(dues))
        previous_end = end
    ranks = {job.name: dot(range(len(jobs)), row) for job, row in zip(jobs, places, strict=True)}
    return Formulation(cost, ranks)


def by_pairs(jobs: list[Job], model: Builder) -> Formulation:
    latest = horizon(jobs)
    indices = range(len(jobs))
    before = {}
    for i, j in itertools.combinations(indices, 2):
        before[i, j] = model.boolean()
        before[j, i] = model.negation(before[i, j])
    for i, j, k in itertools.combinations(indices, 3):
        cycle = before[i, j] + before[j, k] + before[k, i]
        model.require(cycle >= 1)
        model.require(cycle <= 2)

    cost = 0
    ends = [model.time(latest) for _ in jobs]
    for j, job in enumerate(jobs):
        others = [i for i in indices if i != j]
        model.require(ends[j] >= sum(jobs[i].span * before[i, j] for i in others) + job.span)
        for times in times_by_machine(jobs):
            ready = sum(times[i] * before[i, j] for i in others) + times[j]
            model.require(ends[j] >= ready + job.assembly)
        for i in others:
            model.require_if(before[i, j], ends[j] - ends[i] - job.span, latest)
        cost = cost + job.weight * tardiness(model, ends[j] - job.due, latest - job.due)
    return Formulation(cost, {job.name: end for job, end in zip(jobs, ends, strict=True)})
