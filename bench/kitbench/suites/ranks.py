"""Hard proofs on MPI ranks of one thread each: their speed, their memory and what they send."""

import argparse

from kitbench.kitbound import Kitbound
from kitbench.options import add_time_limit
from kitbench.processes import run_timed
from kitbench.report import Row, duration, geometric_mean, print_table, ratio
from kitbench.sized_proofs import PROOFS, Proof, megabytes, proof_from, prove, solve_arguments

RANK_COUNTS = (1, 8, 4, 2)  # two ranks run just before the one thread that they are compared with
OVER_TCP = ["--mca", "pml", "ob1", "--mca", "btl", "self,tcp", "--mca", "btl_tcp_if_include", "lo"]


def add_options(parser: argparse.ArgumentParser) -> None:
    add_time_limit(parser, 120)


def prove_on_ranks(
    kitbound: Kitbound, arguments: list[str], ranks: int, transport: list[str]
) -> Proof:
    """The peak is that of the fullest rank."""
    report = kitbound.folder / "peaks"
    report.write_text("")
    launcher = ["mpirun", "--oversubscribe", "--bind-to", "none", *transport, "-n", str(ranks)]
    weigher = ["time", "--format=%M", "--append", f"--output={report}"]
    output, seconds = run_timed(
        [*launcher, *weigher, f"{kitbound.program}-mpi", *arguments, "--threads=1"]
    )
    return proof_from(output, seconds, max(map(int, report.read_text().split())) * 1024)


def speed_up(shared: Proof, alone: Proof) -> str:
    return ratio(alone.seconds / shared.seconds) if shared.optimum is not None else "not proven"


def run(kitbound: Kitbound, options: argparse.Namespace) -> None:
    speeds: list[Row] = []
    sizes: list[Row] = []
    speed_ups = []
    for name, recipe in PROOFS.items():
        arguments = solve_arguments(kitbound, recipe, options.time_limit)
        on = {ranks: prove_on_ranks(kitbound, arguments, ranks, []) for ranks in RANK_COUNTS}
        alone = prove(kitbound, arguments, 1)
        over_tcp = prove_on_ranks(kitbound, arguments, 2, OVER_TCP)

        for each in (over_tcp, *on.values()):
            each.agrees_with(alone)
        speed_ups.append(alone.seconds / on[2].seconds)
        speeds.append(
            {
                "Proof": name,
                "One thread": duration(alone.seconds),
                "Two ranks": speed_up(on[2], alone),
                "Their nodes": ratio(on[2].nodes / alone.nodes),
                "Two ranks over TCP": speed_up(over_tcp, alone),
            }
        )
        size = {"Proof": name, "One rank": megabytes(on[1].peak_bytes)}
        for ranks in sorted(RANK_COUNTS)[1:]:
            sent = megabytes(on[ranks].statistics["most-bytes-sent"])
            size[f"{ranks} ranks"] = f"{on[ranks].peak_bytes / on[1].peak_bytes:.0%} ({sent})"
        sizes.append(size)
    print_table(
        "Speed-ups of whole processes, `mpirun` included. "
        f"The geometric mean on two ranks is {geometric_mean(speed_ups, ratio)}.",
        speeds,
    )
    print_table("The peak of the fullest rank, and in brackets all that the busiest sent:", sizes)
