"""What the functions return. The fields are the keys of the command's JSON."""

from __future__ import annotations

import base64
import datetime
import enum
import functools
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from kitbound import _core
from kitbound._plans import job_rows, operation_rows, parse_plan
from kitbound._rows import Number, Rows, parse_json

_ROUGH_FIGURES = ("mean", "worst", "percent", "seconds")


class Format(enum.IntEnum):
    """The values of kb_format that the package asks for."""

    TEXT = 0
    JSON = 1
    SVG = 4


class Proven(NamedTuple):
    """What a certificate proves: the optimum lies between the two numbers."""

    objective: str
    lower_bound: Number
    value: Number

    @property
    def status(self) -> Literal["optimal", "feasible"]:
        """Whether the two numbers meet, in the words of `Result.status`."""
        return "optimal" if self.lower_bound == self.value else "feasible"


class Chart(str):
    """A Gantt chart as the text of an SVG file. A notebook shows it as a picture."""

    def _repr_svg_(self) -> str:
        return self[self.index("<svg") :]

    def _repr_html_(self) -> str:
        # As an image, so that its styles stay out of the page.
        encoded = base64.b64encode(self.encode()).decode()
        return f'<img alt="Gantt chart" src="data:image/svg+xml;base64,{encoded}">'

    def __repr__(self) -> str:
        return "<kitbound.Chart>"


class Drawings:
    """A result's text and chart, which are made only if they are looked at or pickled."""

    def __init__(self, handle: _core.Handle) -> None:
        self._handle: _core.Handle | None = handle
        self._made: dict[Format, str] = {}

    def get(self, kind: Format) -> str:
        handle = self._handle
        if kind not in self._made and handle is not None:
            self._made[kind] = _core.write(handle, kind).decode(errors="replace")
        return self._made[kind]

    def detach(self) -> None:
        """Makes the text and the chart, and lets go of the library's result."""
        self.get(Format.TEXT)
        self.get(Format.SVG)
        self._handle = None

    def __getstate__(self) -> dict[str, object]:
        self.detach()
        return self.__dict__


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """A schedule, with a proven lower bound. Printing it gives the command's report.

    Costs and times are exact: an int, or else a Decimal.
    """

    status: Literal["optimal", "feasible", "infeasible", "unknown"]
    value: Number | None
    """The schedule's cost, or None without a schedule."""
    lower_bound: Number
    """Proven: no schedule costs less."""
    gap: float | None
    """Between the value and the bound, as a fraction: 0.05 is 5%."""
    sequence: list[str] = field(default_factory=list)
    """The jobs in the order to make them. Empty for a job shop."""
    finishes: list[Number] = field(default_factory=list)
    objective: str
    method: str
    stopped_by: Literal["finished", "time-limit", "node-limit", "gap", "interrupt"]
    nodes: int
    seconds: float
    threads: int
    notes: list[str]
    file: str | None = None
    unit: str | None = None
    special_case: str | None = None
    same_order: bool = False
    """The status and the bound are those among schedules with one order on all machines."""
    limited_by_memory: bool = False
    reason: str | None = None
    """Why there is no schedule. The next three name the culprits."""
    late_product: str | None = None
    overloaded_machine: str | None = None
    conflict: list[str] = field(default_factory=list)
    statistics: dict[str, int] = field(default_factory=dict)
    _head_json: bytes = field(compare=False)
    _plan_json: bytes
    """The schedule and all that follows it, which is parsed only if it is looked at."""
    _drawings: Drawings = field(compare=False)

    @functools.cached_property
    def _plan(self) -> dict[str, Any]:
        return parse_plan(b"{" + self._plan_json)

    @functools.cached_property
    def schedule(self) -> Rows:
        """The job, machine, start, end and latest start of every operation.

        A row also has its station among several, and the sheet's other columns.
        """
        return operation_rows(self._plan)

    @functools.cached_property
    def jobs(self) -> Rows:
        """Each job's finish, lateness and cost, with the sheet's other columns."""
        return job_rows(self._plan)

    @property
    def summary(self) -> dict[str, Any] | None:
        """The late jobs and their causes, the loads, and the same figures for other orders."""
        return self._plan.get("summary")

    @property
    def assembly_name(self) -> str | None:
        """The sheet's own name for the machine "assembly"."""
        return self._plan.get("assembly_name")

    @property
    def moved(self) -> list[str] | None:
        """The jobs whose finish differs from that in `previous`, or None without one."""
        return self._plan.get("moved")

    @property
    def promise(self) -> Number | None:
        """The finish that `kitbound.promise` has found. The next four say more about it."""
        return self._plan.get("promise")

    @property
    def promise_at(self) -> datetime.datetime | None:
        return self._plan.get("promise_at")

    @property
    def promise_is_proven(self) -> bool | None:
        return self._plan.get("promise_is_proven")

    @property
    def promise_bound(self) -> Number | None:
        """Proven: any earlier finish hurts another job."""
        return self._plan.get("promise_bound")

    @property
    def earlier_dates(self) -> Rows:
        """Ever earlier finishes, each with its extra cost and the jobs that it hurts."""
        return Rows(self._plan.get("earlier_dates", ()))

    @property
    def gantt(self) -> Chart:
        """The schedule as a Gantt chart."""
        return Chart(self._drawings.get(Format.SVG))

    def __str__(self) -> str:
        return self._drawings.get(Format.TEXT).rstrip("\n")

    def __repr__(self) -> str:
        return (
            f"<kitbound.{type(self).__name__}: {self.status}, {self.objective} {self.value}, "
            f"lower bound {self.lower_bound}>"
        )


