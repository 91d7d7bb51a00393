"""Schedules with a proof of how good they are.

    result = kitbound.solve("orders.csv", time_limit=10)
    result.status, result.value, result.lower_bound, result.sequence

Keywords are the options of the `kitbound` command, with underscores.
"""

from kitbound._core import version as _version
from kitbound._errors import (
    CertificateError,
    Error,
    InputError,
    Interrupted,
    KitboundWarning,
    OptionError,
    OutputError,
)
from kitbound._evaluation import evaluate
from kitbound._instances import Instance, Source, convert, export, from_arrays, generate, init, load
from kitbound._options import GapOptions, PromiseOptions, ReadOptions, SolveOptions
from kitbound._progress import Progress
from kitbound._reference import BestKnown, Reference, best_known, reference_set
from kitbound._results import Chart, Comparison, Proven, Result, Study
from kitbound._rows import Number, Rows
from kitbound._solving import gap, methods, promise, solve, verify

__version__ = _version()
__all__ = [
    "BestKnown",
    "CertificateError",
    "Chart",
    "Comparison",
    "Error",
    "GapOptions",
    "InputError",
    "Instance",
    "Interrupted",
    "KitboundWarning",
    "Number",
    "OptionError",
    "OutputError",
    "Progress",
    "PromiseOptions",
    "Proven",
    "ReadOptions",
    "Reference",
    "Result",
    "Rows",
    "SolveOptions",
    "Source",
    "Study",
    "best_known",
    "convert",
    "evaluate",
    "export",
    "from_arrays",
    "gap",
    "generate",
    "init",
    "load",
    "methods",
    "promise",
    "reference_set",
    "solve",
    "verify",
]
