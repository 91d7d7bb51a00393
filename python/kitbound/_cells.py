"""Python's values as the text that the library reads from a cell or an option."""

import datetime
import numbers
import os
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

# A spreadsheet shows this many, so that 0.1 + 0.2 is 0.3.
_DIGITS = 15
UNORDERED = (dict, set, frozenset)
NO_ORDERS = (str, *UNORDERED)


def quoted_list(texts: Iterable[str]) -> str:
    return ",".join(['"' + text.replace('"', '""') + '"' for text in texts])


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def plain_value(value: Any) -> object:
    """The same value in one of Python's own types, or None if it is missing."""
    kind = type(value).__name__
    if kind in ("NAType", "NaTType"):
        return None
    if kind in ("datetime64", "timedelta64"):
        return value.astype(f"{kind}[us]").item()
    if kind in ("bool", "bool_"):
        return bool(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if kind in ("float16", "float32"):
        value = Decimal(str(value))
    elif isinstance(value, numbers.Real):
        number = float(value)
        value = Decimal(int(number) if number.is_integer() else f"{number:.{_DIGITS}g}")
    if isinstance(value, Decimal) and not value.is_infinite():
        if value.is_nan():
            return None
        return int(value) if value == int(value) else value
    return value


def text_of(value: object) -> str:
    """Of a plain value."""
    if value is None:
        return ""
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, datetime.timedelta):
        return f"{text_of(plain_value(value.total_seconds()))} seconds"
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, UNORDERED):
        raise TypeError(f"expected a list, since a {type(value).__name__} gives no order")
    if isinstance(value, Iterable) and is_list(value):
        return quoted_list(text_of(plain_value(item)) for item in value)
    return str(value)
