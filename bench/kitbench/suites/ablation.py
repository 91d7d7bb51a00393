"""What each bound and rule of `exact` is worth: the same proofs without it."""

import argparse
import csv
import statistics
from collections.abc import Sequence

from kitbench.families import ALLAHVERDI, BUSY, FACTORY, FRAMINAN, LEE, ONE_MACHINE
from kitbench.jobs import read_rows
from kitbench.kitbound import Kitbound
from kitbench.options import add_instances, add_time_limit
from kitbench.report import Row, duration, print_table, proven_count, ratio
from kitbench.results import Instance, Result

SWITCHES = [
    *("prices", "memo", "passes", "local-search", "tail", "opening", "makespan"),
    *("precedence", "next", "deadlines", "reordering", "lb1,lb2,lb3", "properties,theorem-1"),
]
SETS = [(LEE, 40), (BUSY, 40), (ALLAHVERDI, 26), (FRAMINAN, 24), (FACTORY, 28), (ONE_MACHINE, 60)]
GIANT_JOBS = 20
GIANT_FACTOR = 1000
# Some rules serve only dives, and one only those whose memo is full.
WAYS = {
    "The usual search": [],
    "Depth-first": ["--search", "depth-first"],
    "Depth-first in 8 MB": ["--search", "depth-first", "--memory-limit", "8M"],
}

Results = dict[str, list[Result]]  # by set


def add_options(parser: argparse.ArgumentParser) -> None:
    add_instances(parser, 8)
    add_time_limit(parser, 1)
    parser.add_argument(
        "--without", nargs="+", default=SWITCHES, metavar="NAMES", help="what to switch off"
    )


def with_a_giant(instance: Instance) -> Instance:
    """Makes the first job so long that the prices cannot tell the others apart."""
    rows = read_rows(instance.path)
    for column in rows[0].keys() - {"job", "weight", "due"}:
        rows[0][column] = str(int(rows[0][column]) * GIANT_FACTOR)
    path = instance.path.with_suffix(".giant.csv")
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return Instance(f"{instance.name}, with a giant", path)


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
    sets["A giant job"] = [with_a_giant(each) for each in kitbound.generate(LEE, GIANT_JOBS, count)]
    for way, more in WAYS.items():
        results: dict[str, Results] = {names: {} for names in ["", *options.without]}
        # All variants of an instance run in a row, so that a slow spell of the machine hits all.
        for name, instances in sets.items():
            for instance in instances:
                for names, by_set in results.items():
                    switches = [*more, "--without", names] if names else more
                    result = kitbound.solve(instance, 1, options.time_limit, more=switches)
                    by_set.setdefault(name, []).append(result)
        print_table(
            f"{way}, on one thread with {duration(options.time_limit)} for each solve. Ratios are "
            "geometric means, and an unproven solve counts as far as it got:",
            [
                {"Without": f"`{names}`" if names else "Nothing", **compared(by_set, results[""])}
                for names, by_set in results.items()
            ],
        )
