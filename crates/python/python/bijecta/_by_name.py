"""Families by their names on the command line."""

from __future__ import annotations

import json
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._arguments import POSITIONAL, natural, reporter, request_of
from ._described import CATALOGUE, Entry, in_python
from ._family import CLASSES, Family
from ._native import Request

if TYPE_CHECKING:
    from ._types import Progress


def class_called(name: str) -> type[Family[Any]]:
    """The class of the family that has this name or alias."""
    if not isinstance(name, str):
        raise TypeError(f"the name of a family is a string, not {name!r:.40}")
    # The catalogue knows the aliases, and what to suggest.
    return CLASSES[Request(name.replace("_", "-"), [], None).saved()[0]]


def request_for(entry: Entry, arguments: tuple[Any, ...], values: dict[str, Any]) -> Request:
    """The request for a family, which may take its first parameter without a keyword."""
    first = [in_python(p["name"]) for p in entry["params"] if p["value"] in POSITIONAL]
    if len(arguments) > len(first):
        known = ", ".join(in_python(param["name"]) + "=" for param in entry["params"])
        raise TypeError(f"{entry['name']} takes its parameters by keyword: {known}")
    return request_of(entry, dict(zip(first, arguments, strict=False), **values))


def family(name: str, /, *source: Any, **parameters: Any) -> Family[Any]:
    """The family with this name on the command line, as in `family("dyck-word", size=10)`."""
    return class_called(name)(*source, **parameters)


def families() -> dict[str, type[Family[Any]]]:
    """The class of every family, by its name on the command line."""
    return dict(CLASSES)


def examples() -> dict[str, str]:
    """The text of every ready specification, by the name that `spec` takes."""
    return dict(CATALOGUE["examples"])


def counts(
    name: str, /, *source: Any, up_to: int, progress: Progress = False, **parameters: Any
) -> list[int | Fraction]:
    """The number of objects of each size from 0 to `up_to`, or with weights their total weight."""
    request = request_for(class_called(name)._entry, source, parameters)
    totals = request.total_weights_up_to(natural("up_to", up_to), reporter(progress))
    return [above if below == 1 else Fraction(above, below) for above, below in totals]


def tune(name: str, /, *source: Any, **parameters: Any) -> dict[str, Any]:
    """The parameter and the weights of a family's Boltzmann sampler, as `bijecta tune` gives them."""
    request = request_for(class_called(name)._entry, source, parameters)
    tuning: dict[str, Any] = json.loads(request.tune())
    return tuning
