"""DataFrames and dicts of columns."""

import datetime
import pickle
from decimal import Decimal

import kitbound
import numpy
import pandas
import polars
import pytest
from support import EXAMPLES, TWO_JOBS

MAKERS = [dict, pandas.DataFrame, lambda columns: pandas.DataFrame(columns).convert_dtypes()]
MAKERS.append(lambda columns: polars.DataFrame(columns, strict=False))
with_each_maker = pytest.mark.parametrize(
    "make", MAKERS, ids=["dict", "pandas", "nullable", "polars"]
)
with_each_example = pytest.mark.parametrize(
    "path", sorted(EXAMPLES.glob("*.csv")), ids=lambda path: path.name
)


def columns_of(source, **options):
    return kitbound.load(source, quiet=True, **options).columns


@with_each_example
@pytest.mark.parametrize("read", [pandas.read_csv, polars.read_csv])
def test_a_frame_gives_what_its_file_does(path, read):
    assert columns_of(read(path)) == columns_of(path)


@with_each_example
def test_an_instances_columns_make_the_same_instance(path):
    result = kitbound.solve(path, quiet=True)
    assert columns_of(columns_of(path)) == columns_of(path)
    assert kitbound.solve(columns_of(path)).value == result.value


def test_columns_are_in_the_unit_of_the_results():
    sheet = {
        "job": ["a"],
        "qty": [3],
        "saw (h)": [0.5],
        "saw_setup (min)": [5],
        "assembly (min)": [4],
    }
    instance = kitbound.load(sheet, machines="saw (h)", times="per-piece")
    assert instance.columns == {
        "job": ["a"],
        "weight": [1],
        "assembly": [12],
        "m1": [90],
        "m1_setup": [5],
    }
    assert (instance.problem, instance.machines) == ("assembly", ["saw (h)", "assembly"])


@with_each_maker
@pytest.mark.parametrize("missing", [None, float("nan")])
def test_a_missing_value_is_an_empty_cell(make, missing):
    gaps = {"m1": [missing, 2.0], "must_finish_by": [9.0, missing]}
    read = columns_of(make({**TWO_JOBS, **gaps}))
    assert (read["m1"], read["must_finish_by"]) == ([0, 2], [9, None])
    for column in "due", "weight", "assembly":
        with pytest.raises(kitbound.InputError, match=rf"line 3, column . \({column}\).*empty"):
            kitbound.load(make({**TWO_JOBS, column: [1.0, missing]}))
    with pytest.raises(kitbound.InputError, match=r"\(job\).*empty"):
        kitbound.load(make({**TWO_JOBS, "job": ["a", None]}))
    with pytest.raises(kitbound.InputError, match="line 3: all its values are missing"):
        kitbound.load(make({"assembly": [1.0, missing, 3.0]}))


@with_each_maker
def test_dates_and_durations(make):
    start = datetime.datetime(2027, 1, 4, 8)
    sheet = {
        "due": [datetime.date(2027, 1, 4), datetime.date(2027, 1, 5)],
        "parts_ready": [start + datetime.timedelta(hours=2), None],
        "assembly": [datetime.timedelta(minutes=90), datetime.timedelta(days=2)],
    }
    read = columns_of(make(sheet), plan_start=start, unit="hours")
    assert (read["due"], read["parts_ready"], read["assembly"]) == (
        [16, 40],
        [2, 0],
        [Decimal("1.5"), 48],
    )


def test_a_time_zone_is_not_dropped():
    due = datetime.datetime(2027, 1, 5, 9, tzinfo=datetime.timezone(datetime.timedelta(hours=9)))
    with pytest.raises(kitbound.InputError):
        kitbound.load({"due": [due], "assembly": [1]}, plan_start="2027-01-04T08:00", unit="hours")


def test_numpy_arrays():
    sheet = {
        "job": numpy.array([7, 8]),
        "due": numpy.array(["2027-01-04T10:00", "2027-01-04T11:00"], "datetime64[ns]"),
        "assembly": numpy.array([30, 60], "timedelta64[m]"),
    }
    read = columns_of(sheet, plan_start="2027-01-04T08:00", unit="minutes")
    assert (read["job"], read["due"], read["assembly"]) == (["7", "8"], [120, 180], [30, 60])


@pytest.mark.parametrize("make", [dict, pandas.DataFrame, polars.DataFrame])
@pytest.mark.parametrize("precision", ["float32", "float64"])
def test_floats_are_read_as_they_are_shown(make, precision):
    times = numpy.array([0.1 + 0.2, 1.234, 1e-5, 16777216], precision)
    expected = [Decimal("0.3"), Decimal("1.234"), Decimal("0.00001"), 16777216]
    assert columns_of(make({"assembly": times}))["assembly"] == expected


def test_a_text_with_a_comma_does_not_change_a_number():
    sheet = {"assembly": [1.234, 2], "m1": ["7,5", "1"]}
    for mark in None, "comma":
        read = columns_of(sheet, decimal_mark=mark)
        assert (read["assembly"][0], read["m1"][0]) == (Decimal("1.234"), Decimal("7.5"))
    with pytest.raises(kitbound.InputError, match="7,5"):
        kitbound.load(sheet, decimal_mark="point")


