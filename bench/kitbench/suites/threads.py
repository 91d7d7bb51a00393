"""Hard proofs on one thread, and on ever more up to all of this machine's and beyond."""

import argparse

from kitbench.hardware import usable_cpus
from kitbench.kitbound import Kitbound
from kitbench.options import add_time_limit
from kitbench.report import Row, duration, print_table, ratio
from kitbench.sized_proofs import PROOFS, Proof, megabytes, prove, solve_arguments

# So many threads show their need for memory even where they have no cores.
MANY = 64


def add_options(parser: argparse.ArgumentParser) -> None:
    add_time_limit(parser, 120)


def thread_counts() -> list[int]:
    cores = usable_cpus()
    return sorted({1 << power for power in range(cores.bit_length())} | {cores, max(cores, MANY)})


def describe(proof: Proof, threads: int, alone: Proof) -> Row:
    proof.agrees_with(alone)
    return {
        "Threads": threads,
        "Time": duration(proof.seconds) if proof.optimum is not None else "not proven",
        "Speed-up": ratio(alone.seconds / proof.seconds),
        "Nodes": ratio(proof.nodes / alone.nodes),
        "Peak memory": megabytes(proof.peak_bytes),
    }


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    rows: list[Row] = []
    for name, recipe in PROOFS.items():
        arguments = solve_arguments(kitbound, recipe, options.time_limit)
        proofs = {threads: prove(kitbound, arguments, threads) for threads in thread_counts()}
        rows += [
            {"Proof": name, **describe(proof, threads, proofs[1])}
            for threads, proof in proofs.items()
        ]
    print_table("Whole processes:", rows)
