"""Loading, generating, converting and exporting instances."""

from __future__ import annotations

import functools
import io
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kitbound import _core
from kitbound._cells import is_list
from kitbound._errors import Error, InputError, OptionError, decode, warn, warn_of
from kitbound._options import (
    SHEET_KEYWORDS,
    SHOP_EXTRAS,
    ArrayOptions,
    ConvertOptions,
    FilePath,
    GenerateOptions,
    ReadOptions,
    given,
    objective_settings,
    settings_of,
)
from kitbound._rows import parse_json
from kitbound._saving import files_for, write_all
from kitbound._side_files import SideFiles, settings_with_copies, side_files
from kitbound._tables import Table, grid_of, is_table, matrix_columns, unnamed_labels

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _opened(content: bytes | _core.Grid) -> _core.Sheet:
    return io.BytesIO(content) if isinstance(content, bytes) else content


class Instance:
    """A problem that has been read and checked. It never changes, and it pickles.

    `load`, `from_arrays`, `generate` and `convert` make one. Every function takes it for a file.
    """

    name: str
    """What messages and tables of sequences call it: for a file, the path as given."""
    objective: str | None
    """The one that it was loaded with, which applies unless a call names another."""
    notes: list[str]
    """On how it was read."""

    def __init__(
        self,
        content: bytes | _core.Grid,
        name: str,
        settings: _core.Settings,
        objective: str | None = None,
        path: Path | None = None,
    ) -> None:
        self._side_files: SideFiles = []
        self._handle, notes = _core.read(_opened(content), os.fsencode(name), settings)
        self._recipe = content, name, settings, objective, path
        self._evaluators: dict[str | None, _core.Handle] = {}
        self._path = path
        self.name = name
        self.objective = objective
        self.notes = [decode(note) for note in notes]

    @functools.cached_property
    def _description(self) -> dict[str, Any]:
        return parse_json(_core.describe(self._handle))

    @property
    def problem(self) -> str:
        """Either "assembly", "single-machine" or "job-shop"."""
        return str(self._description["problem"])

    @property
    def jobs(self) -> list[str]:
        """The names of the jobs, or of a job shop's operations, in the order of the rows."""
        columns = self._description["columns"]
        return list(dict.fromkeys(columns.get("job") or columns["operation"]))

    @property
    def machines(self) -> list[str]:
        """Their names. In two-stage assembly these are m1, m2, ... of `columns`, then assembly."""
        return list(self._description["machines"])

    @property
    def columns(self) -> dict[str, list[Any]]:
        """A new copy of the table as it was understood, under the usual column names.

        Times are in the unit of the results, with dates and quantities worked in. It leaves out
        releases, waits, families and precedence.
        """
        return {name: list(values) for name, values in self._description["columns"].items()}

    def save(self, path: FilePath) -> list[Path]:
        """Saves the sheet as a file, and gives the paths of all that it has written.

        If the instance needs options, a shop file of the same name is the second path. Copies of
        its lookups and changeovers follow. None of these replaces a file that differs.
        """
        import tempfile

        target = Path(path)
        content, _, settings, *_ = self._recipe
        files = files_for(content, settings, self._side_files, target)
        with tempfile.TemporaryDirectory() as folder:
            sheet, *others = write_all(files, Path(folder))
            if load(sheet, shop=next(iter(others), None), quiet=True).columns != self.columns:
                raise Error(f"{self.name}: a file of its cells would not give the same jobs")
        return write_all(files, target.parent)

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        if self._side_files:
            return _from_copies, (self._recipe, self._side_files, self.notes, self.columns)
        return Instance, self._recipe

    def __str__(self) -> str:
        return self.name

    def __repr__(self) -> str:
        return f"<kitbound.Instance {self.name!r}: {self.problem}, {len(self.jobs)} rows>"


def _from_copies(
    recipe: tuple[Any, ...], files: SideFiles, notes: list[str], columns: dict[str, list[Any]]
) -> Instance:
    """Unpickles an instance that was read with the help of other files."""
    content, name, settings, *rest = recipe
    with settings_with_copies(settings, files) as redirected:
        instance = Instance(content, name, redirected, *rest)
    # A file may have changed while it was first read, or may now bear the name of a sheet.
    if instance.columns != columns:
        raise Error(f"{name}: its pickle does not give the same jobs; load it anew")
    instance._recipe, instance._side_files, instance.notes = recipe, files, notes
    return instance


