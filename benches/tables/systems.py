"""All real solutions of a system over Q, against msolve's isolation of them.

The standard families are generated. Systems from applications are the folder `systems-large` of `--data`.
"""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median

import families
from harness import Bench, Command, Table, megabytes, seconds

FAMILIES = ["katsura7", "eco9", "katsura8", "eco10", "cyclic6", "noon5"]
NOTE = (
    "msolve runs with its defaults: it isolates the real solutions, and neither factors nor finds the "
    "coordinates' minimal polynomials. `solve --approximate --json` does the same job, with 20 digits. "
    "The minimal polynomials' column is that phase of plain `solve --json`, as `--stats` times it."
)


def minimal_polynomial_seconds(solve: Command) -> float:
    run = subprocess.run([*solve, "--stats"], capture_output=True, text=True, check=False)
    found = re.search(r"microseconds for minimal polynomials: (\d+)", run.stderr)
    if not found:
        raise RuntimeError(f"no time for minimal polynomials in: {run.stderr}")
    return int(found[1]) / 1e6


def against_msolve(bench: Bench, title: str, paths: list[Path], threads: int) -> Iterator[Table]:
    rows, ratios = [], []
    for path in paths:
        if not bench.wants(f"{path.stem} threads={threads}"):
            continue
        solve = [str(bench.binary), "solve", str(path), "--json", "--threads", str(threads)]
        isolated, exact = bench.measure([*solve, "--approximate"]), bench.measure(solve)
        theirs = bench.measure([bench.msolve(), "-t", str(threads), "-f", path])
        if not isolated or not exact or not theirs:
            raise RuntimeError(f"{path.stem} ran past the time limit")
        ratios.append(isolated.seconds / theirs.seconds)
        phase = median(minimal_polynomial_seconds(solve) for _ in range(bench.repeats))
        times = [seconds(isolated), seconds(theirs), f"{ratios[-1]:.2f}", f"{phase:.3f} s", seconds(exact)]
        rows.append([path.stem, *times, megabytes(exact)])
    if rows:
        header = ["System", "varietal", "msolve", "Ratio", "Minimal polynomials", "With them", "varietal's peak"]
        note = f"Geometric mean of the ratios: {geometric_mean(ratios):.2f}; largest: {max(ratios):.2f}. {NOTE}"
        yield Table(f"{title}, {threads} thread{'s' * (threads > 1)}", header, rows, note)


def run(bench: Bench) -> Iterator[Table]:
    standard = [bench.write(f"{name}.ms", families.system(name, 0)) for name in FAMILIES]
    for threads in (1, 2):
        yield from against_msolve(bench, "Real solutions", standard, threads)
    if bench.data:
        applications = sorted((bench.data / "systems-large").glob("*.ms"))
        yield from against_msolve(bench, "Systems from applications", applications, 1)
