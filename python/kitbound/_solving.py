"""Solving, comparing with the optimum, and checking certificates."""

from __future__ import annotations

import contextlib
import functools
import io
import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast, overload

from kitbound import _core
from kitbound._errors import CertificateError, Interrupted, OptionError, warn_of
from kitbound._instances import Instance, Source, instance_of, is_source
from kitbound._options import (
    SHEET_KEYWORDS,
    FilePath,
    GapOptions,
    PromiseOptions,
    SolveOptions,
    VerifyOptions,
    given,
    settings_of,
)
from kitbound._outputs import OUTPUT_KEYWORDS, prepare_outputs, save_outputs
from kitbound._progress import ProgressCallback, listener_for, signal_pipe
from kitbound._results import Comparison, Proven, Result, Study, result_of, study_of
from kitbound._rows import Rows
from kitbound._tables import Table, csv_of, grid_of, is_table

if TYPE_CHECKING:
    from typing_extensions import Unpack

SequenceTable = FilePath | Table | Iterable[Mapping[str, Any]]

_Found = TypeVar("_Found")
# A shop file may set limits too, and the search checks its busy-until against the instance's.
_NOT_FOR_THE_SEARCH = (SHEET_KEYWORDS - {"shop", "busy_until"}) | {"quiet", *OUTPUT_KEYWORDS}


def _common_objective(instances: list[Instance], options: Mapping[str, Any]) -> str | None:
    objectives = {options.get("objective", instance.objective) for instance in instances}
    if len(objectives) > 1:
        raise OptionError("the instances were loaded with different objectives; pass one for all")
    return next(iter(objectives), None)


def _search(
    search: Callable[[_core.Request], _core.Outcome],
    instances: list[Instance],
    options: Mapping[str, Any],
    progress: ProgressCallback | None,
    seconds_spent: float,
) -> _core.Outcome:
    if progress is not None and not callable(progress):
        raise TypeError("progress must be a function, such as print")
    searching = {key: value for key, value in options.items() if key not in _NOT_FOR_THE_SEARCH}
    objective = _common_objective(instances, options)
    if objective is not None:
        searching["objective"] = objective
    if "certificate" in options:
        searching["certify"] = True
    settings = settings_of(searching)
    listener = None if progress is None else listener_for(progress, instances, objective)
    outcome = None
    try:
        with signal_pipe() as pipe:
            outcome = search((settings, listener, warn_of, pipe, seconds_spent))
    except KeyboardInterrupt as late:
        if outcome is None:
            raise
        return outcome[0], outcome[1] or late
    return outcome


@contextlib.contextmanager
def _keeping(found: Result | Study) -> Iterator[None]:
    """Hands what was found to whoever catches an exception."""
    try:
        yield
    except KeyboardInterrupt as interrupt:
        stop = Interrupted(
            "the best so far is this exception's `result`; at a prompt, see sys.last_value.result"
        )
        stop.result = found
        raise stop.with_traceback(interrupt.__traceback__) from None
    except BaseException as error:
        vars(error).setdefault("result", found)
        raise


def _unpack(
    make: Callable[[_core.Handle], _Found], handle: _core.Handle, stop: BaseException | None
) -> tuple[_Found, BaseException | None]:
    """A Ctrl-C that comes now must not cost the work that is done."""
    while True:
        try:
            return make(handle), stop
        except KeyboardInterrupt as interrupt:
            stop = stop or interrupt


def _run_on_one(
    search: Callable[[_core.Handle, _core.Request], _core.Outcome],
    source: Source,
    options: Mapping[str, Any],
    progress: ProgressCallback | None,
) -> Result:
    began_at = time.monotonic()
    instance = instance_of(source, options)
    outputs = prepare_outputs(options, instance)
    handle, stop = _search(
        functools.partial(search, instance._handle),
        [instance],
        options,
        progress,
        time.monotonic() - began_at,
    )
    result, stop = _unpack(result_of, handle, stop)
    with _keeping(result):
        try:
            if outputs is not None:
                save_outputs(outputs, handle)
        finally:
            if "certificate" in options:
                # The library's result holds the proof in an open file.
                result._drawings.detach()
        if stop is not None:
            raise stop
    return result


def solve(
    source: Source, *, progress: ProgressCallback | None = None, **options: Unpack[SolveOptions]
) -> Result:
    """Finds the best schedule and proves it, or gives the best found within a limit and a bound.

    `source` is the path of a CSV file or workbook, a DataFrame, a dict of columns or an Instance.
    `progress` is called about 50 times a second and at the end, and stops the solve by returning
    True. Other threads run meanwhile.

    Ctrl-C raises Interrupted. Its `result` is the best found so far, and so is that of an
    exception which `progress` raises.
    """
    return _run_on_one(_core.solve, source, given(options, SolveOptions), progress)


