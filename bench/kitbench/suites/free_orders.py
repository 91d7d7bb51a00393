"""Shops where each machine has its own order, beside CP-SAT and a dispatch rule."""

import argparse
import random
from collections import Counter
from collections.abc import Callable

from kitbench.kitbound import Kitbound
from kitbench.options import add_threads, add_time_limit
from kitbench.plant import read_plant
from kitbench.plant_results import compare_bounds, solve_exactly
from kitbench.report import Row, duration, print_table
from kitbench.results import Result

# The text of the jobs' file and of the shop file, from the size and the tardiness factor.
Generator = Callable[[int, float], tuple[str, str]]


def table(header: str, rows: list[list[object]]) -> str:
    return "".join(f"{line}\n" for line in [header, *(",".join(map(str, row)) for row in rows)])


def draw_due(draw: random.Random, load: float, factor: float, lead: int) -> int:
    return lead + round(load * (1 - factor + draw.uniform(-0.3, 0.3)))


def works(orders: int, factor: float) -> tuple[str, str]:
    """Frames are cut, welded on two stations and painted in five colours. Panels are cut and edged.
    Three bays assemble eight products, and one bench tests them. Painting stops once."""
    draw = random.Random(orders)
    load = 55 * orders
    rows: list[list[object]] = []
    for job in range(orders):
        times = [draw.randint(5, 95) * share for share in (1, 2, 1, 1, 1, 3, 1)]
        due = draw_due(draw, load, factor, 400)
        release = draw.randint(0, due // 2) if draw.random() < 0.3 else 0
        families = [f"C{draw.randint(1, 5)}", 25, 60, f"P{draw.randint(1, 8)}", 30]
        rows.append([f"J{job + 1}", draw.choice([1, 1, 2, 5]), due, release, *times, *families])
    header = "job,weight,due,release,m1,m2,m3,m4,m5,assembly,m6"
    settings = ["route = m1,m2,m3", "route = m4,m5", "route = assembly,m6"]
    settings += ["count = m2=2,assembly=3", f"down = m3={load // 3}..{load // 3 + 120}"]
    details = "m3_family,m3_setup,m3_wait,assembly_family,assembly_setup"
    return table(f"{header},{details}", rows), "\n".join(settings)


def trees(operations: int, factor: float) -> tuple[str, str]:
    """Products of ten operations on eight machines."""
    draw = random.Random(operations)
    steps = [(draw.randint(1, 8), draw.randint(1, 40)) for _ in range(operations)]
    loads: Counter[int] = Counter()
    for machine, time in steps:
        loads[machine] += time
    rows: list[list[object]] = []
    for at, (machine, time) in enumerate(steps):
        parent = f"O{at - draw.randint(1, min(at % 10, 3))}" if at % 10 else ""
        costs = [draw_due(draw, max(loads.values()), factor, 60), draw.randint(1, 5)]
        rows.append([f"O{at}", parent, f"M{machine}", time, *(["", ""] if parent else costs)])
    return table("operation,parent,machine,duration,due,weight", rows), ""


SHOPS: list[tuple[str, Generator, list[int]]] = [
    ("A works, {:,} orders", works, [20, 60, 200]),
    ("A job shop, {:,} operations", trees, [100, 500, 5000]),
]


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--tardiness-factor", type=float, default=0.5, help="as in generate")
    add_threads(parser)
    add_time_limit(parser, 10)


def cost_and_bound(result: Result) -> str:
    return f"{'none' if result.value is None else f'{result.value:,}'} ({result.lower_bound:,})"


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    # Not at the top, so that the other suites need no OR-Tools.
    from kitbench.peers.cp_sat_plants import solve

    limits = options.threads, options.time_limit
    files = kitbound.folder / "jobs.csv", kitbound.folder / "works.shop"
    rows: list[Row] = []
    for title, generate, sizes in SHOPS:
        for size in sizes:
            for path, text in zip(files, generate(size, options.tardiness_factor), strict=True):
                path.write_text(text)
            plant = read_plant(*files)
            dispatched = plant.dispatch()
            ours = solve_exactly(kitbound, *files, *limits)
            alone, started = solve(plant, *limits), solve(plant, *limits, dispatched)
            compare_bounds(title.format(size), [ours, alone, started])
            one_order = (
                solve_exactly(kitbound, *files, *limits, "--same-order")
                if generate is works
                else None
            )
            rows.append(
                {
                    "Shop": title.format(size),
                    "`exact`": cost_and_bound(ours),
                    "Its gap": f"{ours.gap:.0%}",
                    "`--same-order`": f"{one_order.value:,}" if one_order else "-",
                    "Dispatch rule": f"{plant.cost(dispatched):,}",
                    "CP-SAT": cost_and_bound(alone),
                    "CP-SAT from that rule": cost_and_bound(started),
                }
            )
    print_table(
        f"Weighted tardiness, and in brackets the bound, after {duration(options.time_limit)} on "
        f"{options.threads} threads:",
        rows,
    )
