"""Stations, changeovers, downtime, precedence and routes, by Python's own values."""

import datetime
import pickle

import kitbound
import pytest
from support import EXAMPLES, TWO_JOBS, command_json


def test_keywords_say_what_the_shop_file_does():
    wednesday = datetime.datetime(2027, 1, 6, 8), datetime.datetime(2027, 1, 6, 16)
    instance = kitbound.load(
        EXAMPLES / "trailers/orders.csv",
        plan_start=datetime.datetime(2027, 1, 4, 8),
        working_hours="Mon-Fri 08:00-16:00",
        count={"assembly": 2},
        changeovers=EXAMPLES / "trailers/colours.csv",
        down={"assembly#2": wednesday},
    )
    result = kitbound.solve(instance)
    expected = command_json(
        "solve", EXAMPLES / "trailers/orders.csv", "--shop", EXAMPLES / "trailers/bays.shop"
    )
    assert (result.value, result.same_order) == (expected["value"], False)
    assert {row["station"] for row in result.schedule} == {1, 2}
    assert kitbound.evaluate(instance, result.sequence) == result.value
    with pytest.raises(kitbound.OptionError, match="must come after"):
        kitbound.evaluate(instance, result.sequence[::-1])


def test_spells_and_routes_take_lists():
    for down in ({"assembly": [(0, 3), "4..9"]}, ["assembly=0..3", "assembly=4..9"]):
        assert kitbound.solve(TWO_JOBS, down=down, objective="makespan").value == 12
    for route in (["assembly", "m1"], [["assembly", "m1"]], "assembly,m1"):
        result = kitbound.solve(TWO_JOBS, route=route, same_order=True, objective="makespan")
        assert (result.value, result.same_order) == (5, True)


def test_hours_and_overtime():
    result = kitbound.solve(
        {"assembly (h)": [3], "due": [datetime.datetime(2027, 1, 4, 8)]},
        plan_start="2027-01-04T08:00",
        hours={"assembly": "Mon-Fri 08:00-09:00,10:00-11:00"},
        overtime=("2027-01-04T20:00", "2027-01-04T22:00"),
        lateness="calendar",
    )
    assert result.value == 13


def test_a_generated_plant_pickles_with_its_files():
    instance = kitbound.generate(jobs=6, stations=2, setup_families=3, outages=1, flow=True)
    result = kitbound.solve(instance)
    assert result.same_order
    assert kitbound.solve(pickle.loads(pickle.dumps(instance))).value == result.value


def test_a_converted_file_brings_its_shop(tmp_path):
    path = tmp_path / "wt4-2m-1.txt"
    path.write_text("4\n5 6 7 8\n1 2 1 2\n5 6 11 12\n")
    (instance,) = kitbound.convert(path, quiet=True)
    assert (instance.name, kitbound.solve(instance).value) == ("wt4-2m-1.csv", 4)


def test_steps_from_a_table_are_reported_by_their_orders():
    steps = {"job": ["a", "a", "b"], "op": [2, 1, 1], "machine": ["saw", "mill", "saw"]}
    instance = kitbound.load(
        steps | {"duration": [2, 3, 4]}, column={"step": "op"}, objective="makespan"
    )
    result = kitbound.solve(instance)
    assert (instance.problem, instance.jobs, instance.columns["step"]) == (
        "job-shop",
        ["a", "b"],
        [2, 1, 1],
    )
    assert (result.value, result.sequence) == (6, ["b", "a"])
    with pytest.raises(kitbound.OptionError, match="its own order"):
        kitbound.evaluate(instance, ["a", "b"])


def test_a_job_shop_without_earliness_gives_its_columns_back():
    table = {"operation": ["part", "whole"], "parent": ["whole", None], "machine": ["m", "m"]}
    table |= {"duration": [1.5, 2], "setup": [1, 0], "due": [None, 4], "weight": [None, 2]}
    instance = kitbound.load(table)
    assert instance.columns == table
    assert kitbound.solve(instance).value == 1
    assert kitbound.solve(pickle.loads(pickle.dumps(instance)), threads=1).status == "optimal"
