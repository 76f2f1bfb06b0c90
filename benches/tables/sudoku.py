"""Sudoku against qqwing: one thread, uniqueness included, every solution printed.

The public lists are read from `--data`, as sudoku-sets/NAME.txt. Without it, qqwing makes the puzzles.
Variant puzzles are timed only with `--data`, from the files that each folder's expected.jsonl names.
"""

import json
import statistics
from collections.abc import Iterator
from pathlib import Path

from harness import Bench, Table, megabytes, seconds

LISTS = ["hardest-375", "top-1465", "17-clue-10000"]
VARIANT_FOLDERS = ["sudoku-killers", "sudoku-variants"]
LONG_FILES = [10_000, 100_000, 1_000_000]


def generated(bench: Bench) -> Path:
    path = bench.scratch / "generated.txt"
    if not path.exists():
        bench.once([bench.apt("qqwing", "qqwing"), "--generate", "200", "--one-line"], stdout=path)
    return path


def lists(bench: Bench) -> Iterator[tuple[str, list[str]]]:
    """Each list's puzzles, without the notes, whose digits qqwing would take for cells."""
    folders = [bench.data / "sudoku-sets", bench.data] if bench.data else []
    paths = [path for folder in folders for name in LISTS if (path := folder / f"{name}.txt").exists()]
    for path in paths or [generated(bench)]:
        lines = path.read_text().splitlines()
        yield path.stem, [line[:81] + "\n" for line in lines if len(line) >= 81 and not line.startswith("#")]


def against_qqwing(bench: Bench) -> Iterator[Table]:
    rows = []
    for name, puzzles in lists(bench):
        if not bench.wants(name):
            continue
        path = bench.write("puzzles.txt", "".join(puzzles))
        ours = bench.measure([bench.binary, "sudoku", path, "--threads", "1"])
        theirs = bench.measure([bench.apt("qqwing", "qqwing"), "--solve", "--count-solutions", "--one-line"], path)
        if not ours or not theirs:
            raise RuntimeError(f"{name} ran past the time limit")
        each = f"{ours.seconds / len(puzzles) * 1e6:.0f} µs"
        rows.append([name, seconds(ours), each, seconds(theirs), f"{theirs.seconds / ours.seconds:.0f}"])
    if rows:
        yield Table("Sudoku, 1 thread", ["List", "varietal", "A puzzle", "qqwing", "Times faster"], rows)


def long_files(bench: Bench) -> Iterator[Table]:
    rows = []
    for length in LONG_FILES:
        if bench.wants(f"{length} puzzles"):
            _, puzzles = list(lists(bench))[-1]
            path = bench.write("long.txt", "".join(puzzles[at % len(puzzles)] for at in range(length)))
            sample = bench.measure([bench.binary, "sudoku", path, "--json"])
            rows.append([f"{length:,}", seconds(sample), megabytes(sample)])
    if rows:
        note = "The last list above, repeated to each length."
        yield Table("Long files of Sudoku, all cores", ["Puzzles", "Time", "Peak"], rows, note)


def variants(bench: Bench) -> Iterator[Table]:
    rows = []
    for name in filter(bench.wants, VARIANT_FOLDERS):
        if not bench.data or not (index := bench.data / name / "expected.jsonl").exists():
            continue
        cases = map(json.loads, index.read_text().splitlines())
        files = sorted({case["file"] for case in cases if "file" in case and 2 not in case.get("exit", [])})
        runs = [bench.measure([bench.binary, "sudoku", index.parent / file, "--threads", "1"]) for file in files]
        samples = [sample for sample in runs if sample]
        if len(samples) < len(files):
            raise RuntimeError(f"a puzzle of {name} ran past the time limit")
        times = [sample.seconds for sample in samples]
        figures = [f"{time:.3f} s" for time in (sum(times), statistics.median(times), max(times))]
        rows.append([name, str(len(files)), *figures, megabytes(max(samples, key=lambda sample: sample.megabytes))])
    if rows:
        yield Table("Variant Sudoku, 1 thread", ["Folder", "Puzzles", "In all", "Median", "Slowest", "Peak"], rows)


def run(bench: Bench) -> Iterator[Table]:
    yield from against_qqwing(bench)
    yield from variants(bench)
    yield from long_files(bench)
