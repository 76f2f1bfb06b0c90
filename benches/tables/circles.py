"""Circle figures and coronas: the examples, and their folders of `--data`."""

from collections.abc import Iterator
from pathlib import Path

from harness import ROOT, Bench, Sample, Table, megabytes, seconds

BAD_INPUT = 2


def measure(bench: Bench, path: Path) -> Sample:
    sample = bench.measure([bench.binary, "circles", path, "--json"])
    if not sample:
        raise RuntimeError(f"{path} ran past the time limit")
    return sample


def examples(bench: Bench) -> Iterator[Table]:
    paths = [path for path in sorted((ROOT / "puzzles" / "circles").glob("*.toml")) if bench.wants(path.stem)]
    samples = [(path.stem, measure(bench, path)) for path in paths]
    if samples:
        rows = [[name, seconds(sample), megabytes(sample)] for name, sample in samples]
        yield Table("Circles: the examples", ["File", "Time", "Peak"], rows, "Minimal polynomials and 20 digits.")


def is_well_formed(bench: Bench, path: Path) -> bool:
    sample = bench.once([bench.binary, "circles", path, "--json"])
    return not sample or sample.status != BAD_INPUT


def folders(bench: Bench, data: Path) -> Iterator[Table]:
    rows = []
    for folder in filter(bench.wants, ("circles", "coronas", "figures", "figures-today")):
        paths = [path for path in sorted((data / folder).glob("*.toml")) if is_well_formed(bench, path)]
        samples = [(path.stem, measure(bench, path)) for path in paths]
        if not samples:
            continue
        samples.sort(key=lambda named: -named[1].seconds)
        total = sum(sample.seconds for _, sample in samples)
        slowest = ", ".join(f"{name} {seconds(sample)}" for name, sample in samples[:2])
        largest = max((sample for _, sample in samples), key=lambda sample: sample.megabytes)
        rows.append([folder, str(len(samples)), f"{total:.2f} s", slowest, megabytes(largest)])
    if rows:
        yield Table("Circles: whole folders", ["Folder", "Files", "In all", "Slowest two", "Peak"], rows)


def run(bench: Bench) -> Iterator[Table]:
    yield from examples(bench)
    if bench.data:
        yield from folders(bench, bench.data)
