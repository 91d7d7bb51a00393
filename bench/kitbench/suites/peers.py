"""kitbound beside OR-Tools CP-SAT, didppy and HiGHS, with the same threads and limit."""

import argparse
from dataclasses import dataclass
from importlib.metadata import version

from kitbench.families import PAPER_FAMILIES
from kitbench.kitbound import Kitbound
from kitbench.options import add_count, add_instances, add_plot, add_threads, add_time_limit
from kitbench.peers.launch import PEERS, solve_with_peer
from kitbench.plot import plot_proofs
from kitbench.report import Row, duration, geometric_mean, print_table, ratio
from kitbench.results import Instance

EXACT_PROCESS = "kitbound exact, process"
EXACT_OWN = "kitbound exact, own"


@dataclass(frozen=True)
class Race:
    instance: Instance
    limit: float
    proof_seconds: dict[str, float | None]  # by entrant; None without a proof within the limit

    def proves(self, entrant: str) -> bool:
        return self.proof_seconds[entrant] is not None

    def seconds(self, entrant: str) -> float:
        return self.proof_seconds[entrant] or self.limit

    @property
    def best_peer(self) -> str:
        return min(PEERS, key=self.seconds)


def add_options(parser: argparse.ArgumentParser) -> None:
    add_count(parser, "--jobs", 20, "jobs in each instance")
    add_instances(parser, 5)
    add_threads(parser)
    add_time_limit(parser, 10)
    add_plot(parser)


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    races = [
        run_race(kitbound, instance, options.threads, options.time_limit)
        for family in PAPER_FAMILIES
        for instance in kitbound.generate(family, options.jobs, options.instances)
    ]
    costly = [race for race in races if race.instance.best_cost != 0]
    free = [race for race in races if race.instance.best_cost == 0]
    setting = f"{options.jobs} jobs, {options.threads} threads, {options.time_limit:g} s limit"
    versions = ", ".join(f"{name} {version(name)}" for name in ("ortools", "didppy", "highspy"))
    print(
        f"{setting}; {versions}. A peer's time leaves out Python's start, the imports and building "
        "the model; CAASDy has one thread only. kitbound's is given for the whole process and as "
        "its own `seconds`. A time-out counts as the limit. Means are geometric.\n"
    )
    print_table("Instances of positive cost:", summary(costly))
    print_table("Instances of cost 0, which need no proof once it is reached:", summary(free))
    print_table("Instances on which a peer beats the whole process of `exact`:", peer_wins(races))
    if options.plot:
        proofs = {
            entrant: [race.seconds(entrant) for race in costly if race.proves(entrant)]
            for entrant in races[0].proof_seconds
        }
        plot_proofs(options.plot, proofs, len(costly), options.time_limit, setting)


def run_race(kitbound: Kitbound, instance: Instance, threads: int, limit: float) -> Race:
    exact, lee = (kitbound.solve(instance, threads, limit, method) for method in ("exact", "lee"))
    peers = [solve_with_peer(peer, instance, threads, limit) for peer in PEERS]
    entries = [
        (EXACT_PROCESS, exact, exact.process_seconds),
        (EXACT_OWN, exact, exact.own_seconds),
        ("kitbound lee, process", lee, lee.process_seconds),
        *((result.solver, result, result.own_seconds) for result in peers),
    ]
    proof_seconds = {
        entrant: seconds if result.proven and seconds <= limit else None
        for entrant, result, seconds in entries
    }
    return Race(instance, limit, proof_seconds)


def summary(races: list[Race]) -> list[Row]:
    if not races:
        return []
    rows = [summary_row(name, [(race, name) for race in races]) for name in races[0].proof_seconds]
    best_peers = [(race, race.best_peer) for race in races]
    return [*rows, summary_row("Best peer on each instance", best_peers)]


def summary_row(label: str, entries: list[tuple[Race, str]]) -> Row:
    proven = sum(race.proves(entrant) for race, entrant in entries)

    def ratio_to(baseline: str) -> str:
        # Where the baseline timed out too, the true ratio could lie on either side.
        is_lower_bound = proven < len(entries) and all(race.proves(baseline) for race, _ in entries)
        ratios = [race.seconds(entrant) / race.seconds(baseline) for race, entrant in entries]
        return geometric_mean(ratios, lambda mean: ratio(mean, is_lower_bound))

    return {
        "Solver": label,
        "Proven": f"{proven} of {len(entries)}",
        "Mean time": geometric_mean([race.seconds(name) for race, name in entries], duration),
        "Ratio to `exact`, process": ratio_to(EXACT_PROCESS),
        "Ratio to `exact`, own": ratio_to(EXACT_OWN),
    }


def peer_wins(races: list[Race]) -> list[Row]:
    return [
        {
            "Instance": f"`{race.instance.name}`",
            "Cost": race.instance.best_cost,
            "Peer": race.best_peer,
            "Its time": duration(race.seconds(race.best_peer)),
            "`exact`, process": duration(race.seconds(EXACT_PROCESS)),
            "`exact`, own": duration(race.seconds(EXACT_OWN)),
        }
        for race in races
        if race.seconds(race.best_peer) < race.seconds(EXACT_PROCESS)
    ]
