"""Exceptions and warnings, with the messages of the C library."""

import sys
import warnings
from typing import Any


class Error(Exception):
    """The base of kitbound's exceptions. One of just this class is a bug worth reporting."""


class InputError(Error, ValueError):
    """A file or table is malformed, too large, or leaves open what it means.

    `suggestions` holds the keywords that would settle what is open. A word in capitals stands for
    a value that only you know. Those that name columns are guesses, so check them.
    """

    def __init__(self, message: str, suggestions: dict[str, Any] | None = None) -> None:
        super().__init__(message)
        self.suggestions = suggestions or {}


class OptionError(Error, ValueError):
    """An option or an order of jobs is unknown, out of range, or does not suit the instance."""


class OutputError(Error, OSError):
    """A file could not be written."""


class CertificateError(Error):
    """A certificate does not prove what it claims."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve. `result` is what it would have returned: the best found so far."""

    result: Any


class KitboundWarning(UserWarning):
    """A note on how a file was read, or a fault that the solve outlives."""


# The command repeats these options, each time with KEY=VALUE. As keywords they are dicts.
PAIRED_OPTIONS = ("column", "plan", "skip", "values", "empty", "lookup", "unit_of")
# By kb_code.
_CLASSES: dict[int, type[Exception]] = {
    1: InputError,
    2: OptionError,
    3: MemoryError,
    4: OutputError,
    5: CertificateError,
}


def decode(message: bytes) -> str:
    return message.decode(errors="replace")


def make_error(
    code: int, message: bytes, advice: tuple[bytes, list[tuple[bytes, bytes]], int] | None
) -> Exception:
    """Called from C."""
    kind = _CLASSES.get(code, Error)
    if advice is None or kind is not InputError:
        return kind(decode(message))
    text, settings, needs_shop_file = advice
    suggestions: dict[str, Any] = {}
    for name, value in settings:
        keyword = decode(name).replace("-", "_")
        if keyword in PAIRED_OPTIONS:
            key, _, rest = decode(value).partition("=")
            suggestions.setdefault(keyword, {})[key] = rest
        else:
            suggestions[keyword] = decode(value)
    lines = ["no plan yet, since this is open about the sheet:", "", decode(text)]
    if needs_shop_file:
        lines.append("Say once what the sheet means: kitbound.init(sheet) gives the text of a shop")
        lines.append("file, with a ? for what only you know. Fill it in, and pass it as shop=PATH.")
    elif suggestions:
        lines.append("Add these, with your own value for any word in capitals:")
        lines.append("  " + ", ".join(f"{name}={value!r}" for name, value in suggestions.items()))
    return InputError("\n".join(lines).rstrip(), suggestions)


def warn(message: str) -> None:
    """Blames the line that called into this package."""
    level = 1
    frame = sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, KitboundWarning, stacklevel=level)


def warn_of(message: bytes) -> None:
    """Passes on a warning of the library."""
    warn(decode(message))
