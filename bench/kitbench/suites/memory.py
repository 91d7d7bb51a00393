"""Hard proofs with all the memory that they want, and with a part of it."""

import argparse

from kitbench.kitbound import Kitbound
from kitbench.options import add_threads, add_time_limit
from kitbench.report import Row, duration, print_table, ratio
from kitbench.sized_proofs import PROOFS, Proof, megabytes, prove, solve_arguments

SHARES = {"Half of that": 2, "A quarter": 4}


def add_options(parser: argparse.ArgumentParser) -> None:
    add_threads(parser)
    add_time_limit(parser, 60)


def compared(limited: Proof, whole: Proof) -> str:
    limited.agrees_with(whole)
    if limited.optimum is None:
        return "not proven"
    on_disk = megabytes(limited.statistics["disk-bytes"])
    return f"{ratio(limited.seconds / whole.seconds)} ({on_disk})"


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    rows: list[Row] = []
    for name, recipe in PROOFS.items():
        arguments = solve_arguments(kitbound, recipe, options.time_limit)
        whole = prove(kitbound, arguments, options.threads)
        row = {
            "Proof": name,
            "Time": duration(whole.seconds) if whole.optimum is not None else "not proven",
            "Peak memory": megabytes(whole.peak_bytes),
        }
        for title, parts in SHARES.items():
            limit = f"--memory-limit={whole.peak_bytes // parts}"
            row[title] = compared(prove(kitbound, [*arguments, limit], options.threads), whole)
        rows.append(row)
    print_table("Times under a limit, and in brackets all that was written to disk:", rows)
