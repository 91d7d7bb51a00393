"""The package keeps what it has released. tests/cli/test_promises.py covers C and the command."""

import kitbound
import pytest
from kitbound import _errors, _options
from support import ROOT
from surface import facts

RECORDS = sorted((ROOT / "tests" / "fixtures" / "released").glob("*.python"))


def broken_promises():
    assert RECORDS
    return {fact for record in RECORDS for fact in record.read_text().splitlines()} - facts()


def test_names_signatures_and_exceptions_stay():
    assert broken_promises() == set()


def without(names, name):
    return type(names)(each for each in names if each != name)


def evaluate_as(function):
    return kitbound, "evaluate", function


GONE = object()
CONVERT_KEYWORDS = _options.ConvertOptions.__optional_keys__
# For each broken promise, what breaks it: an owner, its attribute and the new value.
BREAKS = {
    "generate is public": (kitbound, "generate", GONE),
    "Rows is public": (kitbound, "__all__", without(kitbound.__all__, "Rows")),
    "Instance has jobs": (kitbound.Instance, "jobs", GONE),
    "Instance has machines": (kitbound.Instance, "machines", lambda self: []),
    "Study has runs": (kitbound.Study, "__annotations__", {"methods": list, "files": list}),
    "InputError has suggestions": (kitbound.InputError, "__init__", GONE),
    "Rows.to_polars can be called with 1 arguments": (kitbound.Rows, "to_polars", GONE),
    "Proven unpacks as objective, lower_bound, value": (
        kitbound.Proven,
        "_fields",
        ("objective", "value", "lower_bound"),
    ),
    "evaluate takes the keyword order": evaluate_as(lambda source, jobs: 0),
    "evaluate takes the keyword source": evaluate_as(lambda source, /, order: 0),
    "evaluate takes order at place 1": evaluate_as(lambda order, source: 0),
    "evaluate defaults to partial=False": evaluate_as(lambda source, order, *, partial=True: 0),
    "evaluate can be called with 2 arguments": evaluate_as(lambda source, order, *, more: 0),
    "convert takes the keyword jobs": (
        _options.ConvertOptions,
        "__optional_keys__",
        without(CONVERT_KEYWORDS, "jobs"),
    ),
    "OptionError is a class of the kind ValueError": (
        kitbound,
        "OptionError",
        type("OptionError", (kitbound.Error,), {}),
    ),
    "a false certificate raises CertificateError": (
        _errors,
        "_CLASSES",
        {**_errors._CLASSES, 5: kitbound.Error},
    ),
}


@pytest.mark.parametrize("promise", BREAKS)
def test_each_kind_of_break_is_noticed(promise, monkeypatch):
    owner, name, value = BREAKS[promise]
    if value is GONE:
        monkeypatch.delattr(owner, name)
    else:
        monkeypatch.setattr(owner, name, value)
    assert promise in broken_promises()


def test_an_addition_breaks_nothing(monkeypatch):
    monkeypatch.setattr(kitbound.Rows, "to_pandas", lambda self, index=None, *, exact=False: None)
    monkeypatch.setattr(kitbound.Instance, "stations", property(lambda self: []), raising=False)
    assert broken_promises() == set()
