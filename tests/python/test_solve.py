"""solve and verify, and what they return."""

import concurrent.futures
import dataclasses
import datetime
import os
import pickle
import re
from decimal import Decimal
from xml.etree import ElementTree

import kitbound
import numpy
import openpyxl
import pytest
from kitbound import _options
from support import EXAMPLES, FIRE_ENGINES, ROOT, TWO_JOBS, command, command_json, endless, python

ORDER_BOOK = {
    "machines": ["Body (h)", "Chassis (h)"],
    "times": "per-piece",
    "plan_start": datetime.datetime(2027, 1, 4, 8),
    "working_hours": "Mon-Fri 08:00-12:00,13:00-17:00",
}
IMPOSSIBLE = {"job": ["a", "b"], "assembly": [2, 2], "must_finish_by": [2, 3]}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.csv")), ids=lambda path: path.name)
def test_the_fields_are_those_of_the_json(path):
    result = kitbound.solve(path, threads=1, quiet=True)
    expected = command_json("solve", path, "--threads", 1)
    assert result.status == "optimal"
    assert expected.pop("seconds") >= 0
    filled = [{key: own for key, own in job.items() if own is not None} for job in result.jobs]
    assert filled == expected.pop("jobs")
    assert {key: getattr(result, key) for key in expected} == expected


@pytest.mark.parametrize("name", ["a", "a [1]", "]}", "}],", '"}],"gap":1}', ',"schedule":['])
def test_no_name_is_taken_for_the_place_where_the_schedule_begins_in_the_json(name):
    result = kitbound.gap({**TWO_JOBS, "job": [name, "b"]}, method="hedd", threads=1)
    assert (result.value, result.sequence, result.finishes) == (2, ["b", name], [4, 6])
    assert [row["method"] for row in result.results] == ["hedd"]
    assert [row["job"] for row in result.schedule] == ["b", "b", name, name]


def test_the_readme_example_runs(monkeypatch):
    code = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1]
    monkeypatch.chdir(ROOT)
    assert python(code).startswith("optimal 3100 ")


def test_numbers_are_exact():
    result = kitbound.solve({"assembly": [0.1, 0.2], "weight": [Decimal("1.5"), 1]})
    assert (result.value, result.finishes) == (Decimal("0.45"), [Decimal("0.1"), Decimal("0.3")])
    large = kitbound.solve({"assembly": [2**55 + 1, 2]}).value
    assert (type(large), large) == (int, 2**55 + 5)
    assert (type(result.gap), type(result.seconds)) == (float, float)


def test_results_and_instances_pickle():
    instance = pickle.loads(pickle.dumps(kitbound.load(FIRE_ENGINES, objective="tardiness")))
    for result in kitbound.solve(instance), kitbound.gap(instance, method="hedd"):
        copy = pickle.loads(pickle.dumps(result))
        assert copy == result
        assert (copy.objective, str(copy), copy.gantt) == ("tardiness", str(result), result.gantt)
        assert len(copy.schedule.to_pandas()) == len(result.schedule) > 0
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.value = 0


def test_the_schedule_as_a_frame():
    schedule = kitbound.solve({**TWO_JOBS, "m1": [1.5, 2]}).schedule
    expected = {
        "job": ["b", "b", "a", "a"],
        "machine": ["m1", "assembly", "m1", "assembly"],
        "start": [0, 2, 2, 4],
        "end": [2.0, 4.0, 3.5, 6.0],
        "latest_start": [0.0, 2.0, 2.5, 4.0],
    }
    assert schedule.to_pandas().to_dict("list") == expected
    assert schedule.to_polars().to_dict(as_series=False) == expected
    assert schedule.to_pandas()["end"].dtype == float


def test_a_workbook_with_dates():
    with pytest.raises(kitbound.InputError, match="Ship date") as caught:
        kitbound.solve(EXAMPLES / "order-book.xlsx")
    suggestions = pickle.loads(pickle.dumps(caught.value)).suggestions
    assert suggestions.keys() == ORDER_BOOK.keys()
    assert "kitbound.init(sheet)" in str(caught.value)
    options = {**ORDER_BOOK, "machines": suggestions["machines"]}
    result = kitbound.solve(EXAMPLES / "order-book.xlsx", quiet=True, **options)
    assert (
        result.value == kitbound.solve(EXAMPLES / "order-book.xlsx", quiet=True, **ORDER_BOOK).value
    )
    assert result.schedule[0]["starts_at"] == ORDER_BOOK["plan_start"]
    assert result.schedule.to_pandas()["ends_at"].dt.year.max() == 2027


