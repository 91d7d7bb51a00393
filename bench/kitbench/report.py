"""Markdown tables and the figures in them."""

import math
import statistics
from collections.abc import Callable, Mapping, Sequence

from kitbench.results import Result

Row = Mapping[str, object]


def print_table(caption: str, rows: Sequence[Row]) -> None:
    """The keys of a row are the headings."""
    print(f"{caption}\n")
    if rows:
        print(f"| {' | '.join(rows[0])} |\n|{'---|' * len(rows[0])}")
        for row in rows:
            print(f"| {' | '.join(map(str, row.values()))} |")
    else:
        print("None.")
    print(flush=True)


def three_digits(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def duration(seconds: float) -> str:
    return f"{three_digits(seconds)} s" if seconds >= 1 else f"{three_digits(seconds * 1000)} ms"


def ratio(factor: float, is_lower_bound: bool = False) -> str:
    return f"{'at least ' if is_lower_bound else ''}{three_digits(factor)}x"


def geometric_mean(numbers: Sequence[float], show: Callable[[float], str]) -> str:
    return show(statistics.geometric_mean(numbers)) if numbers else "-"


def proven_count(results: Sequence[Result]) -> str:
    return f"{sum(result.proven for result in results)} of {len(results)}"


def proof_columns(results: Sequence[Result]) -> Row:
    seconds = [result.process_seconds for result in results]
    return {
        "Proven": proven_count(results),
        "Of cost 0": sum(result.value == 0 for result in results),
        "Median": duration(statistics.median(seconds)),
        "Slowest": duration(max(seconds)),
    }


def two_places(number: float) -> str:
    return f"{number:,.2f}"


def beside(ours: float, paper: float, show: Callable[[float], str] = two_places) -> str:
    return f"{show(ours)} ({show(paper)})"


def proven_range(least: float, most: float) -> str:
    """Rounded outwards, so that it stays true."""
    if least == most:
        return two_places(least)
    return (
        f"{two_places(math.floor(100 * least) / 100)} to {two_places(math.ceil(100 * most) / 100)}"
    )


def print_claim(claim: str, holds: bool) -> None:
    print(f"{claim}: {'holds' if holds else '**does not hold**'}.\n", flush=True)
