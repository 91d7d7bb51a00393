"""evaluate, against costs worked out here."""

import itertools
import math
import random
from decimal import Decimal

import kitbound
import numpy
import pytest
from support import EXAMPLES, TWO_JOBS

OBJECTIVES = {
    "weighted-tardiness": lambda jobs: sum(w * max(end - due, 0) for w, due, end in jobs),
    "tardiness": lambda jobs: sum(max(end - due, 0) for _, due, end in jobs),
    "weighted-completion": lambda jobs: sum(w * end for w, _, end in jobs),
    "completion": lambda jobs: sum(end for *_, end in jobs),
    "makespan": lambda jobs: max(end for *_, end in jobs),
    "max-lateness": lambda jobs: max(end - due for _, due, end in jobs),
    "late-jobs": lambda jobs: sum(end > due for _, due, end in jobs),
    "weighted-late-jobs": lambda jobs: sum(w for w, due, end in jobs if end > due),
}


def columns_of(rows):
    return {key: [row[key] for row in rows] for key in rows[0]}


def random_assembly(draw, scale, on_floor):
    def maybe(value, otherwise):
        return value if on_floor and draw.random() < 0.3 else otherwise

    return [
        {
            "job": f"j{job}",
            "weight": 2 * draw.randint(0, 4),
            "due": scale * draw.randint(-5, 90),
            "assembly": maybe("-", scale * draw.randint(0, 9)),
            "m1": scale * draw.randint(0, 9),
            "m2": scale * draw.randint(0, 2),
            "parts_ready": maybe(scale * draw.randint(0, 20), 0),
            "must_finish_by": maybe(scale * draw.randint(5, 30), None),
        }
        for job in range(5)
    ]


def assembly_cost(order, objective):
    loads = {"m1": 0, "m2": 0}
    free_at = 0
    jobs = []
    for job in order:
        loads = {machine: load + job[machine] for machine, load in loads.items()}
        end = max([job["parts_ready"], *(loads[machine] for machine in loads if job[machine])])
        if job["assembly"] != "-":
            free_at = end = max(end, free_at) + job["assembly"]
        if job["must_finish_by"] is not None and end > job["must_finish_by"]:
            return math.inf
        jobs.append((job["weight"], job["due"], end))
    return OBJECTIVES[objective](jobs)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_assembly_orders_and_their_parts(objective):
    draw = random.Random(objective)
    for sample in range(60):
        rows = random_assembly(draw, draw.choice([1, 6, Decimal("0.25")]), sample % 2)
        instance = kitbound.load(columns_of(rows), objective=objective, quiet=True)
        for count in range(1, 6):
            order = draw.sample(rows, count)
            names = [job["job"] for job in order]
            assert kitbound.evaluate(instance, names, partial=count < 5) == assembly_cost(
                order, objective
            )


def best_timing(order, may_be_late):
    """`costs[t]` is the least cost of the jobs so far, if the machine is free at t."""
    costs = [0] * 100
    for job in order:
        slacks = [job["due"] - end for end in range(len(costs))]
        late_rate = job["tardiness"] if may_be_late else math.inf
        own = [slack * job["earliness"] if slack >= 0 else -slack * late_rate for slack in slacks]
        if job["duration"] == 0:
            costs = [cost + min(own) for cost in costs]
        else:
            before = [math.inf] * job["duration"] + costs
            costs = list(itertools.accumulate(map(sum, zip(before, own, strict=False)), min))
    return costs[-1]


@pytest.mark.parametrize("objective", ["earliness-tardiness", "earliness"])
def test_an_order_on_one_machine_gets_its_best_timing(objective):
    draw = random.Random(objective)
    for _ in range(60):
        soonest = draw.choice([-3, 5, 40])
        rows = [
            {
                "job": f"j{job}",
                "duration": draw.randint(0, 5),
                "due": soonest + draw.randint(0, 15),
                "earliness": draw.randint(0, 4),
                "tardiness": draw.randint(0, 4),
            }
            for job in range(5)
        ]
        instance = kitbound.load(columns_of(rows), objective=objective)
        for count in range(6):
            order = draw.sample(rows, count)
            names = [job["job"] for job in order]
            expected = best_timing(order, objective != "earliness")
            assert kitbound.evaluate(instance, names, partial=count < 5) == expected
        compared = kitbound.gap(instance, sequence=names, method="ils")
        values = [row["value"] for row in compared.results if row["method"] == "sequence-1"]
        assert values == ([] if expected == math.inf else [expected])
        best = min(kitbound.evaluate(instance, order) for order in itertools.permutations(names))
        assert compared.value == (None if best == math.inf else best)


