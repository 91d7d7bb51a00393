"""The plots. matplotlib is imported late, so that the suites that draw nothing run without it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LINE_STYLES = ("-", "--", "-.")


@contextmanager
def drawing(path: Path, title: str) -> Iterator["Axes"]:
    import matplotlib
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.5, 3.4), layout="constrained")
    axes = figure.subplots()
    yield axes
    axes.set(title=title)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right center", frameon=False)
    # Text stays text, which keeps the file small.
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        figure.savefig(path)


def plot_proofs(
    path: Path, proof_seconds: dict[str, list[float]], total: int, time_limit: float, title: str
) -> None:
    left = min(min(times, default=time_limit) for times in proof_seconds.values()) / 2
    with drawing(path, title) as axes:
        for index, (solver, times) in enumerate(proof_seconds.items()):
            axes.step(
                [left, *sorted(times), time_limit],
                [*range(len(times) + 1), len(times)],
                where="post",
                label=f"{solver} ({len(times)})",
                linestyle=LINE_STYLES[index % len(LINE_STYLES)],
            )
        axes.set(xscale="log", xlim=(left, time_limit), ylim=(-0.03 * total, 1.03 * total))
        axes.set(xlabel="Seconds", ylabel=f"Instances proven, of {total}")
        axes.locator_params(axis="y", integer=True)


def plot_growth(path: Path, seconds: dict[str, dict[int, float]], title: str) -> None:
    with drawing(path, title) as axes:
        for index, (family, by_jobs) in enumerate(seconds.items()):
            style = LINE_STYLES[index % len(LINE_STYLES)]
            axes.plot(list(by_jobs), list(by_jobs.values()), f"o{style}", label=family, ms=3)
        axes.set(xscale="log", yscale="log", xlabel="Jobs", ylabel="Seconds for the proof")
        axes.set_xticks([10, 20, 30, 50, 100, 200])
        axes.tick_params(which="minor", labelbottom=False)
