"""DataFrames and dicts of columns as grids of cells, which obey the rules of a file."""

from __future__ import annotations

import csv
import datetime
import io
import struct
from collections.abc import Collection, Mapping
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Protocol

from kitbound._cells import UNORDERED, is_list, plain_value, text_of
from kitbound._errors import InputError

if TYPE_CHECKING:
    from kitbound._core import Grid


class Frame(Protocol):
    """A DataFrame of pandas or polars."""

    @property
    def dtypes(self) -> Any: ...

    @property
    def shape(self) -> Any: ...


Table = Frame | Mapping[str, Any]
_Column = tuple[object, Any]


def is_table(source: object) -> bool:
    return isinstance(source, Mapping) or any(
        kind.__name__ == "DataFrame" for kind in type(source).__mro__
    )


def _pandas_index(table: Any) -> Any:
    """Of a frame or a series, or else None."""
    index = getattr(table, "index", None)
    return index if hasattr(index, "get_level_values") else None


def unnamed_labels(table: Table) -> list[Any]:
    """Those of a pandas index without a name, unless they just count the rows."""
    index = _pandas_index(table)
    if index is None or any(name is not None for name in index.names):
        return []
    labels = list(index)
    counts = list(range(len(labels) + 1))
    return [] if labels in (counts[:-1], counts[1:]) else labels


def _columns_of(table: Any, source: str) -> list[_Column]:
    if hasattr(table, "get_columns"):
        return [(series.name, series) for series in table.get_columns()]
    if isinstance(table, Mapping):
        indexes = [index for index in map(_pandas_index, table.values()) if index is not None]
        if any(not index.equals(indexes[0]) for index in indexes):
            raise InputError(
                f"{source}: its series have different indexes; pass a DataFrame of them"
            )
        return list(table.items())
    levels = [
        (name, table.index.get_level_values(level))
        for level, name in enumerate(table.index.names)
        if name is not None and name not in table.columns
    ]
    return [*levels, *table.items()]


def _single_precision(value: object) -> object:
    """Frames widen a float32 of 0.1 to 0.10000000149, so this finds its shortest form again."""
    if not isinstance(value, float):
        return value
    stored = struct.pack("f", value)
    shortest = (float(f"{value:.{digits}g}") for digits in range(1, 10))
    return next((number for number in shortest if struct.pack("f", number) == stored), value)


def _values_of(name: object, column: Any, source: str) -> list[object]:
    if not is_list(column) or isinstance(column, UNORDERED):
        raise InputError(f'{source}: the column "{name}" must be a list, with a value for each row')
    if str(getattr(column, "dtype", "")).lower().startswith(("float32", "float[")):
        column = map(_single_precision, column)
    return [value if type(value) in (int, str) else plain_value(value) for value in column]


def _is_typed(value: object) -> bool:
    """Of a plain value."""
    return type(value) is int or isinstance(value, Decimal | datetime.date | datetime.timedelta)


def _has_amounts(cell: Any) -> bool:
    return is_list(cell) and any(_is_typed(plain_value(item)) for item in cell)


def _is_matrix(column: Any) -> bool:
    """Whether a row has a list of amounts, which the library would take for a remark."""
    if len(getattr(column, "shape", ())) > 1:
        return True
    return isinstance(column, Collection) and any(
        _has_amounts(cell) for cell in column if type(cell) not in (int, float, str)
    )


def matrix_columns(table: Table, source: str) -> list[str]:
    return [str(name) for name, column in _columns_of(table, source) if _is_matrix(column)]


def grid_of(table: Table, source: str) -> Grid:
    named = _columns_of(table, source)
    columns = [_values_of(name, column, source) for name, column in named]
    for (name, _), column in zip(named, columns, strict=True):
        if len(column) != len(columns[0]):
            raise InputError(
                f'{source}: the column "{name}" has {len(column)} values, '
                f'but "{named[0][0]}" has {len(columns[0])}'
            )
    rows = [tuple(str(name) for name, _ in named), *zip(*columns, strict=True)]
    texts: list[str] = []
    for line, row in enumerate(rows, 1):
        cells = [str(cell) if type(cell) is int else text_of(cell) for cell in row]
        joined = "".join(cells)
        if line > 1 and not joined.strip():
            raise InputError(f"{source}: line {line}: all its values are missing; drop it")
        if "\0" in joined:
            raise InputError(f"{source}: line {line}: a text has a null character; remove it")
        texts += cells
    return len(named), tuple(texts), bytes(_is_typed(cell) for row in rows for cell in row)


def csv_of(grid: Grid) -> bytes:
    width, texts, _ = grid
    out = io.StringIO()
    rows = (texts[start : start + width] for start in range(0, len(texts), width or 1))
    # With rows that end in a line feed alone, a cell's carriage return would go unquoted.
    csv.writer(out).writerows(rows)
    return out.getvalue().encode()
