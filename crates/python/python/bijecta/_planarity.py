"""Embedding plain graphs."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from . import _native
from ._errors import NotPlanarError
from ._objects import view, wrap


def embed(graph: Any) -> tuple[Any, list[Any]]:
    """A `PlanarMap` that draws a connected graph, and the graph's name for each of its vertices.

    The `graph` is one of networkx, or its edges as pairs or as an array with two columns. Loops and
    multiple edges are kept, and directions and weights are not. The root is the first edge. A
    3-connected graph has no other embedding but the mirror image; other graphs may have many.

    A graph that is not planar is a `NotPlanarError`, which holds the proof.
    """
    import numpy

    numbers: dict[Hashable, int] = {}
    if hasattr(graph, "neighbors_cw_order"):
        raise TypeError("this is an embedding already; use PlanarMap.from_planar_embedding")
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        numbers = {node: number for number, node in enumerate(graph.nodes)}
        graph = graph.edges()
    elif isinstance(graph, (str, bytes, dict)):
        raise TypeError(f"give a graph of networkx or pairs of vertices, not {graph!r:.40}")
    ends = []
    for edge in graph.tolist() if isinstance(graph, numpy.ndarray) else graph:
        if isinstance(edge, str) or not hasattr(edge, "__len__") or len(edge) != 2:
            raise ValueError(f"an edge is a pair of vertices, not {edge!r:.40}")
        for end in edge:
            ends.append(numbers.setdefault(end, len(numbers)))
    names = list(numbers)
    answer = _native.embed_graph(len(names), numpy.array(ends, dtype="uint32").tobytes())
    if len(answer) == 2:
        return wrap(answer[0]), [names[vertex] for vertex in view(answer[1]).tolist()]
    kind, branch_numbers, numbered_paths = answer
    branches = [names[vertex] for vertex in branch_numbers]
    paths = [[names[vertex] for vertex in path] for path in numbered_paths]
    raise NotPlanarError(
        f"the graph is not planar: it holds a subdivision of {kind} with "
        f"{sum(len(path) - 1 for path in paths)} edges and the branch vertices "
        f"{', '.join(f'{name!r:.40}' for name in branches)}; see this error's paths",
        kind,
        branches,
        paths,
    )
