"""OR-Tools CP-SAT for the makespan, the greatest lateness and late jobs.

Each operation is an interval. A late job's are absent, since it can go last.
"""

import math

from ortools.sat.python import cp_model

from kitbench.jobs import Job, read_jobs
from kitbench.peers.answer import timed
from kitbench.peers.formulations import Expression
from kitbench.results import Instance, Result


class IntervalModel:
    def __init__(self, jobs: list[Job], objective: str) -> None:
        self.model = cp_model.CpModel()
        self.horizon = sum(max(job.components, default=0) + job.span for job in jobs)
        self.ends = [self.model.new_int_var(job.span, self.horizon, "") for job in jobs]
        counts_jobs = objective.endswith("late-jobs")
        self.present = [
            self.model.new_bool_var("") if counts_jobs else self.model.new_constant(1) for _ in jobs
        ]
        self.add_machines(jobs)
        dues = [0 if objective == "makespan" else job.due for job in jobs]
        if counts_jobs:
            for end, due, present in zip(self.ends, dues, self.present, strict=True):
                self.model.add(end <= due).only_enforce_if(present)
            weights = [job.weight if objective.startswith("weighted") else 1 for job in jobs]
            self.model.minimize(
                sum(weights) - cp_model.LinearExpr.weighted_sum(self.present, weights)
            )
        else:
            worst = self.model.new_int_var(-max(dues), self.horizon - min(dues), "")
            for end, due in zip(self.ends, dues, strict=True):
                self.model.add(end - due <= worst)
            self.model.minimize(worst)

    def add_machines(self, jobs: list[Job]) -> None:
        by_machine: list[list[Expression]] = [[] for _ in range(len(jobs[0].components) + 1)]
        for job, end, present in zip(jobs, self.ends, self.present, strict=True):
            starts = [self.model.new_int_var(0, self.horizon, "") for _ in job.components]
            for start, time in zip(starts, job.components, strict=True):
                self.model.add(start + time <= end - job.assembly)
            operations = zip([*starts, end - job.span], [*job.components, job.span], strict=True)
            for intervals, (start, time) in zip(by_machine, operations, strict=True):
                intervals.append(
                    self.model.new_optional_fixed_size_interval_var(start, time, present, "")
                )
        for intervals in by_machine:
            self.model.add_no_overlap(intervals)

    def order(self, solver: cp_model.CpSolver) -> list[int]:
        return sorted(
            range(len(self.ends)),
            key=lambda at: (-solver.value(self.present[at]), solver.value(self.ends[at])),
        )


def solve(instance: Instance, objective: str, threads: int, time_limit: float) -> Result:
    jobs = read_jobs(instance.path)
    intervals = IntervalModel(jobs, objective)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = time_limit
    status, seconds = timed(lambda: solver.solve(intervals.model))
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return instance.record(Result("CP-SAT", [], None, -intervals.horizon, seconds, seconds))
    sequence = [jobs[at].name for at in intervals.order(solver)]
    bound = math.ceil(solver.best_objective_bound - 1e-6)
    return instance.record(
        Result("CP-SAT", sequence, round(solver.objective_value), bound, seconds, seconds)
    )
