"""A certified proof in many short runs, beside an unbroken one."""

import argparse
import json

from kitbench.hard_proofs import (
    MOST_SLOWDOWN,
    Baseline,
    add_hardness,
    hard_instances,
    prove,
    whole_proof,
)
from kitbench.kitbound import Kitbound
from kitbench.options import add_count
from kitbench.processes import BenchmarkError, run_timed
from kitbench.report import Row, duration, print_table, ratio


def add_options(parser: argparse.ArgumentParser) -> None:
    add_hardness(parser, 3)
    add_count(parser, "--slices", 50, "each short run gets this fraction of the unbroken time")


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    print_table(
        "Whole processes of one thread:",
        [in_slices(kitbound, each, options.slices) for each in hard_instances(kitbound, options)],
    )


def in_slices(kitbound: Kitbound, baseline: Baseline, slices: int) -> Row:
    instance, alone = baseline
    certificate = kitbound.folder / f"{instance.path.stem}.cert"
    certifying = ["--certificate", str(certificate)]
    unbroken = prove([*whole_proof(kitbound, baseline), *certifying], alone)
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
        "Instance": f"`{instance.name}`",
        "Plain": duration(alone.process_seconds),
        "Certified": duration(unbroken.seconds),
        "Short runs": str(runs),
        "Their time": ratio(seconds / unbroken.seconds),
    }
