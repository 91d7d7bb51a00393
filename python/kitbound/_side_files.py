"""Copies of a shop file, lookups and changeovers, so that a pickle needs none of them."""

from __future__ import annotations

import contextlib
import os
import stat
from collections.abc import Iterator
from pathlib import Path

from kitbound import _core
from kitbound._errors import OptionError

# An option, its value up to where a file's path begins, and the file's bytes. For a lookup in
# another sheet of the workbook, the value is whole and the bytes are None.
SideFiles = list[tuple[str, bytes, bytes | None]]


def side_files(settings: _core.Settings) -> SideFiles:
    shops = [Path(os.fsdecode(value)) for name, value in settings if name == "shop"]
    for shop in shops:
        # A pipe would be empty by the time that the library reads it.
        if not stat.S_ISREG(shop.stat().st_mode):
            raise OptionError(f"shop={shop}: this is not a regular file")
    files: SideFiles = [("shop", b"", shop.read_bytes()) for shop in shops]
    folders = [*(shop.parent for shop in shops), Path()]

    def found(source: bytes) -> Path | None:
        places = (folder / os.fsdecode(source.strip()) for folder in folders)
        return next(filter(Path.is_file, places), None)

    for name in ("lookup", "changeovers"):
        for value in _core.option(settings, name):
            subject, equals, source = value.partition(b"=")
            if name == "changeovers" and found(value):
                subject, equals, source = b"", b"", value
            path = found(source)
            files.append(
                (name, subject + equals, path.read_bytes()) if path else (name, value, None)
            )
    return files


@contextlib.contextmanager
def settings_with_copies(settings: _core.Settings, files: SideFiles) -> Iterator[_core.Settings]:
    """They name temporary files. Their lookups and changeovers overrule those of the shop file."""
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        copies = []
        for number, (name, value, content) in enumerate(files):
            path = Path(folder, str(number))
            if content is not None:
                path.write_bytes(content)
            copies.append((name, value if content is None else value + os.fsencode(path)))
        yield copies + [
            each for each in settings if each[0] not in ("shop", "lookup", "changeovers")
        ]
