"""What the tests of the Python package share."""

import json
import os
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import kitbound

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
FIRE_ENGINES = EXAMPLES / "fire-engines.csv"
TWO_JOBS = {"job": ["a", "b"], "weight": [1, 3], "due": [4, 4], "assembly": [2, 2], "m1": [1, 2]}


def endless():
    """An instance that no test will see proven."""
    return kitbound.generate(family="framinan", jobs=120)


def command(*arguments):
    done = subprocess.run(
        [os.environ["KITBOUND"], *map(str, arguments)], capture_output=True, text=True, check=True
    )
    return done.stdout


def command_json(*arguments):
    return json.loads(command(*arguments, "--json"), parse_float=Decimal)


def python(code, *arguments):
    """What a fresh interpreter prints."""
    done = subprocess.run(
        [sys.executable, "-B", "-c", code, *map(str, arguments)],
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout
