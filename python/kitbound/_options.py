"""Keywords, and the settings of the library that they stand for."""

from __future__ import annotations

import datetime
import math
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict

from kitbound._cells import UNORDERED, is_list, plain_value, text_of
from kitbound._errors import PAIRED_OPTIONS, OptionError
from kitbound._results import Result

if TYPE_CHECKING:
    from kitbound._core import Settings

FilePath = str | os.PathLike[str]
Order = Iterable[str | int]
Names = str | Iterable[str]
Amount = float | Decimal | str
Seconds = Amount | datetime.timedelta
Moment = datetime.date | str
# From and until, as a tuple or as "20..28".
Spell = tuple[Amount | Moment, Amount | Moment] | str

# No option takes more decimals than this.
_DECIMALS = 9
_WITH_PATHS = ("checkpoint", "folder", "shop", "lookup", "changeovers", "previous")
# The command repeats these options, once for each entry of a dict or item of a list.
_REPEATED = (*PAIRED_OPTIONS, "hours", "changeovers")


class MachineOptions(TypedDict, total=False):
    busy_until: Mapping[str, Amount | Moment] | str | None
    count: Mapping[str, int] | str | None
    down: Mapping[str, Spell | Iterable[Spell]] | Names | None
    hours: Mapping[str, str] | Names | None
    overtime: Mapping[str, Spell | Iterable[Spell]] | Spell | Iterable[Spell] | None
    lateness: str | None
    changeovers: Mapping[str, FilePath] | FilePath | Iterable[FilePath] | None
    route: Names | Iterable[Names] | None
    same_order: bool


class ArrayOptions(MachineOptions, total=False):
    objective: str | None
    quiet: bool


class SheetOptions(MachineOptions, total=False):
    """These shape an instance, so they can be given only where it is read."""

    shop: FilePath | None
    machines: Names | None
    ignore: Names | None
    carry: Names | None
    column: Mapping[str, str] | Names | None
    plan: Mapping[str, object] | Names | None
    skip: Mapping[str, object] | Names | None
    values: Mapping[str, Mapping[Any, Amount] | str] | Names | None
    empty: Mapping[str, Seconds | Moment | None] | Names | None
    lookup: Mapping[str, FilePath] | Names | None
    assembly: str | None
    sheet: str | None
    times: str | None
    unit: str | None
    unit_of: Mapping[str, str] | Names | None
    accept: Names | None
    strict: bool
    round: int | None
    plan_start: Moment | None
    working_hours: str | None
    holidays: Iterable[Moment] | Moment | None
    date_order: str | None
    decimal_mark: str | None
    encoding: str | None


class ReadOptions(SheetOptions, total=False):
    objective: str | None
    quiet: bool


class VerifyOptions(ReadOptions, total=False):
    threads: int | None


class SearchOptions(ReadOptions, total=False):
    threads: int | None
    time_limit: Seconds | None
    memory_limit: int | str | None
    disk_limit: int | str | None
    gap: Amount | None
    """In percent, unlike `Result.gap`: 5 stops the solve once that is at most 0.05."""
    seed: int | None
    node_limit: int | None
    direction: str | None
    search: str | None
    without: Names | None
    parameters: Mapping[str, Amount] | str | None
    schedule: FilePath | None
    gantt: FilePath | None
    report: FilePath | None


class ProofOptions(SearchOptions, total=False):
    checkpoint: FilePath | None
    checkpoint_interval: Seconds | None
    certificate: FilePath | None


class PromiseOptions(SearchOptions, total=False):
    method: str | None
    previous: Result | FilePath | None
    freeze_until: Amount | Moment | None


class SolveOptions(ProofOptions, PromiseOptions, total=False):
    start: Order | None
    stats: bool


class GapOptions(ProofOptions, total=False):
    method: Names | None
    sequence: Order | Iterable[Order] | None
    seeds: int | None
    equal_time: Seconds | None
    group_by: Names | None
    folder: FilePath | None


