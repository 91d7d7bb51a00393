"""The files that a solve is asked to save."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from kitbound import _core
from kitbound._errors import OptionError, OutputError, decode, warn_of
from kitbound._instances import Instance
from kitbound._options import FilePath

OUTPUT_KEYWORDS = ("schedule", "gantt", "report", "certificate")


def _absolute(path: FilePath | None) -> bytes:
    """The working folder may change during a solve, and "-" is a file like any other here."""
    return b"" if path is None else os.fsencode(Path(path).absolute())


def prepare_outputs(options: Mapping[str, Any], instance: Instance) -> _core.Handle | None:
    """Fails now for whatever would fail, or lose a file, at the end of the solve."""
    names = [name for name in OUTPUT_KEYWORDS if name in options]
    if not names:
        return None
    outputs = _core.outputs(_absolute(instance._path), _absolute(options.get("checkpoint")))
    for name in names:
        try:
            _core.add_output(outputs, name, _absolute(options[name]))
        except IsADirectoryError:
            raise OptionError(f"{name}={options[name]}: this is not a regular file") from None
    _core.check_outputs(outputs, instance._handle)
    return outputs


def save_outputs(outputs: _core.Handle, found: _core.Handle) -> None:
    """An output that fails does not hold up the others."""
    faults: list[bytes] = []
    notes: list[bytes] = []
    _core.save(outputs, found, faults.append, notes.append)
    if faults:
        raise OutputError(decode(b"; ".join(faults)))
    for note in notes:
        warn_of(note)
