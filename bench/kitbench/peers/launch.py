"""The list of peers, and running one of them."""

import json
import math
import sys

from kitbench.peers.answer import Answer
from kitbench.processes import run_timed
from kitbench.results import Instance, Result

# The module and the function of each.
PEERS = {
    "CP-SAT": ("cp_sat", "solve"),
    "didppy CABS": ("didp", "solve_by_beam_search"),
    "didppy CAASDy": ("didp", "solve_by_a_star"),
    "HiGHS": ("highs", "solve"),
}
# Costs are whole numbers, so a value rounds down and a bound up, but for floating-point error.
TOLERANCE = 0.04


def solve_with_peer(peer: str, instance: Instance, threads: int, time_limit: float) -> Result:
    arguments = [*PEERS[peer], str(instance.path), str(threads), str(time_limit)]
    output, process_seconds = run_timed([sys.executable, "-m", "kitbench.peers", *arguments])
    answer = Answer(**json.loads(output.splitlines()[-1]))
    return instance.record(
        Result(
            solver=peer,
            sequence=answer.sequence,
            value=None if answer.value is None else math.floor(answer.value + TOLERANCE),
            lower_bound=math.ceil(max(0, answer.lower_bound) - TOLERANCE),
            own_seconds=answer.seconds,
            process_seconds=process_seconds,
        )
    )
