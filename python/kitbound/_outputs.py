"""The files that a solve is asked to save."""

from __future__ import annotations

import errno
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from kitbound import _core
from kitbound._errors import OptionError, OutputError, warn
from kitbound._results import Format, Result

OUTPUT_FORMATS = {"schedule": Format.CSV, "gantt": Format.SVG, "certificate": Format.CERTIFICATE}


def _is_same_file(one: Path, other: Path) -> bool:
    return one.samefile(other) if one.exists() and other.exists() else one == other


def prepare_outputs(options: Mapping[str, Any], input_path: Path | None) -> dict[Path, Format]:
    """Fails now for whatever would fail, or lose a file, at the end of the solve."""
    if options.keys().isdisjoint(OUTPUT_FORMATS):
        return {}
    taken = {"the input file": input_path.resolve()} if input_path else {}
    if "checkpoint" in options:
        taken["the checkpoint"] = Path(options["checkpoint"]).resolve()
    outputs = {}
    for name, usual_format in OUTPUT_FORMATS.items():
        if name not in options:
            continue
        path = Path(options[name]).resolve()
        for role, other in taken.items():
            if _is_same_file(path, other):
                raise OptionError(f"{name}={options[name]}: this is {role}; choose another name")
        if path.exists() and not path.is_file():
            raise OptionError(f"{name}={options[name]}: this is not a regular file")
        if path.exists() and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
        is_workbook = name == "schedule" and Path(options[name]).suffix.lower() == ".xlsx"
        outputs[path] = Format.XLSX if is_workbook else usual_format
        _core.check_output(outputs[path], os.fsencode(path))
        taken[f"the {name}"] = path
    return outputs


def save_outputs(outputs: Mapping[Path, Format], handle: _core.Handle, result: Result) -> None:
    """One that fails does not hold up the others."""
    faults = []
    notes = []
    for path, kind in outputs.items():
        try:
            if kind == Format.CERTIFICATE and result.value is None:
                notes.append(f"{path} is not written, since there is no schedule to certify")
            elif _core.save(handle, kind, os.fsencode(path)):
                notes.append(f"{path} keeps the better schedule or bound that it had already")
        except OutputError as fault:
            faults.append(f"{path}: {fault}")
    if Format.CERTIFICATE in outputs.values():
        # The library's result holds the proof in an open file.
        result._drawings.detach()
    if faults:
        raise OutputError("; ".join(faults))
    for note in notes:
        warn(note)
