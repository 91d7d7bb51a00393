"""Proves every optimum of the reference set again, and has each proof checked."""

import argparse
from collections import defaultdict
from pathlib import Path

from kitbench.families import ALLAHVERDI_DESIGN, FRAMINAN, LEE
from kitbench.kitbound import Kitbound
from kitbench.options import add_count, add_threads, add_time_limit
from kitbench.reference_files import FOLDER, check_certificate, group_of, rows_of, save
from kitbench.report import print_table, proof_columns
from kitbench.results import Instance, Result

OPTIMA = FOLDER / "optima.csv"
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


def prove(kitbound: Kitbound, instance: Instance, options: argparse.Namespace) -> Result:
    certificate = kitbound.folder / "certificate"
    result = kitbound.solve(instance, options.threads, options.time_limit, certificate=certificate)
    check_certificate(kitbound, f"Verified: optimal at {result.value} ", instance.path, certificate)
    return result


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    rows = rows_of(options.optima, GROUPS if options.extend else [])
    proofs = defaultdict(list)
    for row in rows:
        group = group_of(row)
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
        save(options.optima, ["optimum", "sequence"], rows)
    print_table(
        "Every order costs its optimum, and every certificate holds. Times include writing it:",
        [{"Group": group, **proof_columns(results)} for group, results in proofs.items()],
    )
