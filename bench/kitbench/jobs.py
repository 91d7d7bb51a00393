"""Generated assembly files, read and costed without any solver's help."""

import csv
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from kitbench.processes import BenchmarkError


@dataclass(frozen=True)
class Job:
    name: str
    weight: int
    due: int  # 0 if the file has none, which makes tardiness the completion time
    components: list[int]  # with their setups
    setup: int
    assembly: int
    parts_ready: int
    deadline: float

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
            parts_ready=int(row.get("parts_ready") or 0),
            deadline=float(row.get("must_finish_by") or "inf"),
        )
        for row in read_rows(path)
    ]


def times_by_machine(jobs: list[Job]) -> list[tuple[int, ...]]:
    """For each component machine, its time for each job."""
    return list(zip(*(job.components for job in jobs), strict=True))


def sequence_cost(
    sequence: list[Job], objective: str | None = None, busy_until: Mapping[str, int] | None = None
) -> int:
    """By default the weighted tardiness."""
    busy = busy_until or {}
    loads = [busy.get(f"m{k + 1}", 0) for k in range(len(sequence[0].components))]
    end = busy.get("assembly", 0)
    lateness = []
    for job in sequence:
        loads = [load + time for load, time in zip(loads, job.components, strict=True)]
        end = max([end + job.setup, job.parts_ready, *loads]) + job.assembly
        if end > job.deadline:
            raise BenchmarkError(f"{job.name} misses its hard deadline")
        lateness.append((job.weight, end - job.due))
    return {
        None: sum(weight * max(0, late) for weight, late in lateness),
        "makespan": end,
        "max-lateness": max(late for _, late in lateness),
        "late-jobs": sum(late > 0 for _, late in lateness),
        "weighted-late-jobs": sum(weight for weight, late in lateness if late > 0),
    }[objective]
