"""Polygon meshes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import natural
from ._objects import view, wrap

if TYPE_CHECKING:
    import numpy.typing as npt

    from ._types import Array, Faces


_MAX_VERTEX = (1 << 31) - 1


def flatten(faces: Faces) -> tuple[bytes, bytes, int]:
    """The corners of all the faces, the degree of each, and the number of vertices they name."""
    import numpy

    if isinstance(faces, numpy.ndarray) and faces.ndim == 2:
        corners, degrees = faces.ravel(), numpy.full(len(faces), faces.shape[1])
    else:
        corners = numpy.array([vertex for face in faces for vertex in face])
        degrees = numpy.array([len(face) for face in faces])
    if corners.size and (corners.dtype.kind not in "iu" or corners.ndim != 1):
        raise TypeError("faces are lists of whole numbers, which name vertices from 0")
    if corners.size and not 0 <= corners.min() <= corners.max() <= _MAX_VERTEX:
        raise ValueError(f"a face names a vertex that is not from 0 to {_MAX_VERTEX}")
    vertices = int(corners.max()) + 1 if corners.size else 0
    return corners.astype("uint32").tobytes(), degrees.astype("uint32").tobytes(), vertices


class Mesh:
    """Polygons on vertices that are numbered from 0, each counter-clockwise as seen from outside.

    `positions` has a row (x, y, z) for each vertex. It is kept in 32 bits if it comes so. Without
    them, `vertex_count` is needed only if the last vertices are on no face.
    """

    __slots__ = ("_native",)
    _native: _native.Mesh

    def __init__(
        self, faces: Faces, positions: npt.ArrayLike | None = None, vertex_count: int | None = None
    ) -> None:
        import numpy

        corners, degrees, vertices = flatten(faces)
        if vertex_count is not None:
            vertices = natural("vertex_count", vertex_count)
        if positions is None:
            self._native = _native.Mesh(corners, degrees, vertices, None, False)
            return
        points = numpy.asarray(positions)
        if points.ndim != 2 or points.shape[1] != 3:
            raise ValueError(
                f"positions= has the shape {points.shape}; give a row of 3 to a vertex"
            )
        if vertex_count not in (None, len(points)):
            raise ValueError(
                f"positions= has {len(points)} rows, not {vertex_count}; leave one out"
            )
        is_single = points.dtype == numpy.float32
        coordinates = points.astype("float32" if is_single else "float64").tobytes()
        self._native = _native.Mesh(corners, degrees, len(points), coordinates, is_single)

    @property
    def vertex_count(self) -> int:
        """The number of vertices, with those that are on no face."""
        return self._native.vertex_count

    @property
    def faces(self) -> Array | list[Array]:
        """One row for each face if all have the same degree, or else a list of arrays."""
        import numpy

        corners, degrees = map(view, self._native.faces())
        if len(set(degrees.tolist())) == 1:
            return corners.reshape(len(degrees), -1)
        return numpy.split(corners, degrees.cumsum())[:-1]

    @property
    def positions(self) -> Array | None:
        """Where the vertices are, if that is known."""
        positions = self._native.positions()
        return None if positions is None else view(positions)

    def to_maps(self) -> list[Any]:
        """The planar map of each component, with its holes as faces."""
        return [wrap(native) for native in self._native.to_maps()]

    def __eq__(self, other: object) -> bool:
        return self._native.equals(other._native) if isinstance(other, Mesh) else NotImplemented

    def __reduce__(self) -> tuple[Any, ...]:
        return Mesh, (self.faces, self.positions, self.vertex_count)

    def __repr__(self) -> str:
        return f"<Mesh of {self.vertex_count} vertices and {len(self.faces)} faces>"
