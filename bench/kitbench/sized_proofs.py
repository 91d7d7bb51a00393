"""Long proofs of fixed instances, and the memory that they take."""

import json
from dataclasses import dataclass

from kitbench.kitbound import Kitbound
from kitbench.plant_results import generate_plant
from kitbench.processes import BenchmarkError

LEE = "--family lee --machines 6 --due-range 0.2"
PLANT = "--machines 3 --tardiness-factor 0.6 --stations 2 --setup-families 5"
PROOFS = {
    "Completion time, 42 jobs": "--family framinan --machines 8 --jobs 42 --seed 214",
    "Tight due dates, 70 jobs": f"{LEE} --tardiness-factor 0.8 --jobs 70 --seed 519",
    "From the back, 84 jobs": f"{LEE} --tardiness-factor 0.5 --jobs 84 --seed 3",
    "Stations and changeovers, 36 jobs": f"{PLANT} --jobs 36 --seed 1",
}
LONGER_PROOFS = {
    "Tight due dates, 80 jobs": f"{LEE} --tardiness-factor 0.8 --jobs 80 --seed 519",
}
MEBIBYTE = 1 << 20


@dataclass(frozen=True)
class Proof:
    optimum: int | None  # unless the time ran out
    seconds: float
    peak_bytes: int
    nodes: int
    statistics: dict[str, int]

    def agrees_with(self, other: "Proof") -> None:
        if None not in (self.optimum, other.optimum) and self.optimum != other.optimum:
            raise BenchmarkError(f"two optima: {self.optimum} and {other.optimum}")


def solve_arguments(kitbound: Kitbound, recipe: str, time_limit: float) -> list[str]:
    """Their files last until the next call."""
    jobs, shop = generate_plant(kitbound, recipe)
    quiet = ["--json", "--stats", "--quiet"]
    return ["solve", str(jobs), "--shop", str(shop), *quiet, f"--time-limit={time_limit:f}"]


def proof_from(output: str, seconds: float, peak_bytes: int) -> Proof:
    answer = json.loads(output)
    optimum = answer["value"] if answer["status"] == "optimal" else None
    return Proof(optimum, seconds, peak_bytes, answer["nodes"], answer["statistics"])


def prove(kitbound: Kitbound, arguments: list[str], threads: int) -> Proof:
    return proof_from(*kitbound.run_weighed([kitbound.program, *arguments, f"--threads={threads}"]))


def megabytes(count: int) -> str:
    return f"{count // MEBIBYTE:,} MB"
