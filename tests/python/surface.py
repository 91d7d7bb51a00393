"""What a program may rely on in the package, as one fact a line.

Run this file under a release to print its record for tests/fixtures/released. A compatible change
only adds facts.
"""

import inspect
import re

import kitbound

JOBS = {"job": ["a"], "assembly": [1]}
FAULTS = {
    "a malformed table": lambda: kitbound.load({"assembly": ["x"]}),
    "a missing file": lambda: kitbound.load(f"{__file__}.missing"),
    "a source of another type": lambda: kitbound.solve(1),
    "an unknown keyword": lambda: kitbound.solve(JOBS, nonsense=1),
    "a bad value": lambda: kitbound.solve(JOBS, threads=-1),
    "an unknown job": lambda: kitbound.evaluate(JOBS, ["b"]),
    "a folder as an output": lambda: kitbound.solve(JOBS, gantt="/"),
    "a false certificate": lambda: kitbound.verify(JOBS, __file__),
}


def is_public(name):
    return not name.startswith("_") or name.startswith("_repr_")


def lineage(kind):
    """The class and those of its bases that a program can name."""
    return [
        base.__name__
        for base in kind.__mro__[:-1]
        if base.__module__ == "builtins" or base.__name__ in kitbound.__all__
    ]


def facts_of_function(name, function):
    parameters = inspect.signature(function).parameters.values()
    placed = [each for each in parameters if each.kind <= each.POSITIONAL_OR_KEYWORD]
    for place, each in enumerate(placed):
        yield f"{name} takes {each.name} at place {place}"
    for each in parameters:
        if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY):
            yield f"{name} takes the keyword {each.name}"
        if each.default is not each.empty:
            yield f"{name} defaults to {each.name}={each.default!r}"
        if unpacked := re.fullmatch(r"Unpack\[(\w+)\]", str(each.annotation)):
            for key in function.__globals__[unpacked[1]].__optional_keys__:
                yield f"{name} takes the keyword {key}"
    if all(each.default is not each.empty for each in parameters if each.kind == each.KEYWORD_ONLY):
        needed = sum(each.default is each.empty for each in placed)
        for count in range(needed, len(placed) + 1):
            yield f"{name} can be called with {count} arguments"


def facts_of_class(name, kind):
    for base in lineage(kind):
        yield f"{name} is a class of the kind {base}"
    if issubclass(kind, tuple):
        yield f"{name} unpacks as {', '.join(kind._fields)}"
    members = dict.fromkeys(vars(kind("")) if issubclass(kind, BaseException) else ())
    for base in reversed(kind.__mro__):
        if base.__module__.startswith("kitbound"):
            members |= dict.fromkeys(inspect.get_annotations(base)) | vars(base)
    for member in filter(is_public, members):
        if inspect.isfunction(members[member]):
            yield from facts_of_function(f"{name}.{member}", members[member])
        else:
            yield f"{name} has {member}"


def facts():
    found = {f"__version__ is a {type(kitbound.__version__).__name__}"}
    for name in filter(vars(kitbound).__contains__, kitbound.__all__):
        value = getattr(kitbound, name)
        found.add(f"{name} is public")
        if inspect.isfunction(value):
            found.update(facts_of_function(name, value))
        elif inspect.isclass(value):
            found.update(facts_of_class(name, value))
    for fault, cause in FAULTS.items():
        try:
            cause()
        except Exception as error:
            found.update(f"{fault} raises {base}" for base in lineage(type(error)))
    return found


if __name__ == "__main__":
    print("\n".join(sorted(facts())))
