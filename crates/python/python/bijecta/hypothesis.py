"""Any family as a Hypothesis strategy."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any, TypeVar

# Loading NumPy inside a test, for its first array, would miss the deadline that Hypothesis sets.
import numpy  # noqa: F401
from hypothesis import strategies

from ._by_name import family as family_called
from ._family import Family

__all__ = ["members"]

_Object = TypeVar("_Object")

_SEEDS = strategies.integers(0, (1 << 64) - 1)


def members(
    family: Family[_Object] | Callable[..., Family[_Object]] | str,
    /,
    *source: Any,
    **parameters: Any,
) -> strategies.SearchStrategy[_Object]:
    """The members of a family, or of the families that a class or a name gives with `parameters`.

    A parameter may be a `range` or a strategy, as in `members(bijecta.DyckWords, size=range(50))`.
    A failure then shrinks towards its first value. Values with no object are passed over.
    """
    if isinstance(family, Family):
        if source or parameters:
            raise TypeError("this family has its parameters already; give its class to vary them")
        return _SEEDS.map(family.sample)
    make = functools.partial(family_called, family) if isinstance(family, str) else family

    @functools.lru_cache(maxsize=256)
    def build(values: _Values) -> Family[_Object] | None:
        built = make(*source, **values.by_name)
        return built if built._native.has_members() else None

    chosen = strategies.fixed_dictionaries({name: _values(v) for name, v in parameters.items()})
    built = chosen.map(lambda values: build(_Values(values)))
    return built.flatmap(lambda each: strategies.nothing() if each is None else members(each))


class _Values:
    """The values of some parameters as a key, though a list or a dict may be among them."""

    def __init__(self, by_name: dict[str, Any]) -> None:
        self.by_name = by_name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Values) and self.by_name == other.by_name

    def __hash__(self) -> int:
        return hash(repr(self.by_name))


def _values(value: Any) -> strategies.SearchStrategy[Any]:
    if isinstance(value, strategies.SearchStrategy):
        return value
    if isinstance(value, range):
        return strategies.integers(0, len(value) - 1).map(value.__getitem__)
    return strategies.just(value)