def promise(
    source: Source,
    job: object,
    *,
    progress: ProgressCallback | None = None,
    **options: Unpack[PromiseOptions],
) -> Result:
    """Finds the earliest finish of a job that hurts no other, and what earlier ones would cost.

    The result is the best plan that keeps this promise. Its `promise` has the dates.
    """

    def search(instance: _core.Handle, request: _core.Request) -> _core.Outcome:
        return _core.solve(instance, request, str(job))

    return _run_on_one(search, source, given(options, PromiseOptions), progress)


def _sequences_as_csv(table: SequenceTable) -> tuple[bytes, str]:
    """The text and its name."""
    if isinstance(table, str | os.PathLike):
        return Path(table).read_bytes(), os.fspath(table)
    if not is_table(table):
        rows = list(cast("Iterable[Mapping[str, Any]]", table))
        if not all(isinstance(row, Mapping) for row in rows):
            raise TypeError("each row of the table must be a dict with file, method and sequence")
        keys = dict.fromkeys(key for row in rows for key in row)
        table = {key: [row.get(key) for row in rows] for key in keys}
    return csv_of(grid_of(cast("Table", table), "table")), "table"


def _run_study(
    sources: Iterable[Source],
    table: SequenceTable | None,
    options: Mapping[str, Any],
    progress: ProgressCallback | None,
) -> Study:
    for name in options.keys() & OUTPUT_KEYWORDS:
        raise OptionError(f"{name} is for one instance, without a table")
    instances = [
        instance_of(source, options, f"table {number}" if is_table(source) else None)
        for number, source in enumerate(sources, 1)
    ]
    content, table_name = (None, "") if table is None else _sequences_as_csv(table)
    search = functools.partial(
        _core.study,
        tuple((os.fsencode(instance.name), instance._handle) for instance in instances),
        None if content is None else io.BytesIO(content),
        os.fsencode(table_name),
    )
    handle, stop = _search(search, instances, options, progress, 0)
    study, stop = _unpack(study_of, handle, stop)
    with _keeping(study):
        if stop is not None:
            raise stop
    return study


@overload
def gap(  # type: ignore[overload-overlap]
    source: Source,
    *,
    table: None = None,
    progress: ProgressCallback | None = None,
    **options: Unpack[GapOptions],
) -> Comparison: ...


@overload
def gap(
    source: Source | Iterable[Source],
    *,
    table: SequenceTable | None = None,
    progress: ProgressCallback | None = None,
    **options: Unpack[GapOptions],
) -> Study: ...


def gap(
    source: Source | Iterable[Source],
    *,
    table: SequenceTable | None = None,
    progress: ProgressCallback | None = None,
    **options: Unpack[GapOptions],
) -> Comparison | Study:
    """Proves how far heuristics, and orders of your own, are from optimal.

    For one instance it gives a Comparison. `sequence` is an order of all jobs or a list of orders,
    and `method` names kitbound's heuristics: by default all that are quick.

    For a list of instances, or with `table`, `group_by` or `folder`, it gives a Study with a row
    for each method. `table` holds your own sequences, as a path, a DataFrame, a dict of columns or
    a list of dicts. Its columns are file (the instance's name), method, sequence, and perhaps
    seconds and any of your own. With sequences, only the heuristics that `method` names are run.
    Limits apply to each instance. A study with a `folder` keeps its proofs there, and resumes.

    It stops as `solve` does.
    """
    chosen = given(options, GapOptions)
    if is_source(source) and table is None and chosen.keys().isdisjoint(("folder", "group_by")):
        return cast(
            "Comparison", _run_on_one(_core.compare, cast("Source", source), chosen, progress)
        )
    sources = cast("Iterable[Source]", [source] if is_source(source) else source)
    return _run_study(sources, table, chosen, progress)


def methods() -> Rows:
    """Each method's name, problem, kind, source and summary, and its default parameters."""
    keys = ("method", "problem", "kind", "source", "summary")
    return Rows(
        dict(zip(keys, texts, strict=True))
        | {"parameters": {name: int(value) if whole else value for name, value, whole in listed}}
        for *texts, listed in _core.methods()
    )


def verify(source: Source, certificate: FilePath, **options: Unpack[VerifyOptions]) -> Proven:
    """Checks a certificate without trusting the solver, and raises CertificateError if it fails.

    To get one, pass `certificate="proof.cert"` to `solve` or `gap`.
    """
    chosen = given(options, VerifyOptions)
    instance = instance_of(source, chosen)
    settings = settings_of({"threads": chosen["threads"]} if "threads" in chosen else {})
    with Path(certificate).open("rb") as file:
        proven = Proven(*_core.verify(instance._handle, file, settings))
    wanted = instance.objective if "shop" in chosen else chosen.get("objective")
    if wanted not in (None, proven.objective):
        raise CertificateError(f"{certificate} is for {proven.objective}, not {wanted}")
    return proven
