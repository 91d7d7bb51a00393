"""Running another program and timing it."""

import shlex
import subprocess
import time
from collections.abc import Container


class BenchmarkError(Exception):
    """A failed program or a wrong result, after which no figure can be trusted."""


def run_timed(command: list[str], statuses: Container[int] = (0,)) -> tuple[str, float]:
    """The command's standard output, and the seconds from its start to its exit.

    Fails unless it ends with one of the `statuses`.
    """
    start = time.perf_counter()
    try:
        process = subprocess.run(command, capture_output=True, text=True, check=False)
    except OSError as error:
        raise BenchmarkError(f"cannot run {command[0]}: {error.strerror}") from error
    seconds = time.perf_counter() - start
    if process.returncode not in statuses:
        raise BenchmarkError(
            f"{shlex.join(command)} ended with status {process.returncode}\n{process.stderr}"
        )
    return process.stdout, seconds
