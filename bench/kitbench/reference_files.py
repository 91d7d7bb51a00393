"""The two files of the reference set."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

from kitbench.families import Family
from kitbench.jobs import read_rows
from kitbench.kitbound import Kitbound
from kitbench.processes import BenchmarkError, run_timed

FOLDER = Path(__file__).resolve().parents[2] / "reference"

# The family, the jobs, and the instances of each class. No hard instance is left out of a group.
Group = tuple[Family, int, int]
Row = dict[str, str]


def rows_of(path: Path, groups: Iterable[Group]) -> list[Row]:
    """The file's rows, then a name and options for each instance of the groups that it lacks."""
    rows = read_rows(path)
    known = {row["name"] for row in rows}
    designed = (
        {"name": f"{family.name.lower()}-{jobs}-{number:03}", "options": recipe}
        for family, jobs, count in groups
        for number, recipe in enumerate(family.recipes(jobs, count * len(family.classes)), 1)
    )
    return rows + [row for row in designed if row["name"] not in known]


def group_of(row: Row) -> str:
    return row["name"].rpartition("-")[0]


def save(path: Path, columns: Sequence[str], rows: Iterable[Row]) -> None:
    """Leaves out the rows that have not been solved."""
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, ["name", "options", *columns], lineterminator="\n")
        writer.writeheader()
        writer.writerows(row for row in rows if "sequence" in row)


def check_certificate(kitbound: Kitbound, claim: str, *arguments: str | Path) -> None:
    """`arguments` are those of `kitbound verify`, whose verdict must hold the claim."""
    verdict = run_timed([kitbound.program, "verify", *map(str, arguments)])[0]
    if claim not in verdict:
        raise BenchmarkError(f"{arguments[0]} has no proof of '{claim}'. {verdict}")
