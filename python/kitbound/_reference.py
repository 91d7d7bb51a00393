"""The reference set of proven optima."""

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
        return generate(name=self.name, **self.options)  # type: ignore[arg-type]


def _reference_of(row: dict[str, str]) -> Reference:
    words = row["options"].split()
    names = [word.removeprefix("--").replace("-", "_") for word in words[::2]]
    options = dict(zip(names, words[1::2], strict=True))
    return Reference(row["name"], options, int(row["optimum"]), row["sequence"].split())


def reference_set(*, family: str | None = None, jobs: int | None = None) -> list[Reference]:
    """Proven optima for the designs of three papers: "lee", "framinan" and "allahverdi"."""
    with Path(__file__).with_name("optima.csv").open(newline="") as file:
        everything = [_reference_of(row) for row in csv.DictReader(file)]
    chosen = [
        each
        for each in everything
        if family in (None, each.options["family"]) and jobs in (None, int(each.options["jobs"]))
    ]
    if not chosen:
        groups = dict.fromkeys(each.name.rpartition("-")[0] for each in everything)
        raise OptionError(
            f"there is no such reference instance; the groups are {', '.join(groups)}"
        )
    return chosen
