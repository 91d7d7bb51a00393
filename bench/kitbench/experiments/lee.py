"""Tables 1 to 5 of Lee (2020). The files in lee_tables/ hold the paper's design and figures."""

import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from kitbench.families import LEE_LEVELS, Family, lee_classes
from kitbench.jobs import read_rows
from kitbench.kitbound import Kitbound
from kitbench.methods import LEE_RULES
from kitbench.report import Row, beside, duration, print_table, proven_count, ratio, three_digits
from kitbench.results import Instance, Result
from kitbench.trials import run_trials

REPLICATES = 20
# By the number of jobs. With these, Table 1 takes under an hour and not several days.
FEWER_REPLICATES = {13: 3, 15: 2}
MOST_JOBS_WITHOUT = 13  # as in the paper
MOST_JOBS_WITHOUT_9 = 11
SEARCH_SECONDS = 1200
WITHOUT = " without"  # ends the names of Table 1's second half, which has no dominance properties
WITHOUT_9 = " without Property 9"  # the property that accounts for the difference from the paper
SAVINGS = {"Nodes without, over those with": "", "The same, with all but Property 9": WITHOUT_9}

Figures = dict[str, float]  # one row of a table in the paper
Outcome = dict[str, Result]  # one instance's results, by method


@dataclass(frozen=True)
class Cell:
    paper: Figures
    outcomes: list[Outcome]


def solve_by_lee(kitbound: Kitbound, instance: Instance, *more: str) -> Result:
    return kitbound.solve(instance, 1, SEARCH_SECONDS, "lee", with_statistics=True, more=more)


def search(kitbound: Kitbound, instance: Instance) -> Outcome:
    return {"lee": solve_by_lee(kitbound, instance)}


def search_with_switches(kitbound: Kitbound, instance: Instance) -> Outcome:
    jobs = len(read_rows(instance.path))
    outcome = search(kitbound, instance)
    if jobs <= MOST_JOBS_WITHOUT:
        outcome[f"lee{WITHOUT}"] = solve_by_lee(kitbound, instance, "--without", "properties")
    if jobs <= MOST_JOBS_WITHOUT_9:
        outcome[f"lee{WITHOUT_9}"] = solve_by_lee(kitbound, instance, "--without", "property-9")
    return outcome


def construct(kitbound: Kitbound, instance: Instance) -> Outcome:
    return {rule: run_trials(kitbound, [instance], rule)[0].result for rule in LEE_RULES}


def search_columns(cells: Sequence[Cell], half: str = "") -> Row:
    results = [outcome[f"lee{half}"] for cell in cells for outcome in cell.outcomes]
    nodes = [result.statistics["nodes-generated"] for result in results]
    seconds = [result.own_seconds for result in results]

    def column(
        name: str,
        ours: Sequence[float],
        pool: Callable[[Sequence[float]], float],
        show: Callable[[float], str],
    ) -> Row:
        theirs = pool([cell.paper[name + half] for cell in cells])
        return {name + half: beside(pool(ours), theirs, show)}

    return {
        f"Proven{half}": proven_count(results),
        **column("Mean nodes", nodes, statistics.fmean, three_digits),
        **column("Most nodes", nodes, max, three_digits),
        **column("Mean time", seconds, statistics.fmean, duration),
        **column("Longest time", seconds, max, duration),
    }


def cells_with(cells: Sequence[Cell], variant: str) -> list[Cell]:
    return [cell for cell in cells if f"lee{variant}" in cell.outcomes[0]]


def saving(all_cells: Sequence[Cell], variant: str) -> str:
    """How many times fewer nodes the variant has than the search without any property."""
    cells = cells_with(cells_with(all_cells, WITHOUT), variant)
    if not cells:
        return "-"

    def nodes(half: str) -> int:
        results = (outcome[f"lee{half}"] for cell in cells for outcome in cell.outcomes)
        return sum(result.statistics["nodes-generated"] for result in results)

    def papers_nodes(half: str) -> float:
        return sum(cell.paper[f"Mean nodes{half}"] for cell in cells)

    return beside(nodes(WITHOUT) / nodes(variant), papers_nodes(WITHOUT) / papers_nodes(""), ratio)


def both_halves(cells: Sequence[Cell]) -> Row:
    """The second half leaves out the cells that have none."""
    first = search_columns(cells)
    doubled = cells_with(cells, WITHOUT)
    second = (
        search_columns(doubled, WITHOUT) if doubled else {name + WITHOUT: "-" for name in first}
    )
    return {**first, **second, **{name: saving(cells, each) for name, each in SAVINGS.items()}}


