"""Summaries, new plans and promises."""

import datetime
import pickle
from pathlib import Path

import kitbound
import pytest

JOINERY = Path(__file__).resolve().parents[2] / "examples" / "joinery"
ORDERS = JOINERY / "orders.csv"
SHOP = {"shop": JOINERY / "joinery.shop"}


@pytest.fixture(scope="module")
def monday():
    return kitbound.solve(ORDERS, **SHOP)


def test_a_result_has_its_summary_and_the_sheets_columns(monday):
    assert (monday.assembly_name, monday.moved, monday.promise) == ("Fitting (h)", None, None)
    assert list(monday.summary["late"].to_pandas()["cause"]) == ["parts", "machine"]
    assert monday.summary["last_finish_at"] == datetime.datetime.fromisoformat("2027-01-15T12:00")
    assert monday.jobs[0]["Customer"] == monday.schedule[0]["Customer"] == "Harbour Hotel"
    for rows in (monday.jobs, monday.schedule):
        assert rows.to_polars().shape == (len(rows), len(rows[-1]))
    assert all(row["latest_start_at"] >= row["starts_at"] for row in monday.schedule[:4])


def test_a_heading_of_the_sheet_is_neither_a_key_of_ours_nor_a_date():
    table = {"job": ["a"], "assembly": [1], "end": ["far"], "made_at": ["Leeds"]}
    options = {"ignore": ["end", "made_at"], "plan_start": "2027-01-04", "unit": "hours"}
    [row] = kitbound.solve(table, **options).schedule
    assert (row["end"], row["end (sheet)"], row["made_at"]) == (1, "far", "Leeds")


def test_a_plan_goes_on_from_a_result_even_through_a_pickle(monday, tmp_path):
    later = {"plan_start": "2027-01-06T08:00", "freeze_until": datetime.date(2027, 1, 7)}
    previous = pickle.loads(pickle.dumps(monday))
    plan = kitbound.solve(ORDERS, **SHOP, **later, previous=previous, report=tmp_path / "a.html")
    assert (plan.moved, len(plan.jobs)) == ([], 13)
    assert {row["state"] for row in plan.schedule} == {None, "under way", "frozen"}
    assert "Harbour Hotel" in (tmp_path / "a.html").read_text()


def test_a_missing_previous_plan_is_an_input_error(tmp_path):
    with pytest.raises(kitbound.InputError, match="unable to open"):
        kitbound.solve(ORDERS, **SHOP, previous=tmp_path / "none.json")


def test_a_promise_has_its_dates(monday):
    plan = kitbound.promise(ORDERS, "J-315", **SHOP, previous=monday, freeze_until=8)
    assert plan.promise_at == datetime.datetime.fromisoformat("2027-01-08T14:00")
    assert plan.promise_is_proven and plan.promise == plan.promise_bound == 38
    assert plan.earlier_dates[0]["hurt"] == ["J-305", "J-306"]
    with pytest.raises(kitbound.OptionError, match="checkpoint"):
        kitbound.promise(ORDERS, "J-315", **SHOP, checkpoint="x")
