"""Making a class for each family and each kind of object in the catalogue."""

from __future__ import annotations

import inspect
import textwrap
from typing import Any

from ._arguments import POSITIONAL
from ._by_name import request_for
from ._described import Entry, Kind, Param, in_python
from ._family import Family
from ._graphs import Graph, Map
from ._objects import Object
from ._terms import Derivation

_ANNOTATIONS = {
    "Integer": "int | float | None",
    "Window": "int | float | range | tuple[int, int] | str | None",
    "Real": "float | Fraction | None",
    "Integers": "Iterable[int] | str | None",
    "Reals": "Iterable[float | Fraction] | str | None",
    "File": "str | PathLike[str] | None",
    "Pairs": "Mapping[Any, float | Fraction] | str | None",
    "Flag": "bool",
    "Source": "str | bytes | PathLike[str]",
    "Pattern": "str",
}

_BASES: dict[str, type[Object]] = {"Map": Map, "Term": Derivation}

_GRAPH_METHODS = {"edges", "distances"}


def annotation(param: Param) -> str:
    return _ANNOTATIONS.get(param["value"], "str | float | None")


def base_of(kind: Kind) -> type[Object]:
    is_graph = _GRAPH_METHODS <= kind["fields"].keys()
    return _BASES.get(kind["shape"], Graph if is_graph else Object)


def properties_of(kind: Kind) -> dict[str, str]:
    """The arrays of a kind that are attributes, each with its help."""
    fields = kind["fields"].items()
    return {in_python(name): f"{about}." for name, about in fields if name not in _GRAPH_METHODS}


def kind_doc(kind: Kind) -> str:
    noun = kind["noun"][0].upper() + kind["noun"][1:]
    return f"{noun}.\n\n" + textwrap.fill(f"Formats: {', '.join(kind['formats'])}.", 92)


def object_class(kind: Kind) -> type[Object]:
    members: dict[str, Any] = {"__slots__": (), "__module__": "bijecta", "__doc__": kind_doc(kind)}
    for name, about in properties_of(kind).items():
        members[name] = _array_property(name, about)
    return type(kind["type_name"], (base_of(kind),), members)


def _array_property(name: str, about: str) -> property:
    return property(lambda self: self.array(name), doc=about)


def family_doc(entry: Entry) -> str:
    lines = [
        textwrap.fill(f"{in_python(param['name'])}: {param['help']}", 92, subsequent_indent="    ")
        for param in entry["params"]
    ]
    name = f"Its name on the command line is {entry['name']}."
    parts = [f"{entry['about']}.", textwrap.fill(f"{entry['note']} {name}".strip(), 92)]
    return "\n\n".join([*parts, "\n".join(lines)])


def signature_of(entry: Entry) -> inspect.Signature:
    make, plain = inspect.Parameter, inspect.Parameter.POSITIONAL_OR_KEYWORD
    parameters = [make("self", plain)]
    for param in entry["params"]:
        name = in_python(param["name"])
        if param["value"] in POSITIONAL:
            parameters.append(make(name, plain))
        else:
            default = False if param["value"] == "Flag" else None
            parameters.append(make(name, make.KEYWORD_ONLY, default=default))
    return inspect.Signature(parameters)


def family_class(entry: Entry) -> type[Family[Any]]:
    def __init__(self: Family[Any], *arguments: Any, **values: Any) -> None:
        self._build(request_for(entry, arguments, values))

    vars(__init__)["__signature__"] = signature_of(entry)
    members = {
        "__slots__": (),
        "__module__": "bijecta",
        "__doc__": family_doc(entry),
        "__init__": __init__,
        "name": entry["name"],
        "_entry": entry,
    }
    return type(entry["type_name"], (Family,), members)


def has_short_name(entry: Entry) -> bool:
    """Whether a family is also a function of its own name, as `spec("T = Z * Seq(T)")` is."""
    return any(param["value"] in POSITIONAL for param in entry["params"])
