"""Small random files with every feature of the shop floor, and their optima by brute force."""

import itertools
import random
from decimal import Decimal

OBJECTIVES = [
    *("weighted-tardiness", "tardiness", "weighted-completion", "completion"),
    *("makespan", "max-lateness", "late-jobs", "weighted-late-jobs"),
]
MACHINES = ["m1", "m2"]


class Floor:
    def __init__(self, seed, objective, jobs=5):
        chance = random.Random(seed)
        unit = Decimal(chance.choice(["1", "0.5", "60"]))
        shift = chance.choice([-8, 0, 0, 40])

        def time(most, otherwise=None, share=1.0, least=0):
            return unit * chance.randint(least, most) if chance.random() < share else otherwise

        self.objective = objective
        self.busy = {name: time(9) for name in [*MACHINES, "assembly"] if chance.random() < 0.4}
        self.rows = []
        for index in range(jobs):
            row = {"job": f"j{index}", "weight": Decimal(chance.randint(0, 6)) / 2}
            row["assembly"] = time(9, "-", 0.75)
            row["assembly_setup"] = time(3, "", 0.3 * (row["assembly"] != "-"))
            row |= {name: time(9, "", 0.8) for name in MACHINES}
            row["m1_setup"] = time(2, "", 0.3)
            row["due"] = time(25 + shift, "-", 0.8 if index else 1, shift)
            row["parts_ready"] = time(20, "", 0.3)
            row["must_finish_by"] = time(35, "", 0.3, 10)
            if row["must_finish_by"]:
                row["must_finish_by"] += Decimal("0.25")
            self.rows.append(row)

    def text(self):
        lines = [self.rows[0], *(row.values() for row in self.rows)]
        return "".join(",".join(map(str, line)) + "\n" for line in lines)

    def options(self):
        busy = [("--busy-until", f"{name}={until}") for name, until in self.busy.items()]
        return ["--objective", self.objective, *itertools.chain(*busy)]

    def finishes(self, order):
        free = {name: self.busy.get(name, 0) for name in [*MACHINES, "assembly"]}
        for row in order:
            end = row["parts_ready"] or 0
            for name in MACHINES:
                if work := (row[name] or 0) + (row.get(f"{name}_setup") or 0):
                    free[name] += work
                    end = max(end, free[name])
            if row["assembly"] != "-":
                start = max(end, free["assembly"] + (row["assembly_setup"] or 0))
                end = free["assembly"] = start + row["assembly"]
            yield end

    def cost(self, order):
        """None if a hard deadline is missed."""
        costs = []
        for row, end in zip(order, self.finishes(order), strict=True):
            if row["must_finish_by"] and end > row["must_finish_by"]:
                return None
            due = 0 if self.objective.endswith(("makespan", "completion")) else row["due"]
            weight = row["weight"] if self.objective.startswith("weighted") else 1
            if due != "-" and self.objective == "max-lateness":
                costs.append(end - due)
            elif due != "-":
                costs.append(
                    weight * (end > due if "jobs" in self.objective else max(0, end - due))
                )
        return max(costs) if self.objective.startswith("ma") else sum(costs)

    def optimum(self):
        costs = map(self.cost, itertools.permutations(self.rows))
        return min((cost for cost in costs if cost is not None), default=None)

    def order(self, names):
        return [self.rows[int(name[1:])] for name in names]
