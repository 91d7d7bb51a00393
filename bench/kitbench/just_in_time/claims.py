"""What solvers claim about a shop. Bounds meet costs as they do for assembly instances."""

from dataclasses import dataclass, field

from kitbench.just_in_time.shop import Span, faults, read_shop, schedule_cost
from kitbench.results import Instance, Result


@dataclass(frozen=True)
class ShopResult(Result):
    """Idle time counts here, so the schedule takes the place of the sequence."""

    schedule: list[Span] = field(default_factory=list)
    proves_infeasible: bool = False


def schedule_of(result: Result) -> list[Span]:
    assert isinstance(result, ShopResult)
    return result.schedule


class ShopInstance(Instance):
    @property
    def infeasibility_proof(self) -> Result | None:
        results = (result for result in self.results if isinstance(result, ShopResult))
        return next((result for result in results if result.proves_infeasible), None)

    def record(self, result: Result) -> Result:
        """Also fails if one solver schedules what another proves infeasible."""
        super().record(result)
        proof = self.infeasibility_proof
        if proof is not None and self.best_cost is not None:
            raise self._error(proof, f"claims infeasibility, but a schedule costs {self.best_cost}")
        return result

    def _recost(self, result: Result) -> int:
        shop, schedule = read_shop(self.path), schedule_of(result)
        if fault := next(faults(shop, schedule), None):
            raise self._error(result, fault)
        cost = schedule_cost(shop, schedule)
        if cost != result.value:
            raise self._error(result, f"claims {result.value} for a schedule that costs {cost}")
        return cost
