"""The thesis's four problems: its methods for each, and the sizes to measure."""

from dataclasses import dataclass

from kitbench.families import Family
from kitbench.just_in_time.claims import ShopInstance
from kitbench.kitbound import Kitbound

# About the largest that the thesis solves.
THESIS_JOBS = 30
THESIS_OPERATIONS = 40
THESIS_MACHINES = 5
THESIS_PRODUCTS = 5


@dataclass(frozen=True)
class Problem:
    is_job_shop: bool
    allows_lateness: bool
    thesis_methods: list[str]

    def size(self, scale: float) -> int:
        return scaled(THESIS_OPERATIONS if self.is_job_shop else THESIS_JOBS, scale)

    def describe(self, scale: float) -> str:
        setting = "Job shop, {} operations" if self.is_job_shop else "One machine, {} jobs"
        objective = "earliness-tardiness" if self.allows_lateness else "earliness"
        return f"{setting.format(self.size(scale))}, {objective}"

    def generate(self, kitbound: Kitbound, scale: float, count: int) -> list[ShopInstance]:
        options = "--family single-machine"
        if self.is_job_shop:
            # More products of the same size, on the same machines.
            products = scaled(THESIS_PRODUCTS, scale)
            options = f"--family job-shop --machines {THESIS_MACHINES} --products {products}"
        if not self.allows_lateness:
            options += " --no-lateness"
        files = kitbound.generate(Family(self.describe(scale), [options]), self.size(scale), count)
        return [ShopInstance(file.name, file.path) for file in files]


def scaled(count: int, scale: float) -> int:
    return max(1, round(count * scale))


PROBLEMS = [
    Problem(
        is_job_shop=False, allows_lateness=False, thesis_methods=["pathumnakul-1", "pathumnakul-2"]
    ),
    Problem(
        is_job_shop=False,
        allows_lateness=True,
        thesis_methods=["pathumnakul-3", "pathumnakul-4", "ow-morton"],
    ),
    Problem(is_job_shop=True, allows_lateness=False, thesis_methods=["pathumnakul-5"]),
    Problem(is_job_shop=True, allows_lateness=True, thesis_methods=["pathumnakul-6"]),
]
