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
from typing import Any

import DracoPy
import numpy as np
from mesh_kinds import KINDS, Faces
from numpy.typing import NDArray

VERTICES = 20_000
"""The size of a generated mesh."""

TIMED_FACES = 100_000
"""In one turn, a mesh is coded again and again until about so many faces have been."""

TURNS = 5
"""The two sides take turns, and the best time of each counts."""

Timer = Callable[[], tuple[float, float, float]]
"""Takes one turn. Gives the seconds of doing nothing, of the encodings, and of the decodings."""


def draco(faces: Faces, rounds: int) -> tuple[int, Timer]:
    """The size of Draco's code, and its timer."""
    # Draco merges vertices that have the same position. These differ, until they are quantised.
    points = np.random.default_rng(1).random((faces.max() + 1, 3), dtype=np.float32)
    indices = faces.astype(np.uint32)

    def encode() -> Any:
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
        return time.process_time() - start

    code = encode()
    return len(code), lambda: (0, seconds(encode), seconds(lambda: DracoPy.decode(code)))


def ours(program: str, path: Path, rounds: int) -> Timer:
    def seconds(encodings: int, decodings: int) -> float:
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([program, path, str(encodings), str(decodings)], check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    return lambda: (seconds(1, 0), seconds(1 + rounds, 0), seconds(1, rounds))


def race(timers: list[Timer]) -> NDArray[np.float64]:
    """A row of seconds for encoding and one for decoding, with a column for each timer."""
    best = np.min([[timer() for timer in timers] for _ in range(TURNS)], axis=0).T
    return np.asarray(best[1:] - best[0])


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
        cells = [path.stem, str(len(faces)), str(size), f"{8 * size / used:.3f}"]
        timers = [ours(program, path, rounds)]
        # Draco takes triangles only.
        if max(map(len, faces)) == 3:
            their_size, timer = draco(np.array(faces), rounds)
            timers.append(timer)
            ratios.append(size / their_size)
            cells += [f"{8 * their_size / used:.3f}", f"{ratios[-1]:.2f}"]
        else:
            cells += ["", ""]
        for mine, *theirs in race(timers) * 1e9 / (rounds * len(faces)):
            cells += [f"{mine:.0f}", f"{theirs[0]:.0f}" if theirs else ""]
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
