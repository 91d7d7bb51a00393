"""Costing orders of an instance's jobs."""

from __future__ import annotations

import array
import importlib
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, overload

from kitbound import _core
from kitbound._cells import NO_ORDERS
from kitbound._instances import Instance, Source, instance_of
from kitbound._options import Order, ReadOptions, given, objective_settings
from kitbound._rows import Number

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _evaluator_of(source: Source, options: Mapping[str, Any]) -> _core.Handle:
    if isinstance(source, Instance) and not options:
        instance, objective = source, source.objective
    else:
        chosen = given(options, ReadOptions)
        instance = instance_of(source, chosen)
        objective = chosen.get("objective", instance.objective)
    if objective not in instance._evaluators:
        settings = objective_settings(objective)
        instance._evaluators[objective] = _core.evaluator(instance._handle, settings)
    return instance._evaluators[objective]


def _index_bytes(indices: Any) -> bytes:
    """Of a NumPy array. A cast would silently turn 1.5 into the index 1."""
    if indices.size > 0 and indices.dtype.kind not in "iu":
        raise TypeError(f"indices must be whole numbers, not {indices.dtype}")
    return bytes(indices.astype("=i8", copy=False).tobytes())


def _evaluate_indices(evaluator: _core.Handle, order: Any, partial: bool) -> Any:
    if not hasattr(order, "__array_interface__"):
        return _core.evaluate_indices(evaluator, array.array("q", iter(order)).tobytes(), partial)
    if order.ndim == 1:
        return _core.evaluate_indices(evaluator, _index_bytes(order), partial)
    if order.ndim != 2:
        raise ValueError(f"the array needs a row for each order, not the shape {order.shape}")
    numpy = importlib.import_module("numpy")
    costs = _core.evaluate_indices(evaluator, _index_bytes(order), partial, len(order))
    return numpy.frombuffer(costs)


@overload
def evaluate(
    source: Source,
    order: Order,
    *,
    partial: bool = False,
    by_index: Literal[False] = False,
    **options: Unpack[ReadOptions],
) -> Number: ...
@overload
def evaluate(
    source: Source,
    order: Iterable[Any],
    *,
    partial: bool = False,
    by_index: bool,
    **options: Unpack[ReadOptions],
) -> Any: ...
def evaluate(
    source: Source,
    order: Iterable[Any],
    *,
    partial: bool = False,
    by_index: bool = False,
    **options: Unpack[ReadOptions],
) -> Any:
    """The cost of making the jobs in this order, or Decimal("Infinity") if it misses a deadline.

    `order` holds the name of every job once; a number stands for the name that it spells. With
    `partial` it may leave jobs out, and is costed as if they did not exist. On a single machine
    the order gets its best timing. In a loop, pass an Instance, so that nothing is read again.

    With `by_index`, a job is given by its place in `Instance.jobs`, from 0. `order` may then be a
    NumPy array with an order in each row, which gives an array of floats.
    """
    if isinstance(order, NO_ORDERS):
        kind = "indices" if by_index else "names"
        raise TypeError(f"the order must be a list of {kind}, not a {type(order).__name__}")
    evaluator = _evaluator_of(source, options)
    if by_index:
        return _evaluate_indices(evaluator, order, partial)
    return _core.evaluate(evaluator, order, partial)
