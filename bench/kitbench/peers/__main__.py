"""Solves one file with one peer, in a process of its own: OR-Tools bundles another HiGHS.

Usage: python -m kitbench.peers MODULE FUNCTION FILE THREADS SECONDS
"""

import dataclasses
import importlib
import json
import sys
from pathlib import Path

from kitbench.jobs import read_jobs

module, function, path, threads, time_limit = sys.argv[1:]
solve = getattr(importlib.import_module(f"kitbench.peers.{module}"), function)
answer = solve(read_jobs(Path(path)), int(threads), float(time_limit))
print(json.dumps(dataclasses.asdict(answer)))
