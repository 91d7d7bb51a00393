"""A certified proof in many short runs, and a proof on two MPI ranks, beside unbroken ones."""

import argparse
import itertools
import json
from dataclasses import dataclass

from kitbench.families import FRAMINAN
from kitbench.kitbound import Kitbound
from kitbench.options import add_count, add_instances, add_seconds, add_time_limit
from kitbench.processes import BenchmarkError, run_timed
from kitbench.report import Row, duration, print_table, ratio
from kitbench.results import Instance, Result

MOST_SLOWDOWN = 10


@dataclass(frozen=True)
class Effort:
    seconds: float
    nodes: int


def add_options(parser: argparse.ArgumentParser) -> None:
    add_count(parser, "--jobs", 40, "jobs in Framinan's candidates")
    add_instances(parser, 12)
    add_seconds(parser, "--hard-seconds", 10, "keep one-thread proofs that take longer than this")
    add_count(parser, "--keep", 3, "stop looking after this many hard instances")
    add_count(parser, "--slices", 50, "each short run gets this fraction of the unbroken time")
    add_time_limit(parser, 30)


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    solved = (
        (instance, kitbound.solve(instance, 1, options.time_limit))
        for instance in kitbound.generate(FRAMINAN, options.jobs, options.instances)
    )
    hard = (
        (instance, alone)
        for instance, alone in solved
        if alone.proven and alone.process_seconds > options.hard_seconds
    )
    print_table(
        "Whole processes of one thread, `mpirun` included:",
        [
            {
                **on_two_ranks(kitbound, instance, alone),
                **in_slices(kitbound, instance, alone, options.slices),
            }
            for instance, alone in itertools.islice(hard, options.keep)
        ],
    )


def whole_proof(kitbound: Kitbound, instance: Instance, alone: Result) -> list[str]:
    return kitbound.solve_command(instance, 1, MOST_SLOWDOWN * alone.process_seconds, "exact")


def on_two_ranks(kitbound: Kitbound, instance: Instance, alone: Result) -> Row:
    program, *rest = whole_proof(kitbound, instance, alone)
    spread = prove(["mpirun", "--oversubscribe", "-n", "2", f"{program}-mpi", *rest], alone)
    return {
        "Instance": f"`{instance.name}`",
        "Plain": duration(alone.process_seconds),
        "2 ranks, speed-up": ratio(alone.process_seconds / spread.seconds),
        "2 ranks, nodes": ratio(spread.nodes / alone.nodes),
    }


def in_slices(kitbound: Kitbound, instance: Instance, alone: Result, slices: int) -> Row:
    certificate = kitbound.folder / f"{instance.path.stem}.cert"
    certifying = ["--certificate", str(certificate)]
    unbroken = prove([*whole_proof(kitbound, instance, alone), *certifying], alone)
    certificate.unlink()
    command = kitbound.solve_command(instance, 1, unbroken.seconds / slices, "exact")
    command += [*certifying, "--checkpoint", str(certificate.with_suffix(".checkpoint"))]
    runs, seconds, bound = 0, 0.0, 0
    while bound < alone.lower_bound:
        output, taken = run_timed(command)
        runs, seconds = runs + 1, seconds + taken
        earlier, bound = bound, json.loads(output)["lower_bound"]
        if not earlier <= bound <= alone.lower_bound or runs > MOST_SLOWDOWN * slices:
            raise BenchmarkError(f"run {runs} of {instance.name} goes from {earlier} to {bound}")
    verdict = run_timed([kitbound.program, "verify", str(instance.path), str(certificate)])[0]
    if f"optimal at {alone.value}" not in verdict:
        raise BenchmarkError(f"the certificate of {instance.name} shows only: {verdict}")
    return {
        "Certified": duration(unbroken.seconds),
        "Short runs": str(runs),
        "Their time": ratio(seconds / unbroken.seconds),
    }


def prove(command: list[str], alone: Result) -> Effort:
    output, seconds = run_timed(command)
    answer = json.loads(output)
    if answer["status"] != "optimal" or answer["value"] != alone.value:
        raise BenchmarkError(f"{' '.join(command)} does not prove {alone.value}")
    return Effort(seconds, answer["nodes"])
