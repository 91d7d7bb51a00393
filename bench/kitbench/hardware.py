"""What the figures were measured on."""

import os
import platform
import re
from pathlib import Path


def usable_cpus() -> int:
    return len(os.sched_getaffinity(0))


def describe_hardware() -> str:
    model = re.search(r"^model name\s*: (.+)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return (
        f"{model[1] if model else platform.machine()}, {usable_cpus()} CPUs, "
        f"{memory / 2**30:.0f} GiB, {platform.system()}"
    )