def test_a_decimal_comma_does_not_change_a_duration():
    sheet = {"assembly": [datetime.timedelta(seconds=1.125)], "m1": ["7,5"]}
    assert columns_of(sheet, decimal_mark="comma", unit="seconds")["assembly"] == [Decimal("1.125")]


def test_a_timedelta_is_hours_of_work_and_a_text_of_days_is_working_days():
    sheet = {"assembly": [pandas.Timedelta(days=2), "2 days"]}
    hours = {"plan_start": "2027-01-04T08:00", "working_hours": "Mon-Fri 08:00-16:00"}
    assert columns_of(sheet, unit="hours", **hours)["assembly"] == [48, 16]


TIMES = [[3, 4], [5, 6]]


@pytest.mark.parametrize(
    "table",
    [
        {**TWO_JOBS, "Part times": TIMES},
        {**TWO_JOBS, "Part times": numpy.array(TIMES)},
        {**TWO_JOBS, "Part times": pandas.DataFrame(TIMES, columns=["saw", "drill"])},
        {**TWO_JOBS, "Part times": [None, (datetime.timedelta(hours=1),)]},
        pandas.DataFrame({**TWO_JOBS, "Part times": list(numpy.array(TIMES) / 2)}),
        polars.DataFrame({**TWO_JOBS, "Part times": TIMES}),
    ],
)
def test_a_matrix_is_not_passed_over(table):
    for read in kitbound.load, kitbound.init:
        with pytest.raises(kitbound.InputError, match='"Part times" holds a list in each row'):
            read(table)
    assert columns_of(table, ignore="part_times") == columns_of(TWO_JOBS)


def test_lists_may_be_remarks_or_names():
    assert columns_of({**TWO_JOBS, "tags": [["red"], []]}) == columns_of(TWO_JOBS)
    assert len(kitbound.load({**TWO_JOBS, "job": [(7, 1), (7, 2)]}).jobs) == 2


def test_a_table_pickles_and_its_columns_may_be_iterators():
    instance = kitbound.load({"job": iter([" a ", "b"]), "assembly": (n / 2 for n in (1, 3))})
    expected = {"job": ["a", "b"], "weight": [1, 1], "assembly": [Decimal("0.5"), Decimal("1.5")]}
    assert pickle.loads(pickle.dumps(instance)).columns == expected


def test_the_index_of_a_pandas_frame_may_name_the_jobs():
    frame = pandas.DataFrame(TWO_JOBS)
    assert kitbound.load(frame.set_index("job")).jobs == ["a", "b"]
    assert kitbound.load(frame.set_index("job", drop=False)).jobs == ["a", "b"]
    assert kitbound.load(frame.set_index("job").rename_axis(None)).jobs == ["a", "b"]
    assert kitbound.load(frame.drop(columns="job")).jobs == ["1", "2"]


def test_an_index_is_never_mistaken_for_the_rows_numbers():
    frame = pandas.DataFrame({"due": [9, 3, 5], "assembly": [4, 3, 2]}, index=[1, 2, 3])
    by_due = frame.sort_values("due")
    with pytest.raises(kitbound.InputError, match="rename_axis"):
        kitbound.load(by_due)
    assert kitbound.load(by_due.rename_axis("job")).jobs == ["2", "3", "1"]
    assert kitbound.load(by_due.assign(Order=[1, 2, 3])).jobs == kitbound.load(frame).jobs
    assert kitbound.load(frame.set_axis(pandas.CategoricalIndex(list("cab")))).jobs == list("cab")
    assert kitbound.load(frame.set_axis(list("cab")).assign(Job=list("xyz"))).jobs == list("xyz")
    with pytest.raises(kitbound.InputError, match="different indexes"):
        kitbound.load({"due": frame["due"], "assembly": by_due["assembly"]})


def test_names_arrive_unchanged():
    names = ["# a", 'b, "c"', "d\ne", "Größe;1", "=1+1", "007"]
    assert kitbound.load({"job": names, "assembly": range(1, 7)}).jobs == names


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({}, "empty"),
        ({"assembly": []}, "no jobs"),
        ({"assembly": ["1\0002"]}, "line 2: a text has a null character"),
        ({"assembly": [1] * 50001}, "too many rows"),
        ({"assembly": 3}, "must be a list"),
        ({"assembly": {0: 3}}, "must be a list"),
        ({"assembly": [1, 2], "m1": [1]}, '"m1" has 1 values'),
        ({"assembly": [1, float("inf")]}, "not a number"),
        ({"assembly": [1, True]}, "not a number"),
        ({"job": ["a", "b", "Total"], "assembly": [1, 2, 3]}, "Total"),
        (pandas.DataFrame([[1, 2]], columns=["assembly", "assembly"]), "assembly"),
    ],
)
def test_bad_tables_are_refused(table, message):
    with pytest.raises(kitbound.InputError, match=message):
        kitbound.load(table)