def test_the_chart_shows_in_a_notebook():
    result = kitbound.solve(FIRE_ENGINES)
    assert ElementTree.fromstring(result.gantt._repr_svg_()).tag.endswith("svg")
    assert "pumper" in result.gantt
    assert result.gantt._repr_html_().startswith("<img ")
    assert str(result).startswith("Status:       optimal")
    assert repr(result) == "<kitbound.Result: optimal, weighted-tardiness 3100, lower bound 3100>"


def test_no_schedule_is_a_status(tmp_path):
    with pytest.warns(kitbound.KitboundWarning, match="no schedule to certify"):
        result = kitbound.solve(IMPOSSIBLE, certificate=tmp_path / "proof")
    assert (result.status, result.value, result.gap, result.sequence) == (
        "infeasible",
        None,
        None,
        [],
    )
    assert sorted(result.conflict) == ["a", "b"]


def test_notes_are_warnings_from_the_callers_line():
    with pytest.warns(kitbound.KitboundWarning, match="remark") as caught:
        result = kitbound.solve({**TWO_JOBS, "remark": ["red", "blue"]})
    assert [(each.filename, str(each.message)) for each in caught] == [(__file__, *result.notes)]
    with pytest.warns(kitbound.KitboundWarning, match="backward does not apply") as caught:
        kitbound.solve(TWO_JOBS, objective="makespan", direction="backward")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("source", "options", "kind", "message"),
    [
        ({"assembly": [1, "7O"]}, {}, kitbound.InputError, r'line 3, column 1 \(assembly\): "7O"'),
        (TWO_JOBS, {"threads": 0}, kitbound.OptionError, "threads must be a whole number"),
        (TWO_JOBS, {"timelimit": 1}, kitbound.OptionError, "did you mean time_limit"),
        (TWO_JOBS, {"objective": "makespn"}, kitbound.OptionError, "did you mean makespan"),
        (TWO_JOBS, {"start": ["a"]}, kitbound.OptionError, 'leaves out "b"'),
        (TWO_JOBS, {"sheet": "a\0b"}, ValueError, "null"),
        (TWO_JOBS, {"start": {"a", "b"}}, TypeError, "not a set"),
        (TWO_JOBS, {"progress": True}, TypeError, "must be a function"),
        ("no-such-file.csv", {}, FileNotFoundError, "no-such-file"),
        ([1, 2], {}, TypeError, "not list"),
        (kitbound.load(TWO_JOBS), {"ignore": "m1"}, kitbound.OptionError, "loaded already"),
    ],
)
def test_faults_raise(source, options, kind, message):
    with pytest.raises(kind, match=message):
        kitbound.solve(source, **options)


def test_options_take_pythons_values():
    jobs = {"job": ['a, "big"', "b"], "Promised": [9, 9], "assembly": [2, 3], "m1": [1, 1]}
    result = kitbound.solve(
        jobs,
        column={"due": "Promised"},
        busy_until={"m1": 0.1 + 0.2, "assembly": 5},
        start=jobs["job"],
        time_limit=datetime.timedelta(minutes=1),
        gap=1 / 3,
        memory_limit=2**30,
        threads=None,
        stats=True,
    )
    assert (result.value, bool(result.statistics)) == (1, True)
    assert kitbound.solve(jobs, ignore="Promised", method="ils", parameters={}).method == "ils"
    assert kitbound.solve(TWO_JOBS, time_limit=float("inf"), stats=numpy.True_).statistics
    assert kitbound.solve(endless(), time_limit=0).stopped_by == "time-limit"


@pytest.mark.parametrize(
    ("name", "keywords"),
    [
        ("solve", _options.SolveOptions),
        ("gap", _options.GapOptions),
        ("generate", _options.GenerateOptions),
        ("convert", _options.ConvertOptions),
    ],
)
def test_every_option_of_the_command_is_a_keyword(name, keywords):
    flags = set(re.findall(r"^  --([a-z-]+)", command(name, "--help"), re.M))
    explicit = {"help", "json", "csv", "table", "output", "part", "quiet"}
    assert {
        flag.replace("-", "_") for flag in flags - explicit
    } == keywords.__optional_keys__ - explicit


