"""The size of meshes in .bjm, positions included, beside their files under `xz -9`.

Usage: python3 xtask/peers/positions.py BIJECTA [MESH...]

Without meshes it writes its own, one for each way in which coordinates come. It needs NumPy and
SciPy.
"""

import lzma
import struct
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import ConvexHull

Points = NDArray[np.floating]
Faces = NDArray[np.integer]

SIDE = 100
NO_FACES = np.zeros((0, 3), dtype=int)


def obj(points: Points, faces: Faces, number: Callable[[float], str]) -> bytes:
    lines = ["v " + " ".join(map(number, point)) for point in points]
    lines += ["f " + " ".join(map(str, face + 1)) for face in faces]
    return "\n".join([*lines, ""]).encode()


def binary_ply(points: Points, faces: Faces) -> bytes:
    header = (
        f"ply\nformat binary_little_endian 1.0\nelement vertex {len(points)}\n"
        "property float x\nproperty float y\nproperty float z\n"
        f"element face {len(faces)}\nproperty list uchar int vertex_indices\nend_header\n"
    )
    rows = (struct.pack(f"<B{len(face)}i", len(face), *face) for face in faces)
    return header.encode() + points.astype("<f4").tobytes() + b"".join(rows)


def blob() -> tuple[Points, Faces]:
    """Random points on a bumpy sphere. They and the faces go from pole to pole, which suits xz."""
    points = np.random.default_rng(1).normal(size=(SIDE * SIDE, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    points = points[np.argsort(points[:, 2])]
    faces = ConvexHull(points).simplices
    inward = np.linalg.det(points[faces]) < 0
    faces[inward] = faces[inward, ::-1]
    radii = 3 + 0.3 * np.sin(4 * points[:, :1]) * np.cos(3 * points[:, 1:2])
    return points * radii, faces[np.argsort(faces.min(axis=1))]


def lattice() -> tuple[Points, Faces]:
    """A flat sheet of unit squares."""
    rows, columns = np.indices((SIDE, SIDE)).reshape(2, -1)
    firsts = np.flatnonzero((rows < SIDE - 1) & (columns < SIDE - 1))
    points = np.column_stack([rows, columns, np.zeros(SIDE * SIDE)])
    return points, (firsts[:, None] + [0, SIDE, SIDE + 1, 1]).astype(np.int64)


def kinds() -> Iterator[tuple[str, bytes]]:
    (points, faces), (flat, squares) = blob(), lattice()
    fixed, full = "{:.6f}".format, "{:.17g}".format
    singles, rng = points.astype(np.float32), np.random.default_rng(2)
    yield "`%.6f`", obj(points, faces, fixed)
    yield "`%g`", obj(points, faces, "{:g}".format)
    yield "`%.17g`", obj(points, faces, full)
    yield "floats as `%.9g`", obj(singles, faces, "{:.9g}".format)
    yield "floats as `%.17g`", obj(singles, faces, full)
    yield "floats in binary PLY", binary_ply(points, faces)
    yield "3 decimals in binary PLY", binary_ply(points.round(3), faces)
    mixed = np.where(rng.random(points.shape) < 0.02, points, points.round(3))
    yield "3 decimals, 2% with 17 digits", obj(mixed, faces, str)
    few = rng.choice(rng.random(20), points.shape)
    yield "20 distinct coordinates", obj(few, faces, fixed)
    halves = np.vstack([points + [4, 0, 0], points * [-1, 1, 1] - [4, 0, 0]])
    yield "two mirror images", obj(halves, np.vstack([faces, faces[:, ::-1] + len(points)]), fixed)
    apart = np.arange(faces.size).reshape(-1, 3)
    yield "triangle soup in binary PLY", binary_ply(points[faces.ravel()], apart)
    yield "point cloud in binary PLY", binary_ply(points, NO_FACES)
    yield "flat lattice of squares", obj(flat / (SIDE - 1), squares, full)


def row(bijecta: str, name: str, source: bytes) -> str:
    def encoded(*options: str) -> int:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "mesh.bjm")
            command = [bijecta, "encode", "-", "-o", str(file), *options]
            subprocess.run(command, input=source, capture_output=True, check=True)
            return file.stat().st_size

    whole, xz = encoded(), len(lzma.compress(source, preset=9))
    positions = whole - encoded("--connectivity-only")
    return f"| {name} | {positions} | {whole} | {xz} | {whole / xz:.2f} |"


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    bijecta, files = sys.argv[1], [Path(name) for name in sys.argv[2:]]
    print("| Mesh | Positions | Whole `.bjm` | `xz -9` | Ratio |\n|---|--:|--:|--:|--:|")
    for name, source in [(file.name, file.read_bytes()) for file in files] or kinds():
        print(row(bijecta, name, source))


if __name__ == "__main__":
    main()
