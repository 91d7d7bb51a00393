"""Hard proofs on two MPI ranks, beside one process of one thread and of two."""

import argparse
import statistics

from kitbench.hard_proofs import Baseline, Effort, add_hardness, hard_instances, prove, whole_proof
from kitbench.kitbound import Kitbound
from kitbench.options import add_count
from kitbench.report import Row, duration, geometric_mean, print_table, ratio


def add_options(parser: argparse.ArgumentParser) -> None:
    add_hardness(parser, 5)
    add_count(parser, "--repeats", 3, "runs of each kind, which take turns")


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    rows: list[Row] = []
    of_threads, of_ranks = [], []
    for baseline in hard_instances(kitbound, options):
        alone, threads, ranks = take_turns(kitbound, baseline, options.repeats)
        of_threads.append(alone.seconds / threads.seconds)
        of_ranks.append(alone.seconds / ranks.seconds)
        rows.append(
            {
                "Instance": f"`{baseline[0].name}`",
                "One thread": duration(alone.seconds),
                "2 threads, speed-up": ratio(of_threads[-1]),
                "2 ranks, speed-up": ratio(of_ranks[-1]),
                "2 ranks, nodes": ratio(ranks.nodes / alone.nodes),
            }
        )
    print_table(
        f"Whole processes, `mpirun` included, and means of {options.repeats} runs. "
        f"Geometric means of the speed-up: {geometric_mean(of_threads, ratio)} on two threads, "
        f"and {geometric_mean(of_ranks, ratio)} on two ranks.",
        rows,
    )


def take_turns(kitbound: Kitbound, baseline: Baseline, repeats: int) -> list[Effort]:
    program, *rest = whole_proof(kitbound, baseline)
    commands = [
        [program, *rest],
        whole_proof(kitbound, baseline, threads=2),
        ["mpirun", "--oversubscribe", "-n", "2", f"{program}-mpi", *rest],
    ]
    turns = [[prove(command, baseline[1]) for command in commands] for _ in range(repeats)]
    return [
        Effort(
            statistics.mean(each.seconds for each in runs),
            round(statistics.mean(each.nodes for each in runs)),
        )
        for runs in zip(*turns, strict=True)
    ]
