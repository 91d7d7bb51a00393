"""What each bound and rule of `exact` is worth: the same proofs without it."""

import argparse
import csv
import json
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from kitbench.families import ALLAHVERDI, BUSY, FACTORY, FRAMINAN, LEE, ONE_MACHINE
from kitbench.jobs import read_rows
from kitbench.kitbound import Kitbound
from kitbench.options import add_instances
from kitbench.processes import run_timed
from kitbench.report import Row, duration, print_table, proven_count, ratio
from kitbench.results import Instance, Result

SETS = [(LEE, 40), (BUSY, 40), (ALLAHVERDI, 26), (FRAMINAN, 24), (FACTORY, 28), (ONE_MACHINE, 60)]
GIANT_FACTOR = 1_000_000
DEADLINE_SLACK = 100


@dataclass(frozen=True)
class Way:
    name: str
    options: list[str]
    time_limit: float
    switches: list[str]


USUAL = ["prices", "memo", "local-search", "passes", "opening", "tail", "makespan", "precedence"]
WAYS = [
    Way("The usual search", [], 1, [*USUAL, "next", "deadlines"]),
    # These rules serve only dives, and reordering only those whose memo is full.
    Way(
        "Depth-first in 8 MB",
        ["--search", "depth-first", "--memory-limit", "8M"],
        5,
        ["reordering", "lb1,lb2,lb3", "properties,theorem-1"],
    ),
]

Results = dict[str, list[Result]]  # by set


def add_options(parser: argparse.ArgumentParser) -> None:
    add_instances(parser, 8)


def changed(instance: Instance, rows: list[dict[str, str]], how: str) -> Instance:
    path = instance.path.with_suffix(".changed.csv")
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return Instance(f"{instance.name}, {how}", path)


def with_a_giant(instance: Instance) -> Instance:
    """Makes the first job so long that the prices cannot tell the others apart."""
    rows = read_rows(instance.path)
    for column in rows[0].keys() - {"job", "weight", "due"}:
        rows[0][column] = str(int(rows[0][column]) * GIANT_FACTOR)
    for row in rows:
        row["due"] = str(int(row["due"]) * GIANT_FACTOR // len(rows))
    return changed(instance, rows, "with a giant")


def with_deadlines(kitbound: Kitbound, instance: Instance) -> Instance:
    """Gives every other job a hard deadline, a little after a simple rule would finish it."""
    plan = json.loads(run_timed(kitbound.solve_command(instance, 1, 1, "s3"))[0])
    finishes = dict(zip(plan["sequence"], plan["finishes"], strict=True))
    rows = read_rows(instance.path)
    for number, row in enumerate(rows):
        row["must_finish_by"] = str(finishes[row["job"]] + DEADLINE_SLACK) if number % 2 else ""
    return changed(instance, rows, "with deadlines")


def time_ratio(ours: Sequence[Result], whole: Sequence[Result]) -> float:
    return statistics.geometric_mean(
        one.own_seconds / other.own_seconds for one, other in zip(ours, whole, strict=True)
    )


def compared(ours: Results, whole: Results) -> Row:
    every, every_whole = ([r for rs in results.values() for r in rs] for results in (ours, whole))
    nodes = statistics.geometric_mean(
        max(one.nodes, 1) / max(other.nodes, 1)
        for one, other in zip(every, every_whole, strict=True)
    )
    by_set = {name: time_ratio(ours[name], whole[name]) for name in ours}
    worst = max(by_set, key=by_set.__getitem__)
    return {
        "Proven": proven_count(every),
        "Nodes": ratio(nodes),
        "Time": ratio(time_ratio(every, every_whole)),
        "Time on the set that it helps most": f"{ratio(by_set[worst])}, {worst}",
    }


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    count = options.instances
    sets = {family.name: kitbound.generate(family, jobs, count) for family, jobs in SETS}
    sets["A giant job"] = [with_a_giant(each) for each in kitbound.generate(LEE, 20, count)]
    sets["Many deadlines"] = [
        with_deadlines(kitbound, each) for each in kitbound.generate(FRAMINAN, 28, count)
    ]
    for way in WAYS:
        results: dict[str, Results] = {names: {} for names in ["", *way.switches]}
        # All variants of an instance run in a row, so that a slow spell of the machine hits all.
        for name, instances in sets.items():
            for instance in instances:
                for names, by_set in results.items():
                    switches = [*way.options, "--without", names] if names else way.options
                    result = kitbound.solve(instance, 1, way.time_limit, more=switches)
                    by_set.setdefault(name, []).append(result)
        print_table(
            f"{way.name}, on one thread with {duration(way.time_limit)} for each solve. Ratios are "
            "geometric means, and an unproven solve counts as far as it got:",
            [
                {"Without": f"`{names}`" if names else "Nothing", **compared(by_set, results[""])}
                for names, by_set in results.items()
            ],
        )
