"""Two threads against one on hard proofs, and the same with more threads than cores."""

import argparse

from kitbench.hard_proofs import Baseline, add_hardness, hard_instances
from kitbench.kitbound import Kitbound
from kitbench.options import add_count
from kitbench.report import Row, duration, geometric_mean, print_table, ratio
from kitbench.results import Instance, Result

THREAD_COUNTS = [2, 4, 8, 16, 32, 64]
# A run with more threads may be slower, and should still finish to be compared.
LIMIT_ALLOWANCE = 3


def add_options(parser: argparse.ArgumentParser) -> None:
    add_hardness(parser, 3)
    add_count(parser, "--oversubscribe", 1, "how many of them to run on 2 to 64 threads")


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    hard = list(hard_instances(kitbound, options))
    compare_two_with_one(kitbound, hard, options)
    for baseline in hard[: options.oversubscribe]:
        oversubscribe(kitbound, baseline, options)


def solve_again(
    kitbound: Kitbound, instance: Instance, threads: int, options: argparse.Namespace
) -> Result:
    limit = LIMIT_ALLOWANCE * options.time_limit
    return kitbound.solve(instance, threads, limit, with_statistics=True)


def proof_time(result: Result) -> str:
    return duration(result.own_seconds) + ("" if result.proven else ", not proven")


def node_ratio(result: Result, alone: Result) -> float:
    return max(result.nodes, 1) / max(alone.nodes, 1)


def growth(factor: float) -> str:
    return f"{factor - 1:+.1%}"


def thread_time_share(result: Result, statistic: str, threads: int) -> str:
    seconds = result.statistics[f"{statistic}-microseconds"] / 1e6
    return f"{seconds / (threads * result.own_seconds):.1%}"


def compare_two_with_one(
    kitbound: Kitbound, hard: list[Baseline], options: argparse.Namespace
) -> None:
    rows: list[Row] = []
    speed_ups, node_ratios = [], []
    for instance, alone in hard:
        paired = solve_again(kitbound, instance, 2, options)
        speed_ups.append(alone.own_seconds / paired.own_seconds)
        node_ratios.append(node_ratio(paired, alone))
        rows.append(
            {
                "Instance": f"`{instance.name}`",
                "One thread": proof_time(alone),
                "Two threads": proof_time(paired),
                "Speed-up": ratio(speed_ups[-1]),
                "Node growth": growth(node_ratios[-1]),
                **{
                    part.capitalize(): thread_time_share(paired, part, 2)
                    for part in ("serial", "tuning", "idle")
                },
            }
        )
    print_table(
        f"Proofs that take one thread {options.hard_seconds:g} to {options.time_limit:g} s. "
        f"Geometric means: speed-up {geometric_mean(speed_ups, ratio)}, "
        f"node growth {geometric_mean(node_ratios, growth)}. "
        "The last three columns are shares of both threads' time together.",
        rows,
    )


def oversubscribe(kitbound: Kitbound, baseline: Baseline, options: argparse.Namespace) -> None:
    instance, alone = baseline
    rows = []
    for threads in THREAD_COUNTS:
        result = solve_again(kitbound, instance, threads, options)
        rows.append(
            {
                "Threads": threads,
                "Time": proof_time(result),
                "Node growth": growth(node_ratio(result, alone)),
            }
        )
    print_table(
        f"`{instance.name}`, which takes one thread {proof_time(alone)} and {alone.nodes:,} nodes:",
        rows,
    )
