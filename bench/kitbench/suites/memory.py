"""Hard proofs with all the memory that they want, and with a part of it."""

import argparse
import json
from dataclasses import dataclass

from kitbench.kitbound import Kitbound
from kitbench.options import add_threads, add_time_limit
from kitbench.processes import BenchmarkError
from kitbench.report import Row, duration, print_table, ratio
from kitbench.suites.plants import generate

LEE = "--family lee --machines 6 --due-range 0.2"
PROOFS = {
    "Completion time, 42 jobs": "--family framinan --machines 8 --jobs 42 --seed 214",
    "Tight due dates, 70 jobs": f"{LEE} --tardiness-factor 0.8 --jobs 70 --seed 519",
    "From the back, 84 jobs": f"{LEE} --tardiness-factor 0.5 --jobs 84 --seed 3",
    "Stations and changeovers, 36 jobs": "--jobs 36 --machines 3 --tardiness-factor 0.6 "
    "--stations 2 --setup-families 5 --seed 1",
}
SHARES = {"Half of that": 2, "A quarter": 4}
MEBIBYTE = 1 << 20


@dataclass(frozen=True)
class Proof:
    optimum: int | None  # unless the time ran out
    seconds: float
    peak_bytes: int
    disk_bytes: int


def add_options(parser: argparse.ArgumentParser) -> None:
    add_threads(parser)
    add_time_limit(parser, 60)


def prove(kitbound: Kitbound, command: list[str]) -> Proof:
    output, seconds, peak = kitbound.run_weighed(command)
    answer = json.loads(output)
    optimum = answer["value"] if answer["status"] == "optimal" else None
    return Proof(optimum, seconds, peak, answer["statistics"]["disk-bytes"])


def compared(limited: Proof, whole: Proof) -> str:
    if limited.optimum is None:
        return "not proven"
    if whole.optimum not in (None, limited.optimum):
        raise BenchmarkError(f"two optima: {whole.optimum} and {limited.optimum}")
    return f"{ratio(limited.seconds / whole.seconds)} ({limited.disk_bytes // MEBIBYTE:,} MB)"


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    rows: list[Row] = []
    for name, recipe in PROOFS.items():
        jobs, shop = generate(kitbound, recipe)
        command = [kitbound.program, "solve", str(jobs), "--shop", str(shop), "--json", "--stats"]
        command += [
            "--quiet",
            f"--threads={options.threads}",
            f"--time-limit={options.time_limit:f}",
        ]
        whole = prove(kitbound, command)
        row = {
            "Proof": name,
            "Time": duration(whole.seconds) if whole.optimum is not None else "not proven",
            "Peak memory": f"{whole.peak_bytes // MEBIBYTE} MB",
        }
        for title, parts in SHARES.items():
            limit = f"--memory-limit={whole.peak_bytes // parts}"
            row[title] = compared(prove(kitbound, [*command, limit]), whole)
        rows.append(row)
    print_table("Times under a limit, and in brackets all that was written to disk:", rows)