def test_a_number_stands_for_a_name_and_the_objective_may_change():
    instance = kitbound.load({"assembly": [1, 10]})
    assert kitbound.evaluate(instance, [2, 1]) == kitbound.evaluate(instance, iter("21")) == 21
    assert kitbound.evaluate(instance, (2.0, 1.0), objective="makespan") == 11
    assert kitbound.evaluate(instance, [], partial=True) == 0


@pytest.mark.parametrize(
    ("source", "order", "kind", "message"),
    [
        (TWO_JOBS, ["a"], kitbound.OptionError, 'leaves out "b"'),
        (TWO_JOBS, ["a", "b", "a"], kitbound.OptionError, 'repeats "a"'),
        (TWO_JOBS, [0, 1], kitbound.OptionError, 'unknown job "0"'),
        (TWO_JOBS, ["a\0x", "b"], ValueError, "null character"),
        (TWO_JOBS, "ab", TypeError, "list of names"),
        (TWO_JOBS, {"a", "b"}, TypeError, "not a set"),
        (TWO_JOBS, {"a": 2, "b": 1}, TypeError, "not a dict"),
        (TWO_JOBS, 3, TypeError, "not iterable"),
        (EXAMPLES / "pump-shop.csv", [], kitbound.OptionError, "job-shop"),
    ],
)
def test_bad_orders_are_refused(source, order, kind, message):
    with pytest.raises(kind, match=message):
        kitbound.evaluate(source, order)


def test_a_part_without_due_dates_has_no_lateness():
    instance = kitbound.load({**TWO_JOBS, "due": [4, "-"]}, objective="max-lateness")
    with pytest.raises(kitbound.OptionError, match="needs a job with a due date"):
        kitbound.evaluate(instance, ["b"], partial=True)


@pytest.mark.parametrize(
    "options",
    [
        {"family": "lee"},
        {"family": "lee", "stations": 2},
        {"family": "single-machine"},
    ],
)
@pytest.mark.parametrize("length", [7, 3, 0])
def test_indices_cost_what_their_names_do(options, length):
    instance = kitbound.generate(jobs=7, **options)
    draw = numpy.random.default_rng(length)
    orders = numpy.array([draw.permutation(7) for _ in range(30)])[:, :length]
    how = {"partial": length < 7}
    costs = [kitbound.evaluate(instance, [instance.jobs[i] for i in row], **how) for row in orders]
    how["by_index"] = True
    for same in (orders, orders.astype(">u2"), numpy.asfortranarray(orders)):
        assert kitbound.evaluate(instance, same, **how).tolist() == costs
    assert [kitbound.evaluate(instance, row, **how) for row in orders] == costs
    assert [kitbound.evaluate(instance, row, **how) for row in orders.tolist()] == costs
    assert kitbound.evaluate(instance, orders[:0], **how).shape == (0,)


def test_an_array_of_costs_has_floats_and_infinities():
    instance = kitbound.load({"assembly": [0.25, 1], "must_finish_by": [1, 9]})
    orders = numpy.array([[0, 1], [1, 0]])
    assert kitbound.evaluate(instance, orders, by_index=True).tolist() == [1.5, math.inf]
    assert kitbound.evaluate(instance, orders[0], by_index=True).as_tuple() == (0, (1, 5), -1)


@pytest.mark.parametrize(
    ("order", "kind", "message"),
    [
        ([0], kitbound.OptionError, 'the order leaves out "b"'),
        ([1, 2], kitbound.OptionError, "index 2, but the jobs are 0 to 1"),
        ([-1, 0], kitbound.OptionError, "index -1"),
        (numpy.array([[0, 1], [1, 1]]), kitbound.OptionError, 'order at index 1 repeats "b"'),
        (numpy.zeros((2, 9000), int), kitbound.OptionError, 'order at index 0 repeats "a"'),
        (numpy.array([0.5, 1]), TypeError, "whole numbers"),
        ([0.5, 1], TypeError, "integer"),
        (numpy.zeros((1, 1, 2), int), ValueError, "a row for each order"),
    ],
)
def test_bad_indices_are_refused(order, kind, message):
    with pytest.raises(kind, match=message):
        kitbound.evaluate(TWO_JOBS, order, by_index=True)
