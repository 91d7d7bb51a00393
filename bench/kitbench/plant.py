"""A richer shop or a job shop as plain operations, with a dispatch rule and a check of schedules.

It reads whole numbers, and a shop file with `count`, `route`, `changeovers`, `same-order` and one
outage for each machine.
"""

import csv
import itertools
import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from kitbench.processes import BenchmarkError

Row = dict[str, str]


@dataclass(eq=False)
class Operation:
    name: str
    machine: str
    duration: int
    setup: int
    family: str
    release: int
    wait: int
    due: int  # of its job, as is the weight
    weight: int
    is_last: bool = False
    needs: list["Operation"] = field(default_factory=list)


@dataclass(frozen=True)
class Placing:
    start: int
    station: int


Schedule = dict[Operation, Placing]


@dataclass(frozen=True)
class Plant:
    operations: list[Operation]
    stations: dict[str, int]
    outages: dict[str, tuple[int, int]]
    changeovers: dict[tuple[str, str, str], int]
    is_same_order: bool

    def on(self, machine: str) -> list[Operation]:
        return [each for each in self.operations if each.machine == machine]

    def setup(self, previous: Operation | None, following: Operation) -> int:
        key = following.machine, previous.family if previous else "", following.family
        return self.changeovers.get(key, 0 if key[1] == key[2] else following.setup)

    def uptime(self, machine: str, time: int) -> int:
        start, end = self.outages.get(machine, (0, 0))
        return time - max(0, min(time, end) - start)

    def after_working(self, machine: str, time: int, work: int) -> int:
        start, end = self.outages.get(machine, (0, 0))
        uptime = self.uptime(machine, time) + work
        return max(time, uptime + (end - start if uptime > start else 0))

    def end(self, operation: Operation, schedule: Schedule) -> int:
        return self.after_working(operation.machine, schedule[operation].start, operation.duration)

    def ready(self, operation: Operation, schedule: Schedule) -> int:
        deliveries = [self.end(other, schedule) + other.wait for other in operation.needs]
        return max([operation.release, *deliveries])

    def earliest(self, operation: Operation, previous: Operation | None, schedule: Schedule) -> int:
        free_at = self.end(previous, schedule) if previous else 0
        set_up = self.after_working(operation.machine, free_at, self.setup(previous, operation))
        return max(set_up, self.ready(operation, schedule))

    def cost(self, schedule: Schedule) -> int:
        """Its weighted tardiness. Fails if the shop could not work it."""
        lasts: dict[tuple[str, int], Operation] = {}
        for operation in sorted(self.operations, key=lambda each: schedule[each].start):
            placed = schedule[operation]
            previous = lasts.get((operation.machine, placed.station))
            has_station = 0 <= placed.station < self.stations[operation.machine]
            if placed.start < self.earliest(operation, previous, schedule) or not has_station:
                raise BenchmarkError(f"{operation.name} cannot be worked on {operation.machine}")
            lasts[operation.machine, placed.station] = operation
        return sum(
            each.weight * max(0, self.end(each, schedule) + each.wait - each.due)
            for each in self.operations
            if each.is_last
        )

    def dispatch(self) -> Schedule:
        """Of the operations that can start first, the one whose job is due first does."""
        schedule: Schedule = {}
        followers = defaultdict(list)
        for operation in self.operations:
            for other in operation.needs:
                followers[other].append(operation)
        queues = {
            machine: [each for each in self.on(machine) if not each.needs]
            for machine in self.stations
        }
        lasts: dict[tuple[str, int], Operation] = {}

        def next_on(machine: str) -> tuple[int, int, int, int]:
            return min(
                (
                    self.earliest(each, lasts.get((machine, station)), schedule),
                    each.due,
                    at,
                    station,
                )
                for at, each in enumerate(queues[machine])
                for station in range(self.stations[machine])
            )

        nexts = {machine: next_on(machine) for machine in queues if queues[machine]}
        while nexts:
            machine = min(nexts, key=nexts.__getitem__)
            start, _, at, station = nexts.pop(machine)
            operation = lasts[machine, station] = queues[machine].pop(at)
            schedule[operation] = Placing(start, station)
            freed = [each for each in followers[operation] if schedule.keys() >= set(each.needs)]
            for each in freed:
                queues[each.machine].append(each)
            changed = dict.fromkeys([machine, *(each.machine for each in freed)])
            nexts |= {name: next_on(name) for name in changed if queues[name]}
        return schedule


def rows_of(path: Path) -> list[Row]:
    return list(csv.DictReader(path.read_text().splitlines()))


def number(row: Row, column: str) -> int:
    return int(row.get(column) or 0)


def order_sheet(rows: list[Row], routes: list[str]) -> list[Operation]:
    machines = [name for name in rows[0] if re.fullmatch(r"m\d+|assembly", name)]
    feeds = {a: b for route in routes for a, b in itertools.pairwise(route.split(","))}
    last = "assembly"
    while last in feeds:
        last = feeds[last]
    feeds = {machine: "assembly" for machine in machines if machine != last} | feeds
    operations: list[Operation] = []
    finals = {}
    for row in rows:
        steps = {
            machine: Operation(
                row["job"],
                machine,
                number(row, machine),
                number(row, f"{machine}_setup"),
                row.get(f"{machine}_family") or row["job"],
                number(row, "release"),
                number(row, f"{machine}_wait"),
                number(row, "due"),
                number(row, "weight"),
            )
            for machine in machines
            if number(row, machine)
        }
        for machine, step in steps.items():
            following = feeds.get(machine)
            while following and following not in steps:
                following = feeds.get(following)
            if following:
                steps[following].needs.append(step)
            else:
                step.is_last = True
                finals[row["job"]] = step
        operations += steps.values()
    afters = {row["job"]: row.get("after") for row in rows}
    for operation in operations:
        if operation.machine == "assembly" and (earlier := afters[operation.name]):
            operation.needs.append(finals[earlier])
    return operations


def job_shop(rows: list[Row]) -> list[Operation]:
    """Each row comes after its parent's."""
    named: dict[str, Operation] = {}
    for row in rows:
        name, parent = row["operation"], named.get(row["parent"])
        due, weight = (
            (parent.due, parent.weight) if parent else (int(row["due"]), int(row["weight"]))
        )
        named[name] = Operation(
            name, row["machine"], int(row["duration"]), 0, name, 0, 0, due, weight, not parent
        )
        if parent:
            parent.needs.append(named[name])
    return list(named.values())


def read_plant(jobs: Path, shop: Path) -> Plant:
    options = defaultdict(list)
    for line in shop.read_text().splitlines():
        name, value = line.split(" = ")
        options[name].append(value)
    rows = rows_of(jobs)
    operations = job_shop(rows) if "parent" in rows[0] else order_sheet(rows, options["route"])
    counts = dict(item.split("=") for line in options["count"] for item in line.split(","))
    outages = [re.split(r"=|\.\.", line) for line in options["down"]]
    table = [row for name in options["changeovers"] for row in rows_of(shop.parent / name)]
    return Plant(
        operations,
        {each.machine: int(counts.get(each.machine, 1)) for each in operations},
        {machine: (int(start), int(end)) for machine, start, end in outages},
        {(row["machine"], row["from"], row["to"]): int(row["time"]) for row in table},
        "same-order" in options,
    )
