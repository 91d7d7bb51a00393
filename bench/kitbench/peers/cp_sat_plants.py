"""OR-Tools CP-SAT on a plant: intervals, and a circuit for each machine that has setups.

A machine's intervals are in its uptime, a clock that stands still during its outage. Under
"same-order", one binary for each pair of jobs orders all machines.
"""

import itertools

from ortools.sat.python import cp_model

from kitbench.peers.answer import timed
from kitbench.plant import Operation, Plant, Schedule
from kitbench.results import Result

Times = dict[Operation, cp_model.IntVar]


def add_setups(model: cp_model.CpModel, plant: Plant, machine: str, starts: Times) -> None:
    """Each tour from node 0 is one station's operations."""
    arcs, firsts = [], []
    nodes = list(enumerate(plant.on(machine), 1))
    for node, operation in nodes:
        firsts.append(model.new_bool_var(""))
        arcs += [(0, node, firsts[-1]), (node, 0, model.new_bool_var(""))]
        model.add(starts[operation] >= plant.setup(None, operation)).only_enforce_if(firsts[-1])
        for other, earlier in nodes:
            if other != node:
                arcs.append((other, node, model.new_bool_var("")))
                gap = earlier.duration + plant.setup(earlier, operation)
                model.add(starts[operation] >= starts[earlier] + gap).only_enforce_if(arcs[-1][2])
    model.add_multiple_circuit(arcs)
    model.add(sum(firsts) <= plant.stations[machine])


def add_one_order(model: cp_model.CpModel, plant: Plant, starts: Times) -> None:
    jobs = dict.fromkeys(each.name for each in plant.operations)
    goes_first = {pair: model.new_bool_var("") for pair in itertools.combinations(jobs, 2)}
    for machine in plant.stations:
        for one, other in itertools.combinations(plant.on(machine), 2):
            is_first = goes_first[one.name, other.name]
            model.add(starts[one] <= starts[other]).only_enforce_if(is_first)
            model.add(starts[other] <= starts[one]).only_enforce_if(~is_first)


def time_after(
    model: cp_model.CpModel, plant: Plant, machine: str, start: cp_model.IntVar, work: int
) -> cp_model.LinearExpr:
    """The time by which the machine has worked so long from a start in its uptime."""
    if machine not in plant.outages:
        return start + work
    begin, end = plant.outages[machine]
    is_past = model.new_bool_var("")
    model.add(start + work > begin).only_enforce_if(is_past)
    model.add(start + work <= begin).only_enforce_if(~is_past)
    return start + work + (end - begin) * is_past


def build(plant: Plant) -> tuple[cp_model.CpModel, Times]:
    model = cp_model.CpModel()
    spare = max(plant.changeovers.values(), default=0)
    horizon = max(each.release for each in plant.operations) + sum(
        [spare + each.setup + each.duration + each.wait for each in plant.operations]
        + [end for _, end in plant.outages.values()]
    )
    starts = {each: model.new_int_var(0, horizon, "") for each in plant.operations}
    deliveries = {
        each: time_after(model, plant, each.machine, start, each.duration) + each.wait
        for each, start in starts.items()
    }
    costs = []
    for operation, start in starts.items():
        begins = time_after(model, plant, operation.machine, start, 1) - 1
        model.add(begins >= operation.release)
        for other in operation.needs:
            model.add(begins >= deliveries[other])
        if operation.is_last:
            late = model.new_int_var(0, 2 * horizon, "")
            model.add_max_equality(late, [0, deliveries[operation] - operation.due])
            costs.append(operation.weight * late)
    for machine, count in plant.stations.items():
        own = plant.on(machine)
        spans = [model.new_fixed_size_interval_var(starts[each], each.duration, "") for each in own]
        if count > 1:
            model.add_cumulative(spans, [1] * len(spans), count)
        else:
            model.add_no_overlap(spans)
        if any(each.setup for each in own) or any(key[0] == machine for key in plant.changeovers):
            add_setups(model, plant, machine, starts)
    if plant.is_same_order:
        add_one_order(model, plant, starts)
    model.minimize(sum(costs))
    return model, starts


def start_from(model: cp_model.CpModel, plant: Plant, starts: Times, schedule: Schedule) -> None:
    """CP-SAT takes a hint for a solution only if it has every variable, so this finds the rest."""
    fixed = model.clone()
    for operation, start in starts.items():
        uptime = plant.uptime(operation.machine, schedule[operation].start)
        fixed.add(fixed.get_int_var_from_proto_index(start.index) == uptime)
    solver = cp_model.CpSolver()
    solver.parameters.stop_after_first_solution = True
    solver.solve(fixed)
    for index, value in enumerate(solver.response_proto.solution):
        model.add_hint(model.get_int_var_from_proto_index(index), value)


def solve(plant: Plant, threads: int, time_limit: float, start: Schedule | None = None) -> Result:
    """Making the model and the start takes none of the time limit."""
    model, starts = build(plant)
    if start:
        start_from(model, plant, starts, start)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = time_limit
    status, seconds = timed(lambda: solver.solve(model))
    values = (
        [round(solver.objective_value)] if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else []
    )
    value = min(values + ([plant.cost(start)] if start else []), default=None)
    return Result("CP-SAT", [], value, round(solver.best_objective_bound), seconds, seconds)
