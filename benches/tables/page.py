"""The page with no server: the size of its WebAssembly module, and its time on the page's examples.

The native time is that of the process in which `varietal serve` answers the same call.
"""

import gzip
import json
import re
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

from harness import ROOT, Bench, Table

RUNS = 7
# A folder of examples, its job, and the options that its tab always sends.
JOBS: dict[str, tuple[str, dict[str, bool]]] = {
    "graphs": ("color", {}),
    "puzzles/sudoku": ("sudoku", {"board": True, "candidates": True}),
    "puzzles/circles": ("circles", {}),
    "puzzles/systems": ("solve", {}),
    "puzzles/ideals": ("basis", {}),
}


def call_for(example: Path) -> bytes:
    job, options = JOBS[str(example.parent)]
    head = {"job": job, "name": example.name, "options": options, "files": ["svg"]}
    return f"{json.dumps(head)}\n".encode() + (ROOT / example).read_bytes()


def require_answer(reply: bytes) -> None:
    if "json" not in json.loads(reply)["answers"][0]:
        raise RuntimeError(f"the call was refused: {reply!r}")


def native_seconds(bench: Bench, call: bytes) -> float:
    started = time.perf_counter()
    command = [str(bench.binary), "serve-worker", "--threads", "1"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as worker:
        assert worker.stdin and worker.stdout
        # The worker takes the end of its input for a cancel, so that stays open.
        worker.stdin.write(len(call).to_bytes(8, "little") + call)
        worker.stdin.flush()
        reply = next(line for line in worker.stdout if line.startswith(b'{"answers"'))
        seconds = time.perf_counter() - started
    require_answer(reply)
    return seconds


def module_seconds(module: Path, call: bytes) -> float:
    timer = ["node", str(ROOT / "web" / "test" / "time.js"), str(module)]
    seconds, reply = subprocess.run(timer, input=call, capture_output=True, check=True).stdout.splitlines()
    require_answer(reply)
    return float(seconds)


def run(bench: Bench) -> Iterator[Table]:
    site = bench.scratch / "site"
    subprocess.run([ROOT / "web" / "build", site], check=True, stdout=subprocess.DEVNULL)
    module, times = site / "varietal.wasm", {}
    for example in map(Path, re.findall(r'file: "([^"]*)"', (site / "tabs.js").read_text())):
        call = call_for(example)
        times[example.name] = (module_seconds(module, call), min(native_seconds(bench, call) for _ in range(RUNS)))
    ratios = {name: web / native for name, (web, native) in times.items()}
    worst = max(ratios, key=ratios.__getitem__)
    sizes = [f"{len(contents) / 1e6:.2f} MB" for contents in (module.read_bytes(), gzip.compress(module.read_bytes()))]
    slowest = max(web for web, _ in times.values())
    row = [*sizes, str(len(times)), f"{slowest:.3f} s", f"{geometric_mean(ratios.values()):.2f}"]
    header = ["Module", "Gzipped", "Examples", "Slowest", "Over native: geometric mean", "Largest"]
    note = f"Under Node, whose engine is Chromium's, against the server's worker process; the least of {RUNS} runs."
    yield Table("The page with no server", header, [[*row, f"{ratios[worst]:.2f} ({worst})"]], note)
