"""The plot of instances proven against time."""

from pathlib import Path


def plot_proofs(
    path: Path, proof_seconds: dict[str, list[float]], total: int, time_limit: float, title: str
) -> None:
    # Imported late, so that the suites that draw nothing run without it.
    import matplotlib
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(7.5, 3.4), layout="constrained")
    axes = figure.subplots()
    left = min(min(times, default=time_limit) for times in proof_seconds.values()) / 2
    for index, (solver, times) in enumerate(proof_seconds.items()):
        axes.step(
            [left, *sorted(times), time_limit],
            [*range(len(times) + 1), len(times)],
            where="post",
            label=f"{solver} ({len(times)})",
            linestyle=("-", "--", "-.")[index % 3],
        )
    axes.set(xscale="log", xlim=(left, time_limit), ylim=(-0.03 * total, 1.03 * total))
    axes.set(xlabel="Seconds", ylabel=f"Instances proven, of {total}", title=title)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right center", frameon=False)
    # Text stays text, which keeps the file small.
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        figure.savefig(path)