def test_files_are_saved(tmp_path):
    files = {"schedule": tmp_path / "plan.xlsx", "gantt": tmp_path / "plan.svg"}
    result = kitbound.solve(FIRE_ENGINES, **files)
    assert files["gantt"].read_text() == result.gantt
    assert len(openpyxl.load_workbook(files["schedule"]).sheetnames) > 2
    kitbound.gap(FIRE_ENGINES, method="hedd", schedule=tmp_path / "plan.csv")
    assert (tmp_path / "plan.csv").read_text().startswith("job,machine,")


def test_a_bad_output_is_refused_before_the_solve(tmp_path):
    orders = tmp_path / "orders.csv"
    orders.write_text("assembly\n1\n")
    (tmp_path / "link").hardlink_to(orders)
    both = tmp_path / "both"
    for source, options, kind in [
        (kitbound.load(orders), {"schedule": tmp_path / "link"}, kitbound.OptionError),
        (endless(), {"gantt": both, "certificate": both}, kitbound.OptionError),
        (endless(), {"gantt": both, "checkpoint": both}, kitbound.OptionError),
        (endless(), {"gantt": tmp_path}, kitbound.OptionError),
        (endless(), {"gantt": tmp_path / "missing" / "plan.svg"}, FileNotFoundError),
    ]:
        with pytest.raises(kind):
            kitbound.solve(source, progress=lambda _: pytest.fail("the solve began"), **options)
    assert orders.read_text() == "assembly\n1\n"


def test_a_pipe_a_device_and_a_descriptor_are_written_in_place(tmp_path):
    pipe, log = tmp_path / "pipe", tmp_path / "log"
    os.mkfifo(pipe)
    log.write_text("before\n")
    with concurrent.futures.ThreadPoolExecutor() as pool, log.open("a") as appending:
        chart = pool.submit(pipe.read_text)
        descriptor = f"/dev/fd/{appending.fileno()}"
        result = kitbound.solve(TWO_JOBS, gantt=pipe, schedule=descriptor, certificate=os.devnull)
    assert chart.result() == result.gantt
    assert log.read_text().startswith("before\njob,machine,")


def test_a_dash_is_a_file_in_the_folder_where_the_solve_began(tmp_path, monkeypatch):
    def leave(progress):
        os.chdir(tmp_path / "elsewhere")
        return True

    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path)
    result = kitbound.solve(endless(), gantt="-", progress=leave)
    assert (tmp_path / "-").read_text() == result.gantt


def test_an_output_that_fails_late_loses_nothing(tmp_path):
    folder = tmp_path / "gone"
    folder.mkdir()

    def remove_the_folder(progress):
        if progress.value is not None and folder.exists():
            folder.rmdir()
        return not folder.exists()

    with pytest.raises(kitbound.OutputError, match=r"plan\.csv") as caught:
        kitbound.solve(
            endless(),
            progress=remove_the_folder,
            schedule=folder / "plan.csv",
            gantt=tmp_path / "plan.svg",
        )
    assert (tmp_path / "plan.svg").read_text() == caught.value.result.gantt


def test_certificates(tmp_path):
    proof = tmp_path / "proof.cert"
    kitbound.solve(FIRE_ENGINES, certificate=proof)
    with pytest.warns(kitbound.KitboundWarning, match="keeps the better"):
        kitbound.solve(FIRE_ENGINES, certificate=proof, time_limit=0)
    proven = kitbound.verify(FIRE_ENGINES, proof)
    assert (*proven, proven.status) == ("weighted-tardiness", 3100, 3100, "optimal")
    with pytest.raises(kitbound.CertificateError, match="not makespan"):
        kitbound.verify(FIRE_ENGINES, proof, objective="makespan")
    with pytest.raises(kitbound.CertificateError):
        kitbound.verify(TWO_JOBS, proof)
    proof.write_bytes(proof.read_bytes()[:-20])
    with pytest.raises(kitbound.CertificateError):
        kitbound.verify(FIRE_ENGINES, proof)
