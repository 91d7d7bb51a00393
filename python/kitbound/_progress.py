"""What a running solve tells Python, and how it hears of signals."""

from __future__ import annotations

import array
import contextlib
import os
import signal
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from kitbound import _core
from kitbound._cells import NO_ORDERS, plain_value, text_of
from kitbound._errors import OptionError
from kitbound._evaluation import evaluate
from kitbound._instances import Instance
from kitbound._rows import Number


class _Figures(NamedTuple):
    value: Number | None
    lower_bound: Number
    gap: float | None
    nodes: int
    seconds: float


class Progress(_Figures):
    """How far a solve has come. `value` and `gap` are None until it has a schedule."""

    sequence: Sequence[str] = ()
    """The best order. Before the end, only two-stage assembly with one order has it."""
    is_final: bool = False
    """The solve has ended, and these are the figures of its result."""
    file: str = ""
    """The instance's name, which tells the files of a study apart."""
    _take_offer: Callable[[Iterable[Any], bool], None] | None = None

    def offer(self, order: Iterable[Any], *, by_index: bool = False) -> None:
        """Gives the solve an order of all jobs, which it keeps if that is better than its own.

        The order is given as to `evaluate`. At the final point an offer has no effect.
        """
        if self._take_offer is None:
            raise OptionError("an order can be offered only while the progress function runs")
        self._take_offer(order, by_index)


ProgressCallback = Callable[[Progress], object]


def listener_for(
    progress: ProgressCallback, instances: Sequence[Instance], objective: str | None
) -> _core.ProgressListener:
    def hear(
        figures: _core.Figures, sequence: list[str], is_final: int, file: int
    ) -> tuple[bool, bytes]:
        instance = instances[file]
        offers: list[tuple[Number, list[int]]] = []

        def take_offer(order: Iterable[Any], by_index: bool) -> None:
            jobs = order if isinstance(order, NO_ORDERS) else list(order)
            cost = evaluate(instance, jobs, by_index=by_index, objective=objective)
            if not by_index:
                places = {name: place for place, name in enumerate(instance.jobs)}
                jobs = [places[text_of(plain_value(job))] for job in jobs]
            offers.append((cost, [int(job) for job in jobs]))

        value, bound, gap, nodes, seconds = figures
        now = Progress(value, bound, None if value is None else gap, nodes, seconds)
        now.sequence, now.is_final, now.file = sequence, bool(is_final), instance.name
        now._take_offer = take_offer
        try:
            # A callback that logs may well return a count of bytes.
            stops = plain_value(progress(now)) is True
        finally:
            del now._take_offer
        return stops, array.array("q", min(offers)[1] if offers and not is_final else []).tobytes()

    return hear


@contextlib.contextmanager
def signal_pipe() -> Iterator[int]:
    """A pipe that becomes readable when a signal comes, or -1 on a thread that gets no signals.

    A solve can look at it without the GIL. An event loop that had asked for such news gets it
    afterwards.
    """
    reader, writer = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
    earlier = None
    try:
        # Only the main thread of the main interpreter may set it.
        with contextlib.suppress(ValueError):
            earlier = signal.set_wakeup_fd(writer, warn_on_full_buffer=False)
        yield -1 if earlier is None else reader
    finally:
        if earlier is not None:
            signal.set_wakeup_fd(earlier, warn_on_full_buffer=False)
        if earlier is not None and earlier >= 0:
            with contextlib.suppress(BlockingIOError):
                os.write(earlier, os.read(reader, 4096))
        os.close(reader)
        os.close(writer)
