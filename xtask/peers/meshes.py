"""Codes meshes with Draco and with Bijecta: `meshes.py CODE_MESH [FOLDER]`.

CODE_MESH is the example of that name in bijecta-map-io. Both sides code the faces alone, from and to
memory, and are timed in processor time.
"""

import lzma
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import DracoPy
import numpy as np
from mesh_kinds import KINDS, Faces

VERTICES = 50_000
"""The size of a generated mesh."""

TIMED_FACES = 300_000
"""A mesh is coded again and again until about so many faces have been."""


class Figures(NamedTuple):
    size: int
    encoding: float
    decoding: float


def draco(faces: Faces, rounds: int) -> Figures:
    # Draco merges vertices that have the same position. These differ, until they are quantised.
    points = np.random.default_rng(1).random((faces.max() + 1, 3), dtype=np.float32)
    indices = faces.astype(np.uint32)

    def encode() -> bytes:
        return DracoPy.encode(
            points,
            indices,
            compression_level=10,
            quantization_bits=1,
            quantization_range=1e9,
            quantization_origin=[0, 0, 0],
        )

    def seconds(work: Callable[[], object]) -> float:
        start = time.process_time()
        for _ in range(rounds):
            work()
        return (time.process_time() - start) / rounds

    code = encode()
    return Figures(len(code), seconds(encode), seconds(lambda: DracoPy.decode(code)))


def ours(program: str, path: Path, size: int, rounds: int) -> Figures:
    def seconds(encodings: int, decodings: int) -> float:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([program, path, str(encodings), str(decodings)], check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    once = seconds(1, 0)
    encoding, decoding = seconds(1 + rounds, 0) - once, seconds(1, rounds) - once
    return Figures(size, encoding / rounds, decoding / rounds)


def generate(folder: Path) -> None:
    for kind in KINDS:
        faces = kind(VERTICES)
        with open(folder / f"{kind.__name__}.off", "w") as file:
            file.write(f"OFF\n{faces.max() + 1} {len(faces)} 0\n" + "0 0 0\n" * (faces.max() + 1))
            np.savetxt(file, faces, fmt="3 %d %d %d")


def compare(program: str, folder: Path, with_positions: bool) -> None:
    titles = ["Faces", "Bytes", "Bits per vertex", "Draco's", "Ratio"]
    titles += ["Encoding, ns per face", "Draco's", "Decoding", "Draco's"]
    titles += ["With positions", "`xz -9` of the source", "Ratio"] if with_positions else []
    print(f"| Mesh | {' | '.join(titles)} |\n|---|{'--:|' * len(titles)}")
    ratios = []
    for path in sorted(p for p in folder.iterdir() if p.suffix.lower() in {".obj", ".off", ".ply"}):
        output = subprocess.run([program, path], stdout=subprocess.PIPE, check=True).stdout
        [size, whole], *faces = (list(map(int, line.split())) for line in output.splitlines())
        if not faces:
            continue
        used, rounds = len({v for face in faces for v in face}), TIMED_FACES // len(faces) + 1
        mine = ours(program, path, size, rounds)
        # Draco takes triangles only.
        theirs = draco(np.array(faces), rounds) if max(map(len, faces)) == 3 else None

        cells = [path.stem, str(len(faces)), str(size), f"{8 * size / used:.3f}"]
        if theirs:
            ratios.append(size / theirs.size)
        cells += [f"{8 * theirs.size / used:.3f}", f"{ratios[-1]:.2f}"] if theirs else ["", ""]
        for step in ("encoding", "decoding"):
            for side in (mine, theirs):
                cells.append(f"{1e9 * getattr(side, step) / len(faces):.0f}" if side else "")
        if with_positions:
            packed = len(lzma.compress(path.read_bytes(), preset=9))
            cells += [str(whole), str(packed), f"{whole / packed:.2f}"]
        print(f"| {' | '.join(cells)} |", flush=True)
    if ratios:
        print(
            f"\nThe geometric mean of the ratios to Draco is {statistics.geometric_mean(ratios):.2f}."
        )


def main() -> None:
    program, *folder = sys.argv[1:]
    if folder:
        compare(program, Path(folder[0]), with_positions=True)
        return
    with tempfile.TemporaryDirectory() as scratch:
        generate(Path(scratch))
        compare(program, Path(scratch), with_positions=False)


if __name__ == "__main__":
    main()
