"""Trees and maps as graphs, for networkx, SciPy and Spherogram."""

from __future__ import annotations

import json
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import natural
from ._mesh import flatten
from ._objects import Object, view
from ._planarity import embed

if TYPE_CHECKING:
    from typing_extensions import Self

    from ._types import Array, Faces


class Graph(Object):
    """An object with vertices and edges.

    The root is vertex 0, except in a phylogenetic tree, whose leaves come first. Every method here
    numbers the vertices as `distances` does. So do the formats "edge-list" and "dot", except that
    they call the nodes of a term by their labels.
    """

    __slots__ = ()

    def edges(self) -> Array:
        """The two ends of each edge, one row for each. In a tree the parent comes first."""
        return view(self._native.array("edges"))

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        return _vertex_count(self.array("edges"))

    @property
    def edge_count(self) -> int:
        """The number of edges."""
        return len(self.array("edges"))

    def distances(self, source: int | None = None) -> Array:
        """The number of edges on a shortest path to each vertex, from the root or a `source`."""
        if source is None:
            return view(self._native.array("distances"))
        return view(self._native.distances_from(natural("source", source)))

    def positions(self) -> Array:
        """The x, y and z of each vertex in the spring layout, one row for each.

        They lie in the unit ball, and depend on the object alone. Each call computes them anew.
        """
        return view(self._native.positions())

    def to_networkx(self, *, directed: bool = False) -> Any:
        """A `networkx.Graph`, or a `MultiGraph` for a map.

        With `directed`, each edge goes as its row of `edges` does: in a tree, away from the root.
        """
        import networkx

        if isinstance(self, Map):
            graph = networkx.MultiDiGraph(root=0) if directed else networkx.MultiGraph(root=0)
        else:
            root = int(self.distances().argmin())
            graph = networkx.DiGraph(root=root) if directed else networkx.Graph(root=root)
        edges = self.edges()
        graph.add_nodes_from(range(_vertex_count(edges)))
        graph.add_edges_from(edges.tolist())
        return graph

    def to_scipy(self) -> Any:
        """The symmetric adjacency matrix, as a `scipy.sparse.csr_array`.

        An entry counts the edges between two vertices, and a loop twice, so that each row sums to
        a degree. For distances, give `scipy.sparse.csgraph` the option `unweighted=True`.
        """
        import numpy
        import scipy.sparse

        edges = self.edges()
        vertices = _vertex_count(edges)
        if vertices <= numpy.iinfo(numpy.int32).max:
            # Some of SciPy's graph routines take no wider indices.
            edges = edges.astype(numpy.int32, copy=False)
        ends = (edges.ravel(), edges[:, ::-1].ravel())
        ones = numpy.ones(edges.size, dtype=numpy.int32)
        return scipy.sparse.csr_array((ones, ends), shape=(vertices, vertices))


def _vertex_count(edges: Array) -> int:
    # The graph is connected, so each vertex is on an edge unless there is none.
    return int(edges.max(initial=0)) + 1


