"""Replaying what bench/recorder.c has recorded, as if each thread had a core to itself."""

import heapq
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

# This much is assumed for starting, pinning and joining the threads of a task.
SECONDS_PER_TASK = 20e-6


@dataclass
class Task:
    """The work on one thread since the last parallel task, and then that of the next."""

    serial: float
    pieces: list[float] = field(default_factory=list)  # any thread may take these, in this order
    rests: list[float] = field(default_factory=list)  # by thread: what it alone can do

    def parallel_seconds(self) -> float:
        if not self.rests:
            return 0
        # In the recording one thread took all pieces, so its tidying up stands for that of each.
        free_at = [0.0] * len(self.rests)
        for piece in self.pieces:
            heapq.heapreplace(free_at, free_at[0] + piece)
        return max(free_at) + max(self.rests) + SECONDS_PER_TASK


@dataclass(frozen=True)
class Replay:
    work: float  # of all threads together
    serial: float
    seconds: float  # from the start to the end


def read_tasks(lines: Iterable[str]) -> Iterator[Task]:
    task = None
    for line in lines:
        kind, *words = line.split()
        *pieces, last = map(float, words)
        if kind == "serial":
            if task is not None:
                yield task
            task = Task(last)
        elif task is not None:
            task.pieces += pieces
            task.rests.append(last)
    if task is not None:
        yield task


def replay(lines: Iterable[str]) -> Replay:
    work = serial = parallel = 0.0
    for task in read_tasks(lines):
        work += task.serial + sum(task.pieces) + sum(task.rests)
        serial += task.serial
        parallel += task.parallel_seconds()
    return Replay(work, serial, serial + parallel)
