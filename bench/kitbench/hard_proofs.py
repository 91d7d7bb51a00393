"""Finding proofs that are long on this machine, and running them again in other ways."""

import argparse
import itertools
import json
from collections.abc import Iterator
from dataclasses import dataclass

from kitbench.families import FRAMINAN, LEE
from kitbench.kitbound import Kitbound
from kitbench.options import add_count, add_instances, add_seconds, add_time_limit
from kitbench.processes import BenchmarkError, run_timed
from kitbench.results import Instance, Result

MOST_SLOWDOWN = 10

Baseline = tuple[Instance, Result]


@dataclass(frozen=True)
class Effort:
    seconds: float
    nodes: int


def add_hardness(parser: argparse.ArgumentParser, keep: int) -> None:
    add_count(parser, "--lee-jobs", 70, "jobs in Lee's candidates")
    add_count(parser, "--framinan-jobs", 42, "jobs in Framinan's candidates")
    add_instances(parser, len(LEE.classes))
    add_seconds(parser, "--hard-seconds", 10, "keep one-thread proofs that take longer than this")
    add_count(parser, "--keep", keep, "stop looking after this many hard instances")
    add_time_limit(parser, 45)


def hard_instances(kitbound: Kitbound, options: argparse.Namespace) -> Iterator[Baseline]:
    """Each is solved on one thread just before it is given, so that the two can be compared."""
    lee = kitbound.generate(LEE, options.lee_jobs, options.instances)
    framinan = kitbound.generate(FRAMINAN, options.framinan_jobs, options.instances)
    solved = (
        (instance, kitbound.solve(instance, 1, options.time_limit))
        for instance in itertools.chain.from_iterable(zip(lee, framinan, strict=True))
    )
    hard = (
        (instance, alone)
        for instance, alone in solved
        if alone.proven and alone.own_seconds > options.hard_seconds
    )
    return itertools.islice(hard, options.keep)


def whole_proof(kitbound: Kitbound, baseline: Baseline) -> list[str]:
    instance, alone = baseline
    return kitbound.solve_command(instance, 1, MOST_SLOWDOWN * alone.process_seconds, "exact")


def prove(command: list[str], alone: Result) -> Effort:
    output, seconds = run_timed(command)
    answer = json.loads(output)
    if answer["status"] != "optimal" or answer["value"] != alone.value:
        raise BenchmarkError(f"{' '.join(command)} does not prove {alone.value}")
    return Effort(seconds, answer["nodes"])
