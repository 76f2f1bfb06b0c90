"""Exact packings from coordinates: the examples, and the folder `packings` of `--data`."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

from harness import ROOT, Bench, Sample, Table, megabytes, seconds


def measure(bench: Bench, path: Path) -> Sample:
    container = "square" if "square" in path.stem else "circle"
    sample = bench.measure([bench.binary, "circles", path, "--container", container, "--json", "--threads", "1"])
    if not sample:
        raise RuntimeError(f"{path} ran past the time limit")
    return sample


def run(bench: Bench) -> Iterator[Table]:
    folders = {"the examples": ROOT / "puzzles" / "packings"}
    if bench.data:
        folders["best packings of up to 20 circles"] = bench.data / "packings"
    rows = []
    for name, folder in folders.items():
        paths = [path for path in sorted(folder.glob("*.txt")) if bench.wants(f"packings {path.stem}")]
        samples = sorted(((path.stem, measure(bench, path)) for path in paths), key=lambda named: -named[1].seconds)
        if not samples:
            continue
        middle = median(sample.seconds for _, sample in samples)
        slowest = ", ".join(f"{stem} {seconds(sample)}" for stem, sample in samples[:3])
        largest = max((sample for _, sample in samples), key=lambda sample: sample.megabytes)
        rows.append([name, str(len(samples)), f"{middle:.3f} s", slowest, megabytes(largest)])
    if rows:
        note = "With the minimal polynomials and their proofs."
        yield Table("Packings from coordinates, 1 thread", ["Set", "Files", "Median", "Slowest", "Peak"], rows, note)
