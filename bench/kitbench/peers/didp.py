"""didppy, on a dynamic program over the set of open jobs.

The set fixes every component machine's load. The assembly machine's time is a resource variable,
so a state dominates those of its set that are no earlier and no cheaper.
"""

import functools
from collections.abc import Sequence

import didppy as dp

from kitbench.jobs import Job, times_by_machine
from kitbench.peers.answer import Answer, timed


class AssemblyProgram:
    def __init__(self, jobs: list[Job]) -> None:
        self.jobs = jobs
        self.model = dp.Model()
        job_type = self.model.add_object_type(len(jobs))
        self.open = self.model.add_set_var(job_type, target=list(range(len(jobs))))
        self.time = self.model.add_int_resource_var(target=0, less_is_better=True)
        self.open_weight = self.open_sum([job.weight for job in jobs])
        self.model.add_base_case([self.open.is_empty()])

        machines = times_by_machine(jobs)
        loads = [sum(times) - self.open_sum(times) for times in machines]
        for index in range(len(jobs)):
            self.add_transition(index, loads)

        self.add_last_job_bound(max(map(sum, machines)))
        self.add_smith_bound(self.time, [job.span for job in jobs], [0] * len(jobs))
        for load, times in zip(loads, machines, strict=True):
            self.add_smith_bound(load, times, [job.assembly for job in jobs])

    def open_sum(self, numbers: Sequence[int]) -> dp.IntExpr:
        return self.model.add_int_state_fun(self.model.add_int_table(list(numbers))[self.open])

    def add_transition(self, index: int, loads: list[dp.IntExpr]) -> None:
        job = self.jobs[index]
        arrivals = [load + time for load, time in zip(loads, job.components, strict=True)]
        start = functools.reduce(dp.max, arrivals, self.time + job.setup)
        end = self.model.add_int_state_fun(start + job.assembly)
        self.model.add_transition(
            dp.Transition(
                name=job.name,
                cost=job.weight * dp.max(0, end - job.due) + dp.IntExpr.state_cost(),
                preconditions=[self.open.contains(index)],
                effects=[(self.open, self.open.remove(index)), (self.time, end)],
            )
        )

    def add_last_job_bound(self, heaviest_load: int) -> None:
        """Some open job comes last. With loose due dates, Smith's bound is below 0."""
        assembly_done = self.time + self.open_sum([job.span for job in self.jobs])
        costs = [
            job.weight * dp.max(0, dp.max(assembly_done, heaviest_load + job.assembly) - job.due)
            for job in self.jobs
        ]
        never = 2**31 - 1  # didppy's largest integer
        choices = [self.open.contains(i).if_then_else(cost, never) for i, cost in enumerate(costs)]
        cheapest = functools.reduce(dp.min, choices)
        self.model.add_dual_bound(self.open.is_empty().if_then_else(0, cheapest))

    def add_smith_bound(self, start: dp.IntExpr, times: Sequence[int], tails: list[int]) -> None:
        """The least weighted lateness on one machine, as a sum over pairs, which needs no sort."""
        table = [[0] * len(self.jobs) for _ in self.jobs]
        for i, job in enumerate(self.jobs):
            table[i][i] = job.weight * (times[i] + tails[i] - job.due)
            for j, other in enumerate(self.jobs[:i]):
                table[i][j] = min(job.weight * times[j], other.weight * times[i])
        pairs = self.model.add_int_table(table)[self.open, self.open]
        self.model.add_dual_bound(start * self.open_weight + pairs)


def solve_by_beam_search(jobs: list[Job], threads: int, time_limit: float) -> Answer:
    model = AssemblyProgram(jobs).model
    return search(dp.CABS(model, threads=threads, time_limit=time_limit, quiet=True))


def solve_by_a_star(jobs: list[Job], threads: int, time_limit: float) -> Answer:
    """It cannot use more than one thread, yet it often proves sooner than the beam search."""
    model = AssemblyProgram(jobs).model
    return search(dp.CAASDy(model, time_limit=time_limit, quiet=True))


def search(solver: dp.CABS | dp.CAASDy) -> Answer:
    solution, seconds = timed(solver.search)
    if solution.is_infeasible:
        raise RuntimeError("didppy found the model infeasible")
    sequence = [transition.name for transition in solution.transitions]
    bound = solution.cost if solution.is_optimal else solution.best_bound
    return Answer(sequence, solution.cost, bound or 0, seconds)
