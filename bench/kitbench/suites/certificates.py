"""What it costs to write a certificate and to check it, beside the plain solve."""

import argparse
import json
import statistics
from dataclasses import dataclass

from kitbench.families import ASSEMBLY_FAMILIES
from kitbench.kitbound import Kitbound
from kitbench.options import add_instances, add_threads, add_time_limit
from kitbench.processes import BenchmarkError, run_timed
from kitbench.report import Row, duration, print_table, ratio
from kitbench.results import Instance

SIZES = [20, 30]


@dataclass(frozen=True)
class Costs:
    plain: float
    certifying: float
    checking: float
    size: int


def add_options(parser: argparse.ArgumentParser) -> None:
    add_instances(parser, 4)
    add_threads(parser)
    add_time_limit(parser, 120)


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    rows = []
    for jobs in SIZES:
        for family in ASSEMBLY_FAMILIES:
            instances = kitbound.generate(family, jobs, options.instances)
            costs = [measure(kitbound, instance, options) for instance in instances]
            rows.append({"Family": family.name, "Jobs": jobs, **summarise(costs)})
    print_table(
        f"{options.instances} instances a row, whole processes. Each has {options.threads} "
        "threads. Ratios are of the totals, with the worst instance in brackets:",
        rows,
    )


def measure(kitbound: Kitbound, instance: Instance, options: argparse.Namespace) -> Costs:
    command = kitbound.solve_command(instance, options.threads, options.time_limit, "exact")
    output, plain = run_timed(command)
    certificate = kitbound.folder / "certificate"
    certifying = run_timed([*command, "--certificate", str(certificate)])[1]
    verdict, checking = run_timed(
        [
            kitbound.program,
            "verify",
            str(instance.path),
            str(certificate),
            f"--threads={options.threads}",
        ]
    )
    if f"optimal at {json.loads(output)['value']} " not in verdict:
        raise BenchmarkError(f"{instance.name}: the certificate shows no more than: {verdict}")
    return Costs(plain, certifying, checking, certificate.stat().st_size)


def summarise(costs: list[Costs]) -> Row:
    plain = [each.plain for each in costs]
    sizes = [each.size / 1e3 for each in costs]
    return {
        "Plain solve, total": duration(sum(plain)),
        "Certifying": compare([each.certifying for each in costs], plain),
        "Checking": compare([each.checking for each in costs], plain),
        "Median size": f"{statistics.median(sizes):,.0f} kB",
        "Largest": f"{max(sizes):,.0f} kB",
    }


def compare(seconds: list[float], plain: list[float]) -> str:
    worst = max(new / old for new, old in zip(seconds, plain, strict=True))
    return f"{ratio(sum(seconds) / sum(plain))} ({ratio(worst)})"
