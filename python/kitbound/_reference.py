"""The reference set: proven optima, and the best that is known of larger instances."""

from __future__ import annotations

import csv
from pathlib import Path
from typing import NamedTuple

from kitbound._errors import OptionError
from kitbound._instances import Instance, generate


class Reference(NamedTuple):
    """A generated instance with its proven optimum, under the instance's default objective."""

    name: str
    options: dict[str, str]
    """For `generate`."""
    optimum: int
    sequence: list[str]
    """One order that costs the optimum."""

    def instance(self) -> Instance:
        """Generates it, under this name."""
        return _generated(self.name, self.options)


class BestKnown(NamedTuple):
    """A generated instance with the best order known for it, and a proven lower bound."""

    name: str
    options: dict[str, str]
    """For `generate`."""
    value: int
    lower_bound: int
    sequence: list[str]
    """One order that costs the value."""

    def instance(self) -> Instance:
        """Generates it, under this name."""
        return _generated(self.name, self.options)


def _generated(name: str, options: dict[str, str]) -> Instance:
    return generate(name=name, **options)  # type: ignore[arg-type]


def _options_of(row: dict[str, str]) -> dict[str, str]:
    words = (option.strip().partition(" ") for option in row["options"].split("--")[1:])
    return {name.replace("-", "_"): value or "yes" for name, _, value in words}


def _rows_in(file_name: str, family: str | None, jobs: int | None) -> list[dict[str, str]]:
    """A row's name is its family, its number of jobs and a number of its own."""
    with Path(__file__).with_name(file_name).open(newline="") as file:
        named = [(row["name"].rsplit("-", 2), row) for row in csv.DictReader(file)]
    chosen = [
        row for name, row in named if family in (None, name[0]) and jobs in (None, int(name[1]))
    ]
    if not chosen:
        groups = dict.fromkeys(f"{name[0]}-{name[1]}" for name, _ in named)
        raise OptionError(
            f"there is no such reference instance; the groups are {', '.join(groups)}"
        )
    return chosen


def reference_set(*, family: str | None = None, jobs: int | None = None) -> list[Reference]:
    """Proven optima for the designs of three papers: "lee", "framinan" and "allahverdi"."""
    return [
        Reference(row["name"], _options_of(row), int(row["optimum"]), row["sequence"].split())
        for row in _rows_in("optima.csv", family, jobs)
    ]


def best_known(*, family: str | None = None, jobs: int | None = None) -> list[BestKnown]:
    """The same designs at up to 120 jobs, and richer shops such as "stations". Many are open."""
    return [
        BestKnown(
            row["name"],
            _options_of(row),
            int(row["value"]),
            int(row["lower_bound"]),
            row["sequence"].split(),
        )
        for row in _rows_in("best-known.csv", family, jobs)
    ]
