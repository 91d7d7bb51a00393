"""OR-Tools CP-SAT on a generated plant: intervals, and a circuit for each station with changeovers.

It takes no outages. Under "same-order", one binary for each pair of jobs orders all machines.
"""

import csv
import itertools
from dataclasses import dataclass
from pathlib import Path

from ortools.sat.python import cp_model

from kitbench.peers.answer import timed
from kitbench.results import Result

Row = dict[str, str]
Times = dict[tuple[str, str], cp_model.IntVar]


@dataclass(frozen=True)
class Plant:
    jobs: list[Row]
    stations: int
    route: list[str]
    is_same_order: bool
    changeovers: dict[tuple[str, str], int]

    @property
    def machines(self) -> list[str]:
        return [name for name in self.jobs[0] if name[0] == "m"] + ["assembly"]

    def feeds(self, machine: str) -> str:
        return dict(itertools.pairwise(self.route)).get(machine, "assembly")


def rows_of(path: Path) -> list[Row]:
    return list(csv.DictReader(path.read_text().splitlines()))


def read_plant(jobs: Path, shop: Path) -> Plant:
    options = dict(line.split(" = ") for line in shop.read_text().splitlines())
    table = rows_of(shop.parent / options["changeovers"]) if "changeovers" in options else []
    return Plant(
        rows_of(jobs),
        int(options.get("count", "1").removeprefix("assembly=")),
        options.get("route", "").split(","),
        "same-order" in options,
        {(row["from"], row["to"]): int(row["time"]) for row in table},
    )


def add_changeovers(model: cp_model.CpModel, plant: Plant, starts: Times) -> None:
    """Each tour from node 0 is one station's jobs."""
    arcs, firsts = [], []
    for node, job in enumerate(plant.jobs, 1):
        start, family = starts[job["job"], "assembly"], job["assembly_family"]
        firsts.append(model.new_bool_var(""))
        arcs += [(0, node, firsts[-1]), (node, 0, model.new_bool_var(""))]
        model.add(start >= plant.changeovers["", family]).only_enforce_if(firsts[-1])
        for other, earlier in enumerate(plant.jobs, 1):
            if other != node:
                arcs.append((other, node, model.new_bool_var("")))
                gap = (
                    int(earlier["assembly"]) + plant.changeovers[earlier["assembly_family"], family]
                )
                follows = start >= starts[earlier["job"], "assembly"] + gap
                model.add(follows).only_enforce_if(arcs[-1][2])
    model.add_multiple_circuit(arcs)
    model.add(sum(firsts) <= plant.stations)


def add_one_order(model: cp_model.CpModel, plant: Plant, starts: Times) -> None:
    for one, other in itertools.combinations([job["job"] for job in plant.jobs], 2):
        is_first = model.new_bool_var("")
        for machine in plant.machines:
            model.add(starts[one, machine] <= starts[other, machine]).only_enforce_if(is_first)
            model.add(starts[other, machine] <= starts[one, machine]).only_enforce_if(~is_first)


def build(plant: Plant) -> cp_model.CpModel:
    model = cp_model.CpModel()
    spare = max(plant.changeovers.values(), default=0)
    horizon = sum(
        spare + sum(int(job.get(name, 0)) for name in [*plant.machines, "release", "assembly_wait"])
        for job in plant.jobs
    )
    starts = {
        (job["job"], machine): model.new_int_var(int(job.get("release", 0)), horizon, "")
        for job in plant.jobs
        for machine in plant.machines
    }
    finishes = {
        job["job"]: starts[job["job"], "assembly"]
        + int(job["assembly"])
        + int(job.get("assembly_wait", 0))
        for job in plant.jobs
    }
    for machine in plant.machines:
        intervals = [
            model.new_fixed_size_interval_var(starts[job["job"], machine], int(job[machine]), "")
            for job in plant.jobs
        ]
        if machine == "assembly" and plant.stations > 1:
            model.add_cumulative(intervals, [1] * len(intervals), plant.stations)
        else:
            model.add_no_overlap(intervals)
    costs = []
    for job in plant.jobs:
        name = job["job"]
        for machine in plant.machines[:-1]:
            model.add(
                starts[name, plant.feeds(machine)] >= starts[name, machine] + int(job[machine])
            )
        if job.get("after"):
            model.add(starts[name, "assembly"] >= finishes[job["after"]])
        late = model.new_int_var(0, 2 * horizon, "")
        model.add(late >= finishes[name] - int(job["due"]))
        costs.append(int(job["weight"]) * late)
    if plant.changeovers:
        add_changeovers(model, plant, starts)
    if plant.is_same_order:
        add_one_order(model, plant, starts)
    model.minimize(sum(costs))
    return model


def solve(jobs: Path, shop: Path, threads: int, time_limit: float) -> Result:
    model = build(read_plant(jobs, shop))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = time_limit
    status, seconds = timed(lambda: solver.solve(model))
    has_schedule = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    value = round(solver.objective_value) if has_schedule else None
    return Result("CP-SAT", [], value, round(solver.best_objective_bound), seconds, seconds)
