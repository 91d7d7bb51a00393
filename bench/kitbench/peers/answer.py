"""What a peer's `solve(jobs, threads, time_limit)` returns."""

from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter
from typing import TypeVar

Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Answer:
    sequence: list[str]
    value: float | None
    lower_bound: float
    seconds: float  # of the solver alone, once Python has built the model


def timed(search: Callable[[], Outcome]) -> tuple[Outcome, float]:
    start = perf_counter()
    outcome = search()
    return outcome, perf_counter() - start
