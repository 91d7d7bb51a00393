"""The library's JSON, and lists of rows that become DataFrames."""

from __future__ import annotations

import json
from decimal import Decimal
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas
    import polars

Number = int | Decimal

_DECODER = json.JSONDecoder(parse_float=Decimal)


def parse_json(text: bytes) -> dict[str, Any]:
    """Numbers with decimals stay exact."""
    parsed: dict[str, Any] = _DECODER.decode(text.decode())
    return parsed


class Rows(list[dict[str, Any]]):
    """A list of dicts with the same keys. In a DataFrame, a column with decimals holds floats."""

    def _columns(self) -> dict[str, list[Any]]:
        columns = {key: [row[key] for row in self] for key in (self[0] if self else ())}
        for key, values in columns.items():
            if any(isinstance(value, Decimal) for value in values):
                columns[key] = [None if value is None else float(value) for value in values]
        return columns

    def to_pandas(self) -> pandas.DataFrame:
        """The rows as a pandas DataFrame."""
        import pandas

        return pandas.DataFrame(self._columns())

    def to_polars(self) -> polars.DataFrame:
        """The rows as a polars DataFrame."""
        import polars

        return polars.DataFrame(self._columns())
