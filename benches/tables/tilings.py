"""Compact packings: both classifications, and `--tile` on the coronas of every packing that they find."""

import json
from collections.abc import Iterator
from statistics import median
from typing import Any

from harness import Bench, Table, megabytes, seconds

Answer = dict[str, Any]

# Kennedy (2006); Fernique, Hashemi and Sizova (2021).
PUBLISHED = {2: 9, 3: 164}
TIME_LIMIT = 600


def corona_file(answer: Answer) -> str:
    """A file with every corona that the packing has round its smaller discs."""
    sizes = ["1", *answer["solutions"][0]]
    lines = [f"{size} = {json.dumps(answer['tiling']['coronas'][size])}" for size in sizes[1:]]
    return "\n".join([f"sizes = {json.dumps(sizes)}", "[coronas]", *lines, ""])


def tile_each(bench: Bench, answers: list[Answer]) -> list[str]:
    times = []
    for answer in answers:
        path = bench.write("coronas.toml", corona_file(answer))
        sample = bench.measure([bench.binary, "circles", path, "--tile", "--json"])
        if not sample or sample.status:
            raise RuntimeError(f"no packing was found for {path.read_text()}")
        times.append(sample.seconds)
    return [f"{median(times):.3f} s", f"{max(times):.2f} s"]


def run(bench: Bench) -> Iterator[Table]:
    rows = []
    for sizes, published in PUBLISHED.items():
        if not bench.wants(f"classify {sizes}"):
            continue
        output = bench.scratch / "classification.jsonl"
        command = [str(bench.binary), "circles", "--classify", str(sizes), "--json"]
        sample = bench.measure(command, stdout=output, limit=TIME_LIMIT)
        answers = [json.loads(line) for line in output.read_text().splitlines()]
        if len(answers) != published:
            raise RuntimeError(f"{len(answers)} packings with {sizes} sizes, and {published} are published")
        periods = [len(answer["tiling"]["discs"]) for answer in answers]
        found = [str(sizes), str(len(answers)), f"{median(periods):g}, {max(periods)}"]
        rows.append([*found, seconds(sample), megabytes(sample), *tile_each(bench, answers)])
    if rows:
        header = ["Sizes", "Found", "Period: median, most", "`--classify`", "Peak", "`--tile`: median", "Slowest"]
        yield Table("Tilings", header, rows, "Exact radii and densities. No pair is left undecided.")