@dataclass(frozen=True, kw_only=True, repr=False)
class Comparison(Result):
    """The best schedule of all, and how far each method and sequence is from optimal."""

    results: Rows
    """A row for each method and sequence, with its value and the proven range of its excess."""
    skipped: list[str]
    """The methods that a limit kept from starting."""
    unscheduled: list[str]
    """The methods and sequences that miss a hard deadline."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Study:
    """How far methods are from optimal over many instances. Printing it gives a table."""

    methods: Rows
    """A row for each method: how often it is optimal, and its mean and worst proven distance."""
    files: Rows
    """A row for each instance, with its best cost and order, its bound and the search's effort."""
    runs: Rows
    """A row for each run of a method, and each sequence, on each instance."""
    groups: Rows = field(default_factory=Rows)
    """With `group_by`: the rows of `methods` again, for each group."""
    _text: str = field(compare=False)

    def __repr__(self) -> str:
        return self._text


def _convert(rows: Iterable[dict[str, Any]], keys: Iterable[str], to: Callable[[Any], Any]) -> None:
    for key in keys:
        for row in rows:
            if row[key] is not None:
                row[key] = to(row[key])


def result_of(handle: _core.Handle) -> Result:
    head, key, rest = _core.write(handle, Format.JSON).partition(b',"schedule":[')
    fields = parse_json(head + b"}")
    _convert([fields], ("gap", "seconds"), float)
    fields.update(_head_json=head + b",", _plan_json=key[1:] + rest, _drawings=Drawings(handle))
    if "results" not in fields:
        return Result(**fields)
    fields["results"] = Rows(fields["results"])
    _convert(fields["results"], ("seconds",), float)
    return Comparison(**fields)


def _flattened(row: dict[str, Any]) -> dict[str, Any]:
    """Moves the user's own columns up beside ours, which none of them may hide."""
    group, own = row.pop("group", {}), row.pop("columns", {})

    def named(cells: dict[str, str]) -> dict[str, object]:
        return {f"{name} (table)" if name in row else name: cell for name, cell in cells.items()}

    return named(group) | row | named(own)


def study_of(handle: _core.Handle) -> Study:
    written = parse_json(_core.write(handle, Format.JSON))
    for rows in written.values():
        keys = rows[0] if rows else ()
        _convert(rows, [key for key in keys if key.startswith(_ROUGH_FIGURES)], float)
    tables = {key: Rows(map(_flattened, rows)) for key, rows in written.items()}
    text = _core.write(handle, Format.TEXT).decode(errors="replace")
    return Study(**tables, _text=text.rstrip("\n"))
