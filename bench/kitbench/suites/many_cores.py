"""Hard proofs on 8 to 256 threads, simulated: their work is recorded, and then replayed."""

import argparse
import subprocess

from kitbench.kitbound import Kitbound
from kitbench.options import add_time_limit, positive_integer
from kitbench.processes import BenchmarkError
from kitbench.replay import Replay, replay
from kitbench.report import Row, duration, print_table, ratio
from kitbench.sized_proofs import LONGER_PROOFS, PROOFS, Proof, proof_from, prove, solve_arguments


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--threads",
        type=positive_integer,
        nargs="+",
        default=[8, 16, 64, 256],
        metavar="N",
        help="the numbers of threads to simulate",
    )
    add_time_limit(parser, 900)


def record(kitbound: Kitbound, arguments: list[str], threads: int) -> tuple[Proof, Replay]:
    command = [f"{kitbound.program}-recorder", *arguments, f"--threads={threads}"]
    path = kitbound.folder / "recording"
    with path.open("w") as recording:
        done = subprocess.run(
            command, stdout=subprocess.PIPE, stderr=recording, text=True, check=False
        )
    if done.returncode != 0:
        raise BenchmarkError(f"{' '.join(command)} ended with status {done.returncode}")
    with path.open() as recording:
        replayed = replay(recording)
    return proof_from(done.stdout, replayed.seconds, 0), replayed


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    rows: list[Row] = []
    for name, recipe in (PROOFS | LONGER_PROOFS).items():
        arguments = solve_arguments(kitbound, recipe, options.time_limit)
        alone = prove(kitbound, arguments, 1)
        for threads in options.threads:
            proof, replayed = record(kitbound, arguments, threads)
            proof.agrees_with(alone)
            rows.append(
                {
                    "Proof": name,
                    "One thread": duration(alone.seconds),
                    "Threads": threads,
                    "Time": duration(proof.seconds) if proof.optimum is not None else "not proven",
                    "Efficiency": f"{alone.seconds / threads / proof.seconds:.0%}",
                    "Work": ratio(replayed.work / alone.seconds),
                    "Busy": f"{replayed.work / threads / proof.seconds:.0%}",
                    "Serial": f"{replayed.serial / proof.seconds:.0%}",
                }
            )
    print_table(
        "Simulated. Work is that of all threads, over one thread's. Busy is the share of the "
        "threads' time in which they work, and serial the share in which only one can.",
        rows,
    )
