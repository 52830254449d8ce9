"""Meshes of many kinds, each with about as many vertices as is asked for."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import ConvexHull, Delaunay

Faces = NDArray[np.int64]


def _on_sphere(count: int) -> NDArray[np.float64]:
    points = np.random.default_rng(1).normal(size=(count, 3))
    return np.asarray(points / np.linalg.norm(points, axis=1, keepdims=True))


def _hull(points: NDArray[np.float64]) -> Faces:
    faces: Faces = ConvexHull(points).simplices.astype(np.int64)
    inward = np.linalg.det(points[faces]) < 0
    faces[inward] = faces[inward, ::-1]
    return faces


def _halved(quadrangles: Faces) -> Faces:
    return np.stack([quadrangles[:, [0, 1, 2]], quadrangles[:, [0, 2, 3]]], axis=1).reshape(-1, 3)


def _compact(faces: Faces) -> Faces:
    """The same faces on consecutive numbers."""
    return np.unique(faces, return_inverse=True)[1].reshape(faces.shape)


def sphere(vertices: int) -> Faces:
    """The Delaunay triangulation of random points on a sphere."""
    return _hull(_on_sphere(vertices))


def terrain(vertices: int) -> Faces:
    """The Delaunay triangulation of a shaken grid, with round holes."""
    rng, side = np.random.default_rng(1), int(vertices**0.5)
    points = np.indices((side, side)).reshape(2, -1).T + rng.normal(0, 0.2, (side * side, 2))
    faces = Delaunay(points).simplices.astype(np.int64)
    is_in_hole = np.linalg.norm(points[faces].mean(axis=1) % 24 - 12, axis=1) < 4
    return _compact(faces[~is_in_hole])


def subdivided(vertices: int) -> Faces:
    """A sphere whose triangles were cut into four, twice."""
    faces = sphere(vertices // 16)
    for _ in range(2):
        ends, count = np.roll(faces, -1, axis=1), faces.max() + 1
        middles = count + _compact(np.minimum(faces, ends) * count + np.maximum(faces, ends))
        corners = np.stack([faces, middles, np.roll(middles, 1, axis=1)], axis=2).reshape(-1, 3)
        faces = np.concatenate([corners, middles])
    return faces


def torus(vertices: int) -> Faces:
    """A regular grid of triangles, closed both ways."""
    side = int(vertices**0.5)
    grid = np.arange(side * side).reshape(side, side)
    square = [np.roll(grid, shift, axis=(0, 1)) for shift in [(0, 0), (0, 1), (1, 1), (1, 0)]]
    return _halved(np.stack(square, axis=2).reshape(-1, 4))


def sponge(vertices: int) -> Faces:
    """The surface of the cubes inside a gyroid, which has many handles."""
    side = int((2.2 * vertices) ** (1 / 3))
    x, y, z = np.indices((side, side, side)) * 0.47
    solid = np.pad(np.sin(x) * np.cos(y) + np.sin(y) * np.cos(z) + np.sin(z) * np.cos(x) > 0, 1)
    steps, squares = [(side + 2) ** 2, side + 2, 1], []
    for axis in range(3):
        a, b = steps[axis - 2], steps[axis - 1]
        before = np.roll(solid, 1, axis)
        squares.append(np.flatnonzero(before & ~solid)[:, None] + [0, a, a + b, b])
        squares.append(np.flatnonzero(solid & ~before)[:, None] + [0, b, a + b, a])
    return _compact(_halved(np.concatenate(squares)))


def parts(vertices: int) -> Faces:
    """Many small patches, each the Delaunay triangulation of 4 to 20 points."""
    rng, patches, count = np.random.default_rng(1), [], 0
    while count < vertices:
        points = rng.random((rng.integers(4, 21), 2))
        patches.append(Delaunay(points).simplices.astype(np.int64) + count)
        count += len(points)
    return np.concatenate(patches)


def flawed(vertices: int) -> Faces:
    """A sphere on which one face in 200 each is missing, flipped, repeated or has a fin."""
    faces = np.random.default_rng(1).permutation(sphere(vertices))
    few = len(faces) // 200
    _, flipped, repeated, finned, rest = np.split(faces, few * np.arange(1, 5))
    fins = np.column_stack([finned[:, :2], vertices + np.arange(few)])
    return np.concatenate([rest, flipped[:, ::-1], repeated, repeated, finned, fins])


KINDS: list[Callable[[int], Faces]] = [sphere, terrain, subdivided, torus, sponge, parts, flawed]
