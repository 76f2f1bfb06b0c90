#!/usr/bin/env python3
"""Compare varietal's answers on random small variant Sudokus with those of a CP-SAT model.

The lists of solutions must be equal, and so must the count, the candidates and the redundant clues.
The clues that `--why` blames must clash and be minimal, and every certificate must verify.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from harness import ROOT, Bench
from variant_puzzles import Puzzle, Setter

# All the solutions of a puzzle, or None if they are too many to list.
Peer = Callable[[Puzzle], list[str] | None]


def is_minimal_clash(peer: Peer, puzzle: Puzzle, blamed: list[str], in_toml: bool) -> bool:
    names = [clue.name(in_toml) for clue in puzzle.clues]
    # Where names repeat, or the lack of a mark is a rule, a list of names is no puzzle.
    if len(set(names)) < len(names) or puzzle.switches or any(n.startswith(("minimum", "maximum")) for n in names):
        return set(blamed) <= set(names)
    clues = [puzzle.clues[names.index(name)] for name in blamed]
    fewer = [clues[:at] + clues[at + 1 :] for at in range(len(clues))]
    return peer(replace(puzzle, clues=clues)) == [] and all(peer(replace(puzzle, clues=c)) != [] for c in fewer)


def compare(bench: Bench, peer: Peer, puzzle: Puzzle, in_toml: bool) -> str:
    solutions = peer(puzzle)
    if solutions is None:
        return "with too many solutions to list"
    path, proof = bench.write("puzzle", puzzle.toml() if in_toml else puzzle.fpuzzles()), bench.scratch / "proof"
    proof.unlink(missing_ok=True)
    command: list[str | Path] = [bench.binary, "sudoku", path, "--json", "--threads", "1"]
    questions: list[list[str | Path]] = [
        ["--all"],
        ["--count", "--candidates", "--redundant", "--why", "--certificate", proof],
    ]
    runs = [subprocess.run(command + flags, capture_output=True, text=True, check=False) for flags in questions]
    if any(run.returncode != int(not solutions) for run in runs):
        return f"FAILED with status {max(run.returncode for run in runs)}"
    listed, answer = (json.loads(run.stdout) for run in runs)
    if sorted(listed["solutions"]) != sorted(solutions) or answer["count"] != str(len(solutions)):
        return "DIFFERENT SOLUTIONS"
    if answer["candidates"] != ["".join(sorted({s[cell] for s in solutions})) for cell in range(puzzle.size**2)]:
        return "DIFFERENT CANDIDATES"
    if len(solutions) > 1:
        return "equal"
    if not solutions and not is_minimal_clash(peer, puzzle, answer["why"], in_toml):
        return "NO MINIMAL CLASH"
    if solutions:
        without = [(clue, replace(puzzle, clues=[c for c in puzzle.clues if c is not clue])) for clue in puzzle.clues]
        if sorted(answer["redundant"]) != sorted(c.name(in_toml) for c, rest in without if peer(rest) == solutions):
            return "DIFFERENT REDUNDANT CLUES"
    checked = subprocess.run([bench.binary, "verify", proof, path], capture_output=True, check=False)
    return "CERTIFICATE REFUSED" if checked.returncode else f"{answer['status']} and certified"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=ROOT / "target" / "release" / "varietal")
    parser.add_argument("--venv", type=Path, default=ROOT / "target" / "peers", help="where PyPI's peers go")
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=0, help="that of the first puzzle")
    options = parser.parse_args()
    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.bin, Path(scratch), options.venv)
        command = [bench.pip("ortools"), ROOT / "benches" / "cpsat.py"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as model:

            def peer(puzzle: Puzzle) -> list[str] | None:
                assert model.stdin and model.stdout
                print(puzzle.fpuzzles(), file=model.stdin, flush=True)
                solutions: list[str] | None = json.loads(model.stdout.readline())
                return solutions

            for seed in range(options.seed, options.seed + options.count):
                puzzle = Setter(seed).puzzle()
                in_toml = seed % 2 == 1 or any(clue.key == "equations" for clue in puzzle.clues)
                verdict = compare(bench, peer, puzzle, in_toml)
                tally[verdict] += 1
                if verdict[0].isupper():
                    print(f"{verdict}, seed {seed}:\n{puzzle.toml()}", flush=True)
    print(f"{options.count} random puzzles against CP-SAT:", ", ".join(f"{n} {v}" for v, n in tally.items()))
    return int(not tally["equal"] or any(verdict[0].isupper() for verdict in tally))


if __name__ == "__main__":
    sys.exit(main())