def error_and_win(outcome: Outcome, rule: str) -> tuple[float, bool]:
    """Equation 45, and whether the rule is the best of the four."""
    bound = outcome[rule].lower_bound  # a rule reports max(LB1, LB2, LB3)
    above = {name: (result.value or 0) - bound for name, result in outcome.items()}
    worst = max(above.values())
    return above[rule] / worst if worst else 0, above[rule] == min(above.values())


def rule_columns(cells: Sequence[Cell]) -> Row:
    columns = {}
    paper_instances = sum(REPLICATES * len(family_of(cell.paper).classes) for cell in cells)
    for rule in LEE_RULES:
        scores = [error_and_win(outcome, rule) for cell in cells for outcome in cell.outcomes]
        columns[f"`{rule}` error"] = beside(
            statistics.fmean(error for error, _ in scores),
            statistics.fmean(cell.paper[f"{rule} error"] for cell in cells),
            "{:.2f}".format,
        )
        columns[f"`{rule}` best"] = beside(
            statistics.fmean(wins for _, wins in scores),
            sum(cell.paper[f"{rule} best"] for cell in cells) / paper_instances,
            "{:.0%}".format,
        )
    return columns


@dataclass(frozen=True)
class Table:
    number: int
    subject: str
    axes: tuple[str, str]
    solve: Callable[[Kitbound, Instance], Outcome]
    columns: Callable[[Sequence[Cell]], Row]
    quick_replicates: int
    quick_most_jobs: int


BY_SIZE = ("Jobs", "Machines")
BY_DUE_DATES = ("RDD", "TF")
TABLES = [
    Table(1, "the search", BY_SIZE, search_with_switches, both_halves, 3, 11),
    Table(2, "the search at 9 jobs, 2 machines", BY_DUE_DATES, search, search_columns, 20, 9),
    Table(3, "the rules", BY_SIZE, construct, rule_columns, 2, 15),
    Table(4, "the rules at 9 jobs, 2 machines", BY_DUE_DATES, construct, rule_columns, 20, 9),
    Table(5, "the rules on large instances", BY_SIZE, construct, rule_columns, 1, 270),
]


def family_of(paper: Figures) -> Family:
    factors, spreads = ([paper[key]] if key in paper else LEE_LEVELS for key in ("TF", "RDD"))
    return Family("Lee", lee_classes([int(paper["Machines"])], factors, spreads))


def run(kitbound: Kitbound, quick: bool) -> None:
    for table in TABLES:
        cells = measure(kitbound, table, quick)
        print_table(
            f"Lee's Table {table.number}, {table.subject}, "
            f"on {sum(len(cell.outcomes) for cell in cells):,} instances:",
            [
                {**dict(zip(table.axes, labels, strict=True)), **table.columns(members)}
                for labels, members in group(cells, table.axes, quick).items()
            ],
        )


def measure(kitbound: Kitbound, table: Table, quick: bool) -> list[Cell]:
    cells = []
    replicates = table.quick_replicates if quick else REPLICATES
    for row in read_rows(Path(__file__).parent / "lee_tables" / f"table{table.number}.csv"):
        paper = {name: float(figure) for name, figure in row.items() if figure}
        jobs, family = int(paper["Jobs"]), family_of(paper)
        if not quick or jobs <= table.quick_most_jobs:
            fewer = FEWER_REPLICATES if table.solve is search_with_switches else {}
            count = fewer.get(jobs, replicates) * len(family.classes)
            instances = kitbound.generate(family, jobs, count)
            cells.append(Cell(paper, [table.solve(kitbound, each) for each in instances]))
    return cells


def group(
    cells: Sequence[Cell], axes: tuple[str, str], margins_only: bool
) -> dict[tuple[str, ...], list[Cell]]:
    """The paper's rows, then those rows pooled over either axis and over both."""
    groups: dict[tuple[str, ...], list[Cell]] = {}
    margins = [axes[:1], axes[1:], ()]
    for kept in margins if margins_only else [axes, *margins]:
        for cell in cells:
            labels = tuple(f"{cell.paper[axis]:g}" if axis in kept else "all" for axis in axes)
            groups.setdefault(labels, []).append(cell)
    return groups
