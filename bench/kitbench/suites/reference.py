"""Proves every optimum of the reference set again, and has each proof checked."""

import argparse
import csv
from collections import defaultdict
from pathlib import Path

from kitbench.families import ALLAHVERDI_DESIGN, FRAMINAN, LEE
from kitbench.jobs import read_rows
from kitbench.kitbound import Kitbound
from kitbench.options import add_count, add_threads, add_time_limit
from kitbench.processes import BenchmarkError, run_timed
from kitbench.report import print_table, proof_columns
from kitbench.results import Instance, Result

OPTIMA = Path(__file__).resolve().parents[3] / "reference" / "optima.csv"
# The family, the jobs, and the instances of each class. No hard instance is left out of a group.
GROUPS = [
    (LEE, 15, 2),
    (LEE, 20, 2),
    (LEE, 30, 2),
    (LEE, 40, 1),
    (LEE, 50, 1),
    (FRAMINAN, 20, 30),
    (FRAMINAN, 30, 5),
    (ALLAHVERDI_DESIGN, 20, 1),
    (ALLAHVERDI_DESIGN, 30, 1),
]


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--optima", type=Path, default=OPTIMA, metavar="FILE", help="the set")
    parser.add_argument("--extend", action="store_true", help="add the instances that it lacks")
    add_count(parser, "--most-jobs", 50, "pass over larger instances")
    add_threads(parser)
    add_time_limit(parser, 1800)


def designed_rows() -> list[dict[str, str]]:
    return [
        {"name": f"{family.name.lower()}-{jobs}-{number:03}", "options": recipe}
        for family, jobs, count in GROUPS
        for number, recipe in enumerate(family.recipes(jobs, count * len(family.classes)), 1)
    ]


def prove(kitbound: Kitbound, instance: Instance, options: argparse.Namespace) -> Result:
    certificate = kitbound.folder / "certificate"
    result = kitbound.solve(instance, options.threads, options.time_limit, certificate=certificate)
    verdict = run_timed([kitbound.program, "verify", str(instance.path), str(certificate)])[0]
    certificate.unlink()
    if not verdict.startswith(f"Verified: optimal at {result.value} "):
        raise BenchmarkError(f"{instance.name} is not proven. {verdict}")
    return result


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    rows = read_rows(options.optima)
    if options.extend:
        known = {row["name"] for row in rows}
        rows += [row for row in designed_rows() if row["name"] not in known]
    proofs = defaultdict(list)
    for row in rows:
        group = row["name"].rpartition("-")[0]
        if int(group.rpartition("-")[2]) > options.most_jobs:
            continue
        instance = kitbound.generate_one(row["options"])
        if "optimum" in row:
            optimum = int(row["optimum"])
            instance.record(Result(row["name"], row["sequence"].split(), optimum, optimum, 0, 0))
        proof = prove(kitbound, instance, options)
        row.setdefault("optimum", str(proof.value))
        row.setdefault("sequence", " ".join(proof.sequence))
        proofs[group].append(proof)
    if options.extend:
        with options.optima.open("w", newline="") as file:
            writer = csv.DictWriter(
                file, ["name", "options", "optimum", "sequence"], lineterminator="\n"
            )
            writer.writeheader()
            writer.writerows(row for row in rows if "optimum" in row)
    print_table(
        "Every order costs its optimum, and every certificate holds. Times include writing it:",
        [{"Group": group, **proof_columns(results)} for group, results in proofs.items()],
    )
