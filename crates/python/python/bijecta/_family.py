"""Families of objects."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, Any, ClassVar, Generic, SupportsIndex, TypeVar, cast

from . import _native
from ._arguments import natural, reporter, run_of, seed_of
from ._described import Entry, in_python
from ._native import Object as NativeObject
from ._native import Request
from ._objects import TYPES, Object, convert, view
from ._summary import ByName, Distribution, Summary

if TYPE_CHECKING:
    from ._types import Array, Progress, Run, Seed

_Object_co = TypeVar("_Object_co", covariant=True)

CLASSES: dict[str, type[Family[Any]]] = {}
"""The class of each family, by its name on the command line."""

_FIRST_BATCH = 16
"""`samples` draws this many at first, and twice as many each time until the threads are busy."""


class Family(Generic[_Object_co]):
    """A finite set of objects, which can be counted, listed and drawn from uniformly.

    A family with no object counts 0 and lists nothing; drawing from it is a `ValueError`. A family
    pickles as its parameters, so it is cheap to send to another process.
    """

    __slots__ = ("_native", "_type")
    _native: _native.Family
    _type: Any
    """The class of the objects, or None if they are strings."""

    name: ClassVar[str]
    """The name on the command line."""

    _entry: ClassVar[Entry]

    def _build(self, request: Request) -> None:
        self._native = _native.Family(request)
        self._type = TYPES.get(self._native.kind.type_name)

    def _wrap(self, native: NativeObject) -> _Object_co:
        if self._type is None:
            return cast("_Object_co", native.text())
        wrapped = object.__new__(self._type)
        wrapped._native = native
        return cast("_Object_co", wrapped)

    def sample(
        self, seed: Seed = None, index: int = 0, *, progress: Progress = False
    ) -> _Object_co:
        """One object.

        With an int for a `seed`, it is the sample numbered `index` that the command line draws
        from that seed. A `numpy.random.Generator` supplies a seed, and so does None, afresh.
        """
        # A small sample takes less time than a call in Python, so the common case makes none.
        number: Any = seed if type(seed) is int else seed_of(seed)
        report = reporter(progress) if progress else None
        try:
            native = self._native.sample(number, index, report)
        except (TypeError, OverflowError):
            native = self._native.sample(seed_of(number), natural("index", index), report)
        if self._type is None:
            return self._wrap(native)
        sample: Any = object.__new__(self._type)
        sample._native = native
        typed: _Object_co = sample
        return typed

    def sample_list(self, seed: Seed = None, index: int = 0) -> list[Any]:
        """The same as `sample(seed, index).tolist()`, and for a small object much quicker."""
        number: Any = seed if type(seed) is int else seed_of(seed)
        try:
            numbers = self._native.sample_short_list(number, index)
        except (TypeError, OverflowError):
            numbers = None
        if numbers is None:
            return cast("Object", self.sample(number, index)).tolist()
        return numbers

    def samples(
        self,
        count: int,
        seed: Seed = None,
        start: int = 0,
        *,
        threads: int | None = None,
        progress: Progress = False,
    ) -> Iterator[_Object_co]:
        """The samples numbered from `start`, in order, drawn as they are needed on every core."""
        run = run_of(count, seed, start, threads)
        busy = self._native.round(run, reporter(progress))
        return self._in_batches(run, busy, progress)

    def _in_batches(self, run: Run, busy: int, progress: Progress) -> Iterator[_Object_co]:
        seed, start, count, threads = run
        report = reporter(progress)
        done, batch = 0, min(_FIRST_BATCH, busy)
        while done < count:
            batch = min(batch, count - done)
            natives = self._native.samples((seed, start + done, batch, threads))
            # Popping lets each large object go as soon as its user is done with it.
            natives.reverse()
            while natives:
                yield self._wrap(natives.pop())
            done, batch = done + batch, min(2 * batch, busy)
            if report:
                report("samples", done, count)

    def sample_array(
        self,
        count: int,
        seed: Seed = None,
        start: int = 0,
        *,
        array: str | None = None,
        threads: int | None = None,
        progress: Progress = False,
    ) -> Array:
        """The same samples as one NumPy array: row i is the first `array` of sample i, or the named."""
        run, name = run_of(count, seed, start, threads), array and array.replace("_", "-")
        return view(self._native.sample_array(run, name, reporter(progress)))

    def count(self, *, progress: Progress = False) -> int:
        """The exact number of objects."""
        return self._native.count(reporter(progress))

    def total_weight(self, *, progress: Progress = False) -> Fraction:
        """The exact sum of the weights of the objects, which without weights is their number."""
        return Fraction(*self._native.total_weight(reporter(progress)))

    def explain_method(self) -> str:
        """Which method draws, and for a specification whether it is exact."""
        return self._native.explain_method()

    def __iter__(self) -> Iterator[_Object_co]:
        """Every object once, in the order of their ranks."""
        listing = self._native.listing()
        while batch := listing.next_batch():
            yield from map(self._wrap, batch)

    def __contains__(self, value: object) -> bool:
        try:
            native = convert(self._native.kind, value)
        except (TypeError, ValueError):
            return False
        return self._native.objection(native) is None

    def parse(self, value: object) -> _Object_co:
        """The member that a text or a list spells. A `ValueError` says why if there is none."""
        native = convert(self._native.kind, value)
        objection = self._native.objection(native)
        if objection is not None:
            raise ValueError(f"this is not in the family: {objection}")
        return self._wrap(native)

    def rank(self, member: object) -> int:
        """The position of a member in the order of iteration, from 0."""
        return self._native.rank(convert(self._native.kind, member))

    def unrank(self, rank: SupportsIndex) -> _Object_co:
        """The member at a position."""
        return self._wrap(self._native.unrank(operator.index(rank)))

    def stats(
        self,
        count: int = 1000,
        seed: Seed = None,
        start: int = 0,
        *,
        statistics: Iterable[str] = (),
        threads: int | None = None,
        progress: Progress = False,
    ) -> dict[str, Array]:
        """The value of each statistic, or of those named, on each of the samples."""
        run = run_of(count, seed, start, threads)
        names, values = self._native.stats(run, _names(statistics), reporter(progress))
        return ByName(zip(names, view(values), strict=True))

    def summary(
        self,
        count: int = 1000,
        seed: Seed = None,
        start: int = 0,
        *,
        statistics: Iterable[str] = (),
        threads: int | None = None,
        progress: Progress = False,
    ) -> Summary:
        """The mean, the quantiles and the histogram of each statistic, in bounded memory."""
        run = run_of(count, seed, start, threads)
        if count == 0:
            raise ValueError("there is nothing to measure; use count=1 or more")
        summaries = self._native.summaries(run, _names(statistics), reporter(progress))
        named = {name: Distribution(native, mean) for name, mean, native in summaries}
        return Summary(self._identity(), named)

    def profile(
        self,
        name: str,
        count: int = 1000,
        seed: Seed = None,
        start: int = 0,
        *,
        threads: int | None = None,
        progress: Progress = False,
    ) -> tuple[Array, Array]:
        """The mean of a histogram such as `distance-profile`, and its standard error.

        Entry k of each array is for the value k. One sample gives errors that are not numbers.
        """
        run = run_of(count, seed, start, threads)
        if count == 0:
            raise ValueError("there is nothing to measure; use count=1 or more")
        rows = view(self._native.profile(run, name.replace("_", "-"), reporter(progress)))
        return rows[0], rows[1]

    def profiles(
        self,
        name: str,
        count: int = 1000,
        seed: Seed = None,
        start: int = 0,
        *,
        threads: int | None = None,
        progress: Progress = False,
    ) -> Array:
        """That histogram for each sample, as a row. Zeros continue the shorter ones."""
        run = run_of(count, seed, start, threads)
        return view(self._native.profiles(run, name.replace("_", "-"), reporter(progress)))

    def measure(self, member: object, *, statistics: Iterable[str] = ()) -> dict[str, float]:
        """The statistics of one member."""
        native = convert(self._native.kind, member)
        return ByName(self._native.measure(native, _names(statistics)))

    def shrink(self, member: object, fails: Callable[[_Object_co], object]) -> _Object_co:
        """A member on which a test `fails`, cut down until no simpler part of it fails too.

        The result belongs to this family at a smaller size. Where a family has no way to cut its
        members, it is the member itself.
        """
        native = convert(self._native.kind, member)
        while True:
            shrinking = self._native.shrinking(native)
            candidates = filter(None, map(shrinking.get, range(shrinking.edits)))
            simpler = next((each for each in candidates if fails(self._wrap(each))), None)
            if simpler is None:
                return self._wrap(native)
            native = simpler

    def _identity(self) -> tuple[Any, ...]:
        name, params, source = self._native.request.saved()
        return name, tuple(params), source and source[1]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, self._native.request.saved()

    def __repr__(self) -> str:
        _, params, source = self._native.request.saved()
        flags = {param["name"] for param in self._entry["params"] if param["value"] == "Flag"}
        shown = [] if source is None else [f"<{source[0]}>"]
        for name, text in params:
            value = "True" if name in flags else text if text.isdigit() else repr(text)
            shown.append(f"{in_python(name)}={value}")
        return f"{type(self).__name__}({', '.join(shown)})"


def _names(statistics: Iterable[str]) -> list[str]:
    names = [statistics] if isinstance(statistics, str) else statistics
    # The name of an atom may have an underscore of its own.
    return [name if name.startswith("atoms-") else name.replace("_", "-") for name in names]


def _restore(
    name: str, params: list[tuple[str, str]], source: tuple[str, bytes] | None
) -> Family[Any]:
    restored = object.__new__(CLASSES[name])
    restored._build(Request(name, params, source))
    return restored
