"""A proof that is resumed five times, or spread over two MPI ranks, beside the plain one."""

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

RESUMPTIONS = 5
# So that an uneven machine cannot end the proof before it has been resumed that often.
SHARE_OF_EACH_RUN = 1 / (RESUMPTIONS + 2)


@dataclass(frozen=True)
class Effort:
    seconds: float
    nodes: int


def add_options(parser: argparse.ArgumentParser) -> None:
    add_count(parser, "--jobs", 31, "jobs in Framinan's candidates")
    add_instances(parser, 12)
    add_seconds(parser, "--hard-seconds", 10, "keep one-thread proofs that take longer than this")
    add_count(parser, "--keep", 3, "stop looking after this many hard instances")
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
        "Whole processes of one thread, `mpirun` included. Nodes are beside the plain proof's:",
        [measure(kitbound, *each) for each in itertools.islice(hard, options.keep)],
    )


def measure(kitbound: Kitbound, instance: Instance, alone: Result) -> Row:
    checkpoint = kitbound.folder / f"{instance.path.stem}.checkpoint"
    saving = ["--checkpoint", str(checkpoint)]
    part = kitbound.solve_command(instance, 1, SHARE_OF_EACH_RUN * alone.process_seconds, "exact")
    stopped_seconds = sum(run_timed([*part, *saving])[1] for _ in range(RESUMPTIONS))
    size = checkpoint.stat().st_size
    program, *whole = kitbound.solve_command(instance, 1, 10 * alone.process_seconds, "exact")
    last = prove([program, *whole, *saving], alone)
    spread = prove(["mpirun", "--oversubscribe", "-n", "2", f"{program}-mpi", *whole], alone)
    return {
        "Instance": f"`{instance.name}`",
        "Plain": duration(alone.process_seconds),
        "Resumed, time": ratio((stopped_seconds + last.seconds) / alone.process_seconds),
        "Resumed, nodes": ratio(last.nodes / alone.nodes),
        "Last checkpoint": f"{size / 1e6:.0f} MB",
        "2 ranks, speed-up": ratio(alone.process_seconds / spread.seconds),
        "2 ranks, nodes": ratio(spread.nodes / alone.nodes),
    }


def prove(command: list[str], alone: Result) -> Effort:
    output, seconds = run_timed(command)
    answer = json.loads(output)
    if answer["status"] != "optimal" or answer["value"] != alone.value:
        raise BenchmarkError(f"{' '.join(command)} does not prove {alone.value}")
    return Effort(seconds, answer["nodes"])
