"""Whether a finer unit of time slows the proof."""

import argparse
import csv
import math

from kitbench.families import PAPER_FAMILIES
from kitbench.jobs import read_rows
from kitbench.kitbound import Kitbound
from kitbench.options import add_count, add_instances, add_threads, add_time_limit
from kitbench.processes import BenchmarkError
from kitbench.report import Row, duration, geometric_mean, print_table, proven_count, ratio
from kitbench.results import Instance, Result

FACTOR = 3600
# It shares no divisor with the factor, so a solver cannot divide the factor out again.
NUDGE = 7


def add_options(parser: argparse.ArgumentParser) -> None:
    add_count(parser, "--jobs", 30, "jobs in each instance")
    add_instances(parser, 8)
    add_threads(parser)
    add_time_limit(parser, 10)


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    limits = options.threads, options.time_limit
    rows = []
    for family in PAPER_FAMILIES:
        instances = kitbound.generate(family, options.jobs, options.instances)
        plain, scaled, nudged = [], [], []
        for instance in instances:
            plain.append(kitbound.solve(instance, *limits))
            scaled.append(kitbound.solve(rescale(instance, 0), *limits))
            nudged.append(kitbound.solve(rescale(instance, NUDGE), *limits))
            check_costs_scale(instance, plain[-1], scaled[-1])
        rows += [
            {"Family": family.name, "Times": label, **compare(results, plain)}
            for label, results in (
                ("As generated", plain),
                (f"Multiplied by {FACTOR:,}", scaled),
                (f"The same, one plus {NUDGE}", nudged),
            )
        ]
    print_table(
        f"{options.jobs} jobs, {options.threads} threads, {options.time_limit:g} s limit, the "
        "solver's own `seconds`. Ratios are to the time as generated, where that was a proof:",
        rows,
    )


def rescale(instance: Instance, nudge: int) -> Instance:
    rows = [
        {key: cell if key in ("job", "weight") else int(cell) * FACTOR for key, cell in row.items()}
        for row in read_rows(instance.path)
    ]
    rows[0]["assembly"] = int(rows[0]["assembly"]) + nudge
    path = instance.path.with_stem(f"{instance.path.stem}_scaled_{nudge}")
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return Instance(f"{instance.name} (times {FACTOR}, plus {nudge})", path)


def check_costs_scale(instance: Instance, plain: Result, scaled: Result) -> None:
    assert plain.value is not None and scaled.value is not None
    if max(plain.lower_bound * FACTOR, scaled.lower_bound) > min(
        plain.value * FACTOR, scaled.value
    ):
        raise BenchmarkError(f"{instance.name}: the optimum changes with the unit of time")


def compare(results: list[Result], plain: list[Result]) -> Row:
    pairs = [(new, old) for new, old in zip(results, plain, strict=True) if old.proven]
    ratios = [new.own_seconds / old.own_seconds for new, old in pairs]
    cut_short = not all(new.proven for new, _ in pairs)
    return {
        "Proven": proven_count(results),
        "Total time": duration(math.fsum(result.own_seconds for result in results)),
        "Geometric mean ratio": geometric_mean(ratios, lambda mean: ratio(mean, cut_short)),
        "Worst ratio": ratio(max(ratios), cut_short) if ratios else "-",
    }
