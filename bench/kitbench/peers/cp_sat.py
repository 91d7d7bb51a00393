"""OR-Tools CP-SAT."""

from ortools.sat.python import cp_model

from kitbench.jobs import Job
from kitbench.peers.answer import Answer, timed
from kitbench.peers.formulations import Expression, formulate


class CpSatBuilder:
    def __init__(self) -> None:
        self.model = cp_model.CpModel()

    def boolean(self) -> Expression:
        return self.model.new_bool_var("")

    def negation(self, boolean: Expression) -> Expression:
        return ~boolean

    def time(self, latest: int) -> Expression:
        return self.model.new_int_var(0, latest, "")

    def require(self, inequality: Expression) -> None:
        self.model.add(inequality)

    def require_if(self, boolean: Expression, surplus: Expression, big_m: int) -> None:
        self.model.add(surplus >= 0).only_enforce_if(boolean)


def solve(jobs: list[Job], threads: int, time_limit: float) -> Answer:
    builder = CpSatBuilder()
    formulation = formulate(jobs, builder)
    builder.model.minimize(formulation.cost)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = time_limit
    status, seconds = timed(lambda: solver.solve(builder.model))
    if status == cp_model.UNKNOWN:
        return Answer([], None, 0, seconds)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RuntimeError(f"CP-SAT ended as {solver.status_name(status)}")
    sequence = formulation.sequence(solver.value)
    return Answer(sequence, solver.objective_value, solver.best_objective_bound, seconds)
