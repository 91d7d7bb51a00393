"""The classes of instances in the three papers and in plants, and their seeds."""

import itertools
import math
import zlib
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Family:
    """Each class is a string of options for `kitbound generate`."""

    name: str
    classes: list[str]
    busy_until: dict[str, int] = field(default_factory=dict)

    def recipes(self, jobs: int, count: int | None) -> list[str]:
        """Full options for `count` instances. A larger count only adds to a smaller one's."""
        size = len(self.classes)
        # Striding by the golden section spreads even a few instances over every parameter.
        stride = next(s for s in itertools.count(round(0.618 * size)) if math.gcd(s, size) == 1)
        recipes = []
        for index in range(count or size):
            options = f"{self.classes[index * stride % size]} --jobs {jobs}"
            # With one seed for all, the classes would share their processing times.
            seed = zlib.crc32(options.encode()) % 1000 + index // size
            recipes.append(f"{options} --seed {seed}")
        return recipes


def lee_classes(machine_counts: list[int], factors: list[float], spreads: list[float]) -> list[str]:
    return [
        f"--family lee --machines {machines} --tardiness-factor {factor} --due-range {spread}"
        for machines, factor, spread in itertools.product(machine_counts, factors, spreads)
    ]


def allahverdi_classes(
    machine_counts: list[int], setup_ratios: list[float], due_dates: list[tuple[float, float]]
) -> list[str]:
    return [
        f"--family allahverdi --machines {machines} --setup-ratio {ratio} "
        f"--tardiness-factor {factor} --due-range {spread}"
        for machines, ratio in itertools.product(machine_counts, setup_ratios)
        for factor, spread in due_dates
    ]


LEE_LEVELS = [0.2, 0.5, 0.8]
LEE = Family("Lee", lee_classes([2, 4, 6], LEE_LEVELS, LEE_LEVELS))
BUSY = Family(
    "Busy",
    [options.replace("--family lee", "--family busy") for options in LEE.classes],
    busy_until={"m1": 80, "m2": 20, "assembly": 50},
)
# The grid that is customary for weighted tardiness on one machine.
ONE_MACHINE_LEVELS = [0.2, 0.4, 0.6, 0.8, 1.0]
ONE_MACHINE = Family("One machine", lee_classes([0], ONE_MACHINE_LEVELS, ONE_MACHINE_LEVELS))
ALLAHVERDI = Family(
    "Allahverdi",
    allahverdi_classes([2, 5, 12], [0.5, 1.0], [(0.2, 0.2), (0.4, 0.6), (0.6, 0.2), (0.6, 1.0)]),
)
# The paper's whole design, of which the family above is a sample.
ALLAHVERDI_DESIGN = Family(
    "Allahverdi",
    allahverdi_classes(
        [2, 5, 10, 12], [0.0, 0.5, 1.0], list(itertools.product([0.2, 0.4, 0.6], [0.2, 0.6, 1.0]))
    ),
)
FRAMINAN = Family("Framinan", [f"--family framinan --machines {m}" for m in (2, 4, 6, 8)])
PAPER_FAMILIES = [LEE, ALLAHVERDI, FRAMINAN]
ORDER_BOOKS = ["alike", "by-value", "products", "quantities", "sized", "sparse", "variants"]
FACTORY = Family(
    "Factory",
    [
        f"--family factory-{book} --machines 3 --tardiness-factor {factor}"
        for book, factor in itertools.product(ORDER_BOOKS, [0.3, 0.5, 0.7])
    ],
)
ASSEMBLY_FAMILIES = [*PAPER_FAMILIES, FACTORY]
# The richer shops, by their names in the reference set: a title, and what `generate` adds for them.
RICHER_SHOPS = {
    "stations": ("Two stations", "--stations 2"),
    "changeovers": ("Changeovers", "--setup-families 5"),
    "precedence": ("Precedence and waits", "--precedence 0.3 --wait-ratio 1"),
    "stations-changeovers": ("Two stations and changeovers", "--stations 2 --setup-families 5"),
    "releases": ("Releases, one order", "--release-range 0.5"),
    "route": ("A route, one order", "--flow"),
}