class ShopExtras(TypedDict, total=False):
    stations: int | None
    setup_families: int | None
    outages: int | None
    precedence: Amount | None
    release_range: Amount | None
    wait_ratio: Amount | None
    flow: bool


class GenerateOptions(ShopExtras, total=False):
    family: str | None
    jobs: int | None
    machines: int | None
    seed: int | None
    tardiness_factor: Amount | None
    due_range: Amount | None
    setup_ratio: Amount | None
    products: int | None
    no_lateness: bool


class ConvertOptions(TypedDict, total=False):
    format: str | None
    jobs: int | None
    stations: int | None
    instance: int | None
    due_factor: Amount | None


SHEET_KEYWORDS = SheetOptions.__optional_keys__
SHOP_EXTRAS = ShopExtras.__optional_keys__


def given(options: Mapping[str, Any], allowed: Any) -> dict[str, Any]:
    """The options that are not None. Each must be a key of the TypedDict `allowed`."""
    for name in options:
        if name not in allowed.__optional_keys__:
            raise _unknown(name, allowed.__optional_keys__)
    return {name: value for name, value in options.items() if value is not None}


def _unknown(name: str, known: frozenset[str]) -> OptionError:
    import difflib

    likely = difflib.get_close_matches(name, known, n=1)
    hint = f"did you mean {likely[0]}?" if likely else f"these apply: {', '.join(sorted(known))}"
    return OptionError(f'unknown option "{name}"; {hint}')


def _single_text(value: object) -> str:
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    plain = plain_value(round(value, _DECIMALS) if isinstance(value, float) else value)
    if isinstance(plain, bool):
        return "yes" if plain else "no"
    return text_of(plain)


def _pair(name: str, key: object, value: object) -> str:
    """One entry of a dict, as the command line spells it after the option `name`."""
    value = plain_value(value)
    if name == "empty" and value is None:
        value = "-"
    elif name == "values" and isinstance(value, Mapping):
        value = [":".join(text_of(plain_value(part)) for part in item) for item in value.items()]
    elif name in ("plan", "skip") and isinstance(value, set | frozenset):
        value = sorted(value, key=str)
    return f"{key}={text_of(value)}"


def _spells(value: Any) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}={spell}" for key, own in value.items() for spell in _spells(own)]
    if isinstance(value, tuple) and not any(is_list(end) or ".." in str(end) for end in value):
        return ["..".join(text_of(plain_value(end)) for end in value)]
    return [spell for item in value for spell in _spells(item)] if is_list(value) else [str(value)]


def _texts(name: str, value: Any) -> list[str]:
    """The value as text, once for each time that the command line would give the option."""
    if name in ("start", "sequence") and isinstance(value, UNORDERED):
        raise TypeError(f"{name} must be a list, not a {type(value).__name__}")
    if name == "previous":
        # The library takes a text that starts with a brace for the JSON itself.
        if isinstance(value, Result):
            return [os.fsdecode(value._head_json + value._plan_json)]
        return [str(Path(value).absolute())]
    if name.endswith("_limit") and value == math.inf:
        return []
    if name in ("down", "overtime") and not isinstance(value, str):
        value = _spells(value)
    if isinstance(value, Mapping):
        pairs = [_pair(name, key, item) for key, item in value.items()]
        return pairs if name in _REPEATED or not pairs else [text_of(pairs)]
    if not is_list(value):
        return [_single_text(value)]
    items = list(value)
    if name in _REPEATED or (name in ("sequence", "route") and items and is_list(items[0])):
        return [text_of(item) for item in items]
    return [text_of(items)] if items else []


def settings_of(options: Mapping[str, Any]) -> Settings:
    return [
        (name.replace("_", "-"), os.fsencode(text) if name in _WITH_PATHS else text.encode())
        for name, value in options.items()
        for text in _texts(name, value)
    ]


def objective_settings(objective: str | None) -> Settings:
    return settings_of({} if objective is None else {"objective": objective})
