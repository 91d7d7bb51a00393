"""Solving a shop with kitbound or CP-SAT, and recording the result with the instance."""

import json
import math
from collections.abc import Sequence

from kitbench.just_in_time.claims import ShopInstance, ShopResult, schedule_of
from kitbench.just_in_time.shop import Span, read_shop
from kitbench.kitbound import Kitbound
from kitbench.processes import run_timed
from kitbench.trials import Trial

EXIT_SCHEDULED = 0
EXIT_NO_SCHEDULE = 3


def run_method(
    kitbound: Kitbound, instance: ShopInstance, method: str, time_limit: float, threads: int = 1
) -> Trial:
    command = kitbound.solve_command(instance, threads, time_limit, method)
    output, seconds = run_timed(command, (EXIT_SCHEDULED, EXIT_NO_SCHEDULE))
    answer = json.loads(output)
    found = answer["status"] in ("optimal", "feasible")
    steps = answer["schedule"] if found else []
    result = ShopResult(
        solver=f"kitbound {method}",
        sequence=[],
        value=answer["value"] if found else None,
        lower_bound=answer["lower_bound"] if found else 0,
        own_seconds=answer["seconds"],
        process_seconds=seconds,
        schedule=[Span(step["job"], step["start"], step["end"]) for step in steps],
        proves_infeasible=answer["status"] == "infeasible",
    )
    return Trial(instance, instance.record(result))


def run_cp_sat(
    instance: ShopInstance, workers: int, time_limit: float, starts: Sequence[Trial] = ()
) -> Trial:
    """It starts from the cheapest schedule among `starts`, if they have any."""
    # Imported late, so that the other suites run without OR-Tools.
    from kitbench.just_in_time import cp_sat

    start = schedule_of(min(starts, key=cost_or_infinity).result) if starts else []
    result = cp_sat.solve(read_shop(instance.path), workers, time_limit, start)
    return Trial(instance, instance.record(result))


def cost_or_infinity(trial: Trial) -> float:
    """Any schedule beats none."""
    return math.inf if trial.result.value is None else trial.cost
