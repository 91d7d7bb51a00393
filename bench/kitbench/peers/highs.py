"""The HiGHS mixed-integer solver."""

import highspy

from kitbench.jobs import Job
from kitbench.peers.answer import Answer, timed
from kitbench.peers.formulations import Expression, formulate


class HighsBuilder:
    def __init__(self) -> None:
        self.highs = highspy.Highs()
        self.highs.silent()

    def boolean(self) -> Expression:
        return self.highs.addBinary()

    def negation(self, boolean: Expression) -> Expression:
        return 1 - boolean

    def time(self, latest: int) -> Expression:
        return self.highs.addVariable(0, latest)

    def require(self, inequality: Expression) -> None:
        self.highs.addConstr(inequality)

    def require_if(self, boolean: Expression, surplus: Expression, big_m: int) -> None:
        self.require(surplus + big_m * self.negation(boolean) >= 0)


def solve(jobs: list[Job], threads: int, time_limit: float) -> Answer:
    builder = HighsBuilder()
    formulation = formulate(jobs, builder)
    highs = builder.highs
    highs.setObjective(formulation.cost, highspy.ObjSense.kMinimize)
    highs.setOptionValue("threads", threads)
    highs.setOptionValue("parallel", "on")
    highs.setOptionValue("time_limit", time_limit)
    # The default relative gap is no proof. Any gap below 1 is, since costs are whole numbers.
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", 0.9)
    _, seconds = timed(highs.run)
    status = highs.getModelStatus()
    if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kTimeLimit):
        raise RuntimeError(f"HiGHS ended as {highs.modelStatusToString(status)}")
    info = highs.getInfo()
    if info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return Answer([], None, info.mip_dual_bound, seconds)
    sequence = formulation.sequence(highs.val)
    return Answer(sequence, info.objective_function_value, info.mip_dual_bound, seconds)
