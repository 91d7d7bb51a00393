"""What a solve costs from Python beyond its cost from C, and how quick `evaluate` is."""

import argparse
import importlib
import os
import statistics
import subprocess
import time
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

from kitbench.families import PAPER_FAMILIES
from kitbench.kitbound import Kitbound
from kitbench.options import add_count, add_instances
from kitbench.processes import BenchmarkError
from kitbench.report import Row, duration, print_table, three_digits

ORDERS_IN_AN_ARRAY = 1000
Timed = Callable[[Path], tuple[float, int]]  # the seconds and the cost


def add_options(parser: argparse.ArgumentParser) -> None:
    add_count(parser, "--jobs", 20, "jobs of the instances that are solved")
    add_count(parser, "--repeats", 101, "solves of each instance in each way")
    add_count(parser, "--threads", 1, "threads for each solve; with one, the work is the same")
    add_instances(parser, 4)


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    package = importlib.import_module("kitbound")
    # Both take turns on the same processors, which may differ in speed from the others.
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[: options.threads])
    timer_program = Path(kitbound.program).with_name("kitbound_solve_timer")
    with subprocess.Popen(
        [timer_program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1
    ) as timer:

        def from_c(path: Path) -> tuple[float, int]:
            assert timer.stdin is not None and timer.stdout is not None
            timer.stdin.write(f"{options.threads} {path}\n")
            seconds, cost = timer.stdout.readline().split()
            return float(seconds), int(cost)

        def from_python(path: Path) -> tuple[float, int]:
            start = time.perf_counter()
            cost = package.solve(path, threads=options.threads).value
            return time.perf_counter() - start, cost

        rows = []
        for family in PAPER_FAMILIES:
            paths = [
                each.path for each in kitbound.generate(family, options.jobs, options.instances)
            ]
            rows.append(
                {"Family": family.name, **compare(from_c, from_python, paths, options.repeats)}
            )
    print_table(
        f"Reading and solving a file of {options.jobs} jobs on {options.threads} thread(s). Each "
        f"instance counts with the median of {options.repeats} solves in turn:",
        rows,
    )
    print_table("`evaluate` on a loaded instance:", [time_evaluate(package, n) for n in (20, 100)])


def compare(from_c: Timed, from_python: Timed, paths: list[Path], repeats: int) -> Row:
    in_c = []
    extras = []
    for path in paths:
        pairs = [(from_c(path), from_python(path)) for _ in range(repeats)]
        if len({cost for pair in pairs for _, cost in pair}) > 1:
            raise BenchmarkError(f"{path.name} has different optima in C and Python")
        in_c.append(statistics.median(c[0] for c, _ in pairs))
        extras.append(statistics.median(python[0] - c[0] for c, python in pairs))
    return {
        "From C, mean": duration(statistics.mean(in_c)),
        "More from Python, mean": duration(statistics.mean(extras)),
        "At most": duration(max(extras)),
    }


def time_evaluate(package: Any, jobs: int) -> Row:
    def microseconds(family: str) -> str:
        instance = package.generate(family=family, jobs=jobs)
        order = instance.jobs
        count, seconds = timeit.Timer(lambda: package.evaluate(instance, order)).autorange()
        return f"{three_digits(1e6 * seconds / count)} µs"

    return {
        "Jobs": jobs,
        "Assembly, 4 component machines": microseconds("lee"),
        "The same, for each order of an array": time_array(package, jobs),
        "Single machine, with its best timing": microseconds("single-machine"),
    }


def time_array(package: Any, jobs: int) -> str:
    numpy = importlib.import_module("numpy")
    instance = package.generate(family="lee", jobs=jobs)
    orders = numpy.random.default_rng(1).random((ORDERS_IN_AN_ARRAY, jobs)).argsort()
    timer = timeit.Timer(lambda: package.evaluate(instance, orders, by_index=True))
    count, seconds = timer.autorange()
    return f"{three_digits(1e6 * seconds / count / len(orders))} µs"