Source = FilePath | Table | Instance


def is_source(source: object) -> bool:
    return isinstance(source, str | os.PathLike | Instance) or is_table(source)


def _settings_for_reading(options: Mapping[str, Any]) -> _core.Settings:
    names = SHEET_KEYWORDS | {"objective"}
    return settings_of({key: value for key, value in options.items() if key in names})


def _texts_of(settings: _core.Settings, option: str) -> list[str]:
    """What the option is set to, by a keyword or by the shop file."""
    return [decode(text) for text in _core.option(settings, option)]


def _letters_of(heading: str) -> str:
    return "".join(filter(str.isalnum, heading.casefold()))


def _refuse_matrices(table: Table, name: str, settings: _core.Settings) -> None:
    for heading in matrix_columns(table, name):
        assigned = [text.partition("=")[2] for text in _texts_of(settings, "column")]
        settled = ["job", *assigned, *_texts_of(settings, "ignore")]
        if _letters_of(heading) not in map(_letters_of, settled):
            raise InputError(
                f'{name}: the column "{heading}" holds a list in each row; give each machine a '
                "column of its own, such as m1 and m2, or leave it out with ignore"
            )


def _content_of(
    source: Any, name: str | None, settings: _core.Settings
) -> tuple[bytes | _core.Grid, str]:
    """A file's bytes or a table's cells, and the name of either."""
    if not is_table(source):
        return Path(source).absolute().read_bytes(), name or os.fspath(source)
    name = name or "table"
    _refuse_matrices(source, name, settings)
    return grid_of(source, name), name


def _read(source: Any, name: str | None, options: Mapping[str, Any]) -> Instance:
    settings = _settings_for_reading(options)
    files = side_files(settings)
    content, name = _content_of(source, name, settings)
    objective = next(iter(_texts_of(settings, "objective")), None)
    path = None if is_table(source) else Path(source).absolute()
    instance = Instance(content, name, settings, objective, path)
    instance._side_files = files
    labels = unnamed_labels(source)
    if not labels or instance._description["has_job_names"]:
        return instance
    if all(isinstance(label, str) for label in labels):
        return _read(source.rename_axis("job"), name, options)
    raise InputError(
        f"{name}: the jobs have no names, and the index does not count them in order; "
        'use rename_axis("job") to name them by it, or reset_index(drop=True) to number them from 1'
    )


def instance_of(source: Source, options: Mapping[str, Any], name: str | None = None) -> Instance:
    """Reads the source unless it is loaded already. Only the options for reading apply."""
    if isinstance(source, Instance):
        for key in SHEET_KEYWORDS.intersection(options):
            raise OptionError(f"{source.name} is loaded already; pass {key} when you load it")
        return source
    if not is_source(source):
        raise TypeError(
            "expected a path, a DataFrame, a dict of columns or an Instance, "
            f"not {type(source).__name__}"
        )
    instance = _read(source, name, options)
    for note in [] if options.get("quiet") else instance.notes:
        warn(note)
    return instance


def load(
    source: FilePath | Table, *, name: str | None = None, **options: Unpack[ReadOptions]
) -> Instance:
    """Reads a CSV file, a workbook, a DataFrame or a dict of columns once, for many calls.

    A missing value in a table is an empty cell. Notes on the reading come as warnings, unless
    `quiet` is set. If the meaning of a column is open, the InputError lists the keywords to add.
    """
    if isinstance(source, Instance):
        raise TypeError(f"{source.name} is loaded already")
    return instance_of(source, given(options, ReadOptions), name)


def _machine_columns(matrix: Iterable[Any], jobs: int, ending: str = "") -> dict[str, Any]:
    rows = [list(row) if is_list(row) else None for row in matrix]
    if len(rows) != jobs or any(row is None or len(row) != len(rows[0] or ()) for row in rows):
        raise InputError(
            f"the components need a row for each of the {jobs} jobs, with a time for each machine"
        )
    return {f"m{k}{ending}": times for k, times in enumerate(zip(*rows, strict=True), 1)}


