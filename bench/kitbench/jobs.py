"""Generated assembly files, read and costed without any solver's help."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Job:
    name: str
    weight: int
    due: int  # 0 if the file has none, which makes tardiness the completion time
    components: list[int]  # with their setups
    setup: int
    assembly: int

    @property
    def span(self) -> int:
        """How long the job holds the assembly machine."""
        return self.setup + self.assembly


def read_rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text().splitlines()))


def read_jobs(path: Path) -> list[Job]:
    return [
        Job(
            name=row["job"],
            weight=int(row.get("weight", 1)),
            due=int(row.get("due", 0)),
            components=[
                int(row[column]) + int(row.get(f"{column}_setup", 0))
                for column in row
                if re.fullmatch(r"m\d+", column)
            ],
            setup=int(row.get("assembly_setup", 0)),
            assembly=int(row["assembly"]),
        )
        for row in read_rows(path)
    ]


def times_by_machine(jobs: list[Job]) -> list[tuple[int, ...]]:
    """For each component machine, its time for each job."""
    return list(zip(*(job.components for job in jobs), strict=True))


def sequence_cost(sequence: list[Job]) -> int:
    loads = [0] * len(sequence[0].components)
    end = cost = 0
    for job in sequence:
        loads = [load + time for load, time in zip(loads, job.components, strict=True)]
        end = max([end + job.setup, *loads]) + job.assembly
        cost += job.weight * max(0, end - job.due)
    return cost
