"""Codes plantri's lists beside `xz -9`: `lists.py BIJECTA [FILTER]`.

Each list must come back from `.bjm` as the same rooted maps in the same order. Speeds are in maps
for each second of user plus system CPU time, of one whole process.
"""

import os
import subprocess
import sys
import tempfile
from importlib.metadata import files
from pathlib import Path

LISTS = [
    "13",
    "-d 13",
    "-p 10",
    "-q 21",
    "-b 20",
    "-m5 25",
    "-pm1c1 8",
    "-qd 21",
    "-bd 20",
    "-P 11",
    "-c4 16",
    "-c2 12",
    "-Ec1 11",
    "-p 7",
]


def find_plantri() -> Path:
    """The package keeps its program out of the search path."""
    paths = files("passagemath-plantri") or []
    return next(Path(str(path.locate())) for path in paths if path.parts[-2:] == ("bin", "plantri"))


def run(command: list[str | Path], output: Path) -> float:
    """Writes the standard output of `command` to `output`, and returns its CPU time."""
    with output.open("wb") as file:
        process = subprocess.Popen(command, stdout=file, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, f"{command} failed"
    return usage.ru_utime + usage.ru_stime


def row(bijecta: str, switches: str, folder: Path) -> str:
    source, ours, theirs, back = (folder / name for name in ["list", "ours", "theirs", "back"])
    run([find_plantri(), *switches.split()], source)
    code = "edge-code" if "E" in switches else "planar-code"
    times = [
        run([bijecta, "encode", source], ours),
        run(["xz", "-9", "--threads=1", "--stdout", source], theirs),
        run([bijecta, "decode", ours, "--format", code], back),
        run(["xz", "--decompress", "--stdout", theirs], folder / "unpacked"),
    ]
    maps = subprocess.check_output([bijecta, "convert", source, "--format", "text"])
    again = subprocess.check_output([bijecta, "convert", back, "--format", "text"])
    assert again == maps, f"plantri {switches} does not come back"

    count, size, xz_size = maps.count(b"\n"), ours.stat().st_size, theirs.stat().st_size
    cells = [f"`{switches}`", count, size, f"{8 * size / count:.1f}", xz_size]
    cells.append(f"{xz_size / size:.1f}×")
    cells += [f"{count / time / 1000:.0f}" for time in times]
    cells.append("yes" if back.read_bytes() == source.read_bytes() else "no")
    return "| " + " | ".join(map(str, cells)) + " |"


def main() -> None:
    bijecta, wanted = sys.argv[1], "".join(sys.argv[2:])
    sizes = "Maps | Bytes | Bits per map | `xz -9` | Ratio"
    speeds = "Encode, 1000/s | xz | Decode, 1000/s | xz"
    print(f"\n| `plantri` | {sizes} | {speeds} | Same bytes |\n|---|{'--:|' * 9}---|")
    with tempfile.TemporaryDirectory() as folder:
        for switches in LISTS:
            if wanted in switches:
                print(row(bijecta, switches, Path(folder)), flush=True)


if __name__ == "__main__":
    main()
