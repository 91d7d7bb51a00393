"""Generated just-in-time files, and their schedules checked without any solver's help."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from kitbench.jobs import read_rows


@dataclass(frozen=True)
class Operation:
    parent: str | None  # None for a product's last operation, and so for a single machine's job
    machine: str
    duration: int
    earliness: int
    due: int  # unused if there is a parent
    tardiness: int | None  # None if it may not end after it is wanted


class Span(NamedTuple):
    name: str
    start: int
    end: int


Shop = dict[str, Operation]


def read_shop(path: Path) -> Shop:
    return {
        row.get("operation") or row["job"]: Operation(
            parent=row.get("parent") or None,
            machine=row.get("machine", ""),
            duration=int(row["duration"]),
            earliness=int(row["earliness"]),
            due=int(row["due"] or 0),
            tardiness=int(row["tardiness"]) if row.get("tardiness") else None,
        )
        for row in read_rows(path)
    }


def waits(shop: Shop, schedule: Sequence[Span]) -> Iterator[tuple[str, int]]:
    """How long each operation waits for its parent's start or its due date; negative if late."""
    starts = {span.name: span.start for span in schedule}
    for name, _, end in schedule:
        parent = shop[name].parent
        yield name, (shop[name].due if parent is None else starts[parent]) - end


def faults(shop: Shop, schedule: Sequence[Span]) -> Iterator[str]:
    if sorted(span.name for span in schedule) != sorted(shop):
        yield "does not schedule each operation once"
        return
    machine_free: dict[str, int] = defaultdict(int)
    for name, start, end in sorted(schedule, key=lambda span: (span.start, span.end)):
        operation = shop[name]
        if end - start != operation.duration:
            yield f"gives {name} a duration of {end - start}"
        if start < machine_free[operation.machine]:
            yield f"starts {name} at {start}, before its machine is free"
        machine_free[operation.machine] = end
    for name, wait in waits(shop, schedule):
        if wait < 0 and shop[name].tardiness is None:
            yield f"ends {name} too late by {-wait}"


def schedule_cost(shop: Shop, schedule: Sequence[Span]) -> int:
    return sum(
        max(wait * shop[name].earliness, -wait * (shop[name].tardiness or 0))
        for name, wait in waits(shop, schedule)
    )
