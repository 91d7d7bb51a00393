"""OR-Tools CP-SAT, with an interval for each operation."""

from collections import defaultdict

from ortools.sat.python import cp_model

from kitbench.just_in_time.claims import ShopResult
from kitbench.just_in_time.shop import Operation, Shop, Span, waits
from kitbench.peers.answer import timed
from kitbench.peers.formulations import Expression
from kitbench.processes import BenchmarkError


class IntervalModel:
    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        self.model = cp_model.CpModel()
        # After the last due date, nothing is gained by leaving every machine idle.
        last_due = max(0, *(operation.due for operation in shop.values()))
        self.horizon = last_due + sum(operation.duration for operation in shop.values())
        self.starts = {name: self.time() for name in shop}
        self.early = {name: self.time() for name in shop}
        self.late: dict[str, Expression] = {}
        intervals = defaultdict(list)
        for name, operation in shop.items():
            intervals[operation.machine].append(
                self.model.new_fixed_size_interval_var(self.starts[name], operation.duration, "")
            )
        for on_one_machine in intervals.values():
            self.model.add_no_overlap(on_one_machine)
        self.model.minimize(sum(self.cost(name, operation) for name, operation in shop.items()))

    def time(self) -> Expression:
        return self.model.new_int_var(0, self.horizon, "")

    def cost(self, name: str, operation: Operation) -> Expression:
        wanted = operation.due if operation.parent is None else self.starts[operation.parent]
        wait = wanted - self.starts[name] - operation.duration
        early = self.early[name]
        if operation.tardiness is None:
            self.model.add(early == wait)
            return operation.earliness * early
        late = self.late[name] = self.model.new_int_var(0, self.horizon - operation.due, "")
        self.model.add(early - late == wait)
        # Without this a stopped search could count a product as both early and late.
        self.model.add_max_equality(late, [0, -wait])
        return operation.earliness * early + operation.tardiness * late

    def start_from(self, schedule: list[Span]) -> None:
        """Every variable gets a hint, so that CP-SAT need not search to complete it."""
        for span in schedule:
            self.model.add_hint(self.starts[span.name], span.start)
        for name, wait in waits(self.shop, schedule):
            self.model.add_hint(self.early[name], max(0, wait))
            if name in self.late:
                self.model.add_hint(self.late[name], max(0, -wait))

    def schedule(self, solver: cp_model.CpSolver) -> list[Span]:
        starts = {name: solver.value(start) for name, start in self.starts.items()}
        return [Span(name, at, at + self.shop[name].duration) for name, at in starts.items()]


def solve(shop: Shop, workers: int, time_limit: float, start: list[Span]) -> ShopResult:
    intervals = IntervalModel(shop)
    intervals.start_from(start)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    solver.parameters.max_time_in_seconds = time_limit
    status, seconds = timed(lambda: solver.solve(intervals.model))
    if status == cp_model.MODEL_INVALID:
        raise BenchmarkError(f"CP-SAT rejects the model: {intervals.model.validate()}")
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return ShopResult(
        solver=f"CP-SAT num_workers={workers}",
        sequence=[],
        value=round(solver.objective_value) if found else None,
        lower_bound=round(solver.best_objective_bound) if found else 0,
        own_seconds=seconds,
        process_seconds=seconds,
        schedule=intervals.schedule(solver) if found else [],
        proves_infeasible=status == cp_model.INFEASIBLE,
    )
