"""The files that hold an instance: its sheet, a shop file, and what that names."""

from __future__ import annotations

import errno
import os
from pathlib import Path

from kitbound import _core
from kitbound._errors import OptionError
from kitbound._side_files import SideFiles, settings_with_copies
from kitbound._tables import csv_of

_ZIP = b"PK\x03\x04"


def _ending_of(content: bytes) -> str:
    return ".xlsx" if content.startswith(_ZIP) else ".csv"


def files_for(
    content: bytes | _core.Grid, settings: _core.Settings, side_files: SideFiles, target: Path
) -> dict[str, bytes]:
    """By name: the sheet, then a shop file if it needs one, and then the files which that names."""
    sheet = content if isinstance(content, bytes) else csv_of(content)
    if (_ending_of(sheet) == ".xlsx") != (target.suffix.lower() == ".xlsx"):
        raise OptionError(f"{target}: give this instance a name that ends in {_ending_of(sheet)}")
    copies: dict[str, bytes] = {}
    renamed: SideFiles = []
    for option, value, copy in side_files:
        if option == "shop" or copy is None:
            renamed.append((option, value, copy))
        else:
            name = f"{target.stem}-{option}-{len(copies) + 1}{_ending_of(copy)}"
            copies[name] = copy
            renamed.append((option, value + os.fsencode(name), None))
    with settings_with_copies(settings, renamed) as redirected:
        shop = _core.shop_file(redirected)
    return {target.name: sheet} | ({f"{target.stem}.shop": shop} if shop else {}) | copies


def write_all(files: dict[str, bytes], folder: Path) -> list[Path]:
    """The user has named only the first file, so no other may replace one of the user's."""
    paths = [folder / name for name in files]
    for path in paths[1:]:
        if path.exists() and path.read_bytes() != files[path.name]:
            raise FileExistsError(errno.EEXIST, "a different file has this name", str(path))
    for path in paths:
        _core.replace_file(os.fsencode(path), files[path.name])
    return paths