def from_arrays(
    components: Iterable[Any],
    assembly: Iterable[Any],
    *,
    due: Iterable[Any] | None = None,
    weight: Iterable[Any] | None = None,
    component_setup: Iterable[Any] | None = None,
    assembly_setup: Iterable[Any] | None = None,
    job: Iterable[Any] | None = None,
    name: str = "arrays",
    **options: Unpack[ArrayOptions],
) -> Instance:
    """An instance of two-stage assembly from NumPy arrays or lists.

    `components` and `component_setup` have a row for each job and a column for each machine. The
    others have an entry for each job. Without `job`, the jobs are named "1", "2" and so on.
    """
    times = list(assembly)
    named = {"job": job, "due": due, "weight": weight, "assembly_setup": assembly_setup}
    columns = {key: value for key, value in named.items() if value is not None}
    columns |= {"assembly": times, **_machine_columns(components, len(times))}
    if component_setup is not None:
        columns |= _machine_columns(component_setup, len(times), "_setup")
    return instance_of(columns, given(options, ArrayOptions), name)


def export(source: Source, **options: Unpack[ReadOptions]) -> str:
    """The problem as the text of a mixed-integer program in LP format."""
    chosen = given(options, ReadOptions)
    instance = instance_of(source, chosen)
    settings = objective_settings(chosen.get("objective", instance.objective))
    return decode(_core.export(instance._handle, settings, warn_of))


def init(source: FilePath | Table, **options: Unpack[ReadOptions]) -> str:
    """The text of a shop file for this sheet, with a ? for what only you know.

    Save it, fill it in, and pass its path as `shop` from then on.
    """
    if not isinstance(source, str | os.PathLike) and not is_table(source):
        raise TypeError(
            f"expected a path, a DataFrame or a dict of columns, not {type(source).__name__}"
        )
    settings = _settings_for_reading(given(options, ReadOptions))
    content, name = _content_of(source, None, settings)
    return decode(_core.init(_opened(content), os.fsencode(name), settings))


def _from_files(name: str, files: list[tuple[bytes, bytes]]) -> Instance:
    """Reads an instance from the names and texts of its jobs, its shop file and what that names."""
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, os.fsdecode(own_name)) for own_name, _ in files]
        for path, (_, text) in zip(paths, files, strict=True):
            path.write_bytes(text)
        settings = settings_of({"shop": paths[1]})
        instance = Instance(files[0][1], name, settings)
        instance._side_files = side_files(settings)
    return instance


def generate(*, name: str | None = None, **options: Unpack[GenerateOptions]) -> Instance:
    """A random instance: the same one from the same options on every platform."""
    chosen = given(options, GenerateOptions)
    described = ", ".join(f"{key}={value}" for key, value in chosen.items())
    name = name or f"generate({described})"
    if SHOP_EXTRAS.isdisjoint(chosen):
        return Instance(_core.generate(settings_of(chosen)), name, [])
    files = [
        (f"{part}.csv".encode(), _core.generate(settings_of({**chosen, "part": part})))
        for part in ("jobs", "shop", "changeovers")
    ]
    return _from_files(name, files)


def convert(
    path: FilePath,
    *,
    output: FilePath | None = None,
    quiet: bool = False,
    **options: Unpack[ConvertOptions],
) -> list[Instance]:
    """The instances in one of the field's published benchmark files.

    With `output`, each is also saved as CSV in that folder, under its name. Unless you name
    the `format` or set `quiet`, a warning says how the numbers were read.
    """
    settings = settings_of(given(options, ConvertOptions))
    folder = () if output is None else (os.fsencode(output),)
    with Path(path).open("rb") as file:
        files, note = _core.convert(file, os.fsencode(path), settings, *folder)
    if not quiet and options.get("format") is None:
        warn_of(note)
    if any(name.endswith(b".shop") for name, _ in files):
        return [_from_files(os.fsdecode(files[0][0]), files)]
    return [Instance(text, os.fsdecode(name), []) for name, text in files]