class Map(Graph):
    """A rooted planar map. Its darts have the numbers of its text, so the root is dart 0."""

    __slots__ = ()

    def darts_as_drawn(self) -> tuple[Array, int | None]:
        """The array `next` and the root dart, in the sampler's own numbers and with no copy.

        This skips the renumbering, which takes longer than drawing. The numbers are those of no
        other array or format, and equal maps may differ in them.
        """
        following, root = self._native.darts_as_drawn()
        return view(following), root

    def _cycles(self, opposite: int) -> list[list[int]]:
        """The darts round each vertex, or with `opposite` = 1 along each face."""
        following = self.array("next").tolist()
        is_seen = [False] * len(following)
        cycles = []
        for first in range(len(following)):
            cycle, dart = [], first ^ opposite
            while not is_seen[dart]:
                is_seen[dart] = True
                cycle.append(dart)
                dart = following[dart ^ opposite]
            if cycle:
                cycles.append(cycle)
        return cycles

    def faces(self) -> list[list[int]]:
        """The vertices round each face, counter-clockwise as a mesh has them, from the root edge."""
        origins = self.edges().ravel().tolist()
        # A dart has its face on the right, so the darts of a face go round it clockwise.
        return [[origins[dart ^ 1] for dart in face[:1] + face[:0:-1]] for face in self._cycles(1)]

    @classmethod
    def from_faces(cls, faces: Faces) -> Self:
        """The map with these faces, the inverse of `faces` for a map with no loop or multiple edge.

        The vertices are numbered again, from the root.
        """
        if hasattr(cls, "code"):
            raise TypeError(f"faces give no decoration for a {cls.__name__}; use PlanarMap")
        made = object.__new__(cls)
        made._native = _native.map_of_faces(*flatten(faces)[:2])
        return made

    @classmethod
    def from_networkx(cls, graph: Any) -> Self:
        """An embedding of a connected planar graph. `bijecta.embed` names its vertices too."""
        if hasattr(cls, "code"):
            raise TypeError(f"a graph gives no decoration for a {cls.__name__}; use PlanarMap")
        if hasattr(graph, "neighbors_cw_order"):
            return cls.from_planar_embedding(graph)
        made = object.__new__(cls)
        made._native = embed(graph)[0]._native
        return made

    def to_planar_embedding(self) -> Any:
        """A `networkx.PlanarEmbedding`, whose attribute `root` is the root edge.

        It has no room for loops or multiple edges, so a map with any is a `ValueError`.
        """
        import networkx

        origins = self.edges().ravel().tolist()
        clockwise = {}
        for darts in self._cycles(0):
            neighbours = [origins[dart ^ 1] for dart in reversed(darts)]
            if len(set(neighbours)) < len(neighbours):
                raise ValueError(
                    "a PlanarEmbedding has no loops or multiple edges, and this map does; "
                    "use to_networkx(), or a family of simple maps such as Triangulations"
                )
            clockwise[origins[darts[0]]] = neighbours
        embedding = networkx.PlanarEmbedding()
        embedding.add_nodes_from(range(max(len(clockwise), 1)))
        embedding.set_data(clockwise)
        if origins:
            embedding.graph["root"] = (origins[0], origins[1])
        return embedding

    @classmethod
    def from_planar_embedding(
        cls, embedding: Any, root: tuple[Hashable, Hashable] | None = None
    ) -> Self:
        """The map of a connected `networkx.PlanarEmbedding`.

        It is rooted at the edge `root`, or else at the embedding's attribute of that name, or else
        at its first edge. The vertices are numbered again, from the root.
        """
        if not hasattr(embedding, "neighbors_cw_order"):
            raise TypeError("this is no PlanarEmbedding; networkx.check_planarity makes one")
        edges = list(embedding.edges)
        if len(embedding) != 1 and len({tail for tail, _ in edges}) != max(len(embedding), 1):
            raise ValueError("the embedding has an isolated vertex or none; a map is connected")
        root = root or embedding.graph.get("root")
        if root is not None and not embedding.has_edge(*root):
            raise ValueError(f"root= is {root!r:.40}, which is no edge of the embedding")
        darts: dict[tuple[Hashable, Hashable], int] = {}
        for tail, head in edges if root is None else [root, *edges]:
            if (tail, head) not in darts:
                darts[tail, head] = len(darts)
                darts[head, tail] = len(darts)
        try:
            return cls([darts[tail, embedding[tail][head]["ccw"]] for tail, head in darts])
        except KeyError:
            raise ValueError("the embedding is incomplete; see its check_structure()") from None

    def to_pd(self) -> list[tuple[int, ...]]:
        """The PD code of the alternating link on a quartic map, which `spherogram.Link` takes."""
        return [tuple(crossing) for crossing in json.loads(self.format("pd"))]
