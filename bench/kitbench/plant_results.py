"""Solves a plant with kitbound, and checks what it and its peers claim."""

import itertools
import json
from pathlib import Path

from kitbench.kitbound import Kitbound
from kitbench.plant import Placing, read_plant
from kitbench.processes import BenchmarkError, run_timed
from kitbench.results import Result


def generate_plant(kitbound: Kitbound, recipe: str) -> tuple[Path, Path]:
    """The files of the jobs and of the shop, which last until the next call."""
    for part in ("jobs", "shop", "changeovers"):
        text = run_timed([kitbound.program, "generate", *recipe.split(), "--part", part])[0]
        (kitbound.folder / f"{part}.csv").write_text(text)
    return kitbound.folder / "jobs.csv", kitbound.folder / "shop.csv"


def solve_exactly(
    kitbound: Kitbound, jobs: Path, shop: Path, threads: int, limit: float, *more: str
) -> Result:
    options = f"--json --quiet --threads {threads} --time-limit {limit:f}".split()
    output, seconds = run_timed(
        [kitbound.program, "solve", str(jobs), "--shop", str(shop), *options, *more]
    )
    answer = json.loads(output)
    plant = read_plant(jobs, shop)
    placings = {
        (entry["job"], entry["machine"]): Placing(entry["start"], entry.get("station", 1) - 1)
        for entry in answer["schedule"]
    }
    cost = plant.cost({each: placings[each.name, each.machine] for each in plant.operations})
    if cost != answer["value"]:
        raise BenchmarkError(f"kitbound claims {answer['value']} for a plan that costs {cost}")
    order = answer.get("sequence", [])
    return Result("exact", order, cost, answer["lower_bound"], answer["seconds"], seconds)


def compare_bounds(name: str, results: list[Result]) -> None:
    for one, other in itertools.permutations(results, 2):
        if other.value is not None and one.lower_bound > other.value:
            raise BenchmarkError(f"{name}: {one.solver} has a false bound")
