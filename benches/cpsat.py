"""Solve variant Sudokus with CP-SAT: a line of f-puzzles JSON in, a line with its solutions out.

The model is written from the rules' statements, and shares nothing with varietal. Besides the keys
of f-puzzles it reads `equations`, each with its `cells` and a Python `test` of their names.
"""

import json
import sys
from collections.abc import Callable, Iterable
from itertools import combinations, groupby, pairwise, permutations, product
from math import isqrt
from typing import Any

from ortools.sat.python import cp_model  # type: ignore[import-not-found, unused-ignore]

Place = tuple[int, int]
MOST_SOLUTIONS = 400


def place(name: str) -> Place:
    row, column = name.upper()[1:].split("C")
    return int(row), int(column)


class Model:
    def __init__(self, puzzle: dict[str, Any]) -> None:
        self.puzzle, self.n = puzzle, puzzle["size"]
        self.cp: Any = cp_model.CpModel()
        self.digits = range(1, self.n + 1)
        self.x = {cell: self.cp.new_int_var(1, self.n, "") for cell in product(self.digits, repeat=2)}
        tall = max(h for h in range(1, isqrt(self.n) + 1) if self.n % h == 0)
        self.region: dict[tuple[int, ...], int] = {}
        for r, c in self.x:
            fields = puzzle["grid"][r - 1][c - 1]
            self.region[r, c] = fields.get("region", (r - 1) // tall * tall + (c - 1) // (self.n // tall))
            if fields.get("given"):
                self.cp.add(self.x[r, c] == fields["value"])
            if marks := fields.get("givenPencilMarks"):
                self.cp.add_allowed_assignments([self.x[r, c]], [[d] for d in marks])
        self.houses: dict[str, list[list[Any]]] = {
            "columnindexer": [[(r, c) for c in self.digits] for r in self.digits],
            "rowindexer": [[(r, c) for r in self.digits] for c in self.digits],
            "boxindexer": [[p for p in self.x if self.region[p] == k] for k in range(self.n)],
        }
        for houses in self.houses.values():
            for house in houses:
                self.differ(house)
        self.whole_board()
        self.negative()
        for key, entries in puzzle.items():
            if key not in ("grid", "negative") and isinstance(entries, list):
                for entry in entries:
                    self.entry(key, entry)

    def differ(self, cells: Iterable[Any]) -> None:
        self.cp.add_all_different([self.x[p] for p in cells])

    def total(self, cells: Iterable[Any]) -> Any:
        return sum(self.x[p] for p in cells)

    def table(self, cells: list[Any], test: Callable[..., bool]) -> None:
        rows = [row for row in product(self.digits, repeat=len(cells)) if test(*row)]
        self.cp.add_allowed_assignments([self.x[p] for p in cells], rows)

    def neighbours(self, cell: Any) -> list[Any]:
        return [p for p in self.x if abs(p[0] - cell[0]) + abs(p[1] - cell[1]) == 1]

    def whole_board(self) -> None:
        if self.puzzle.get("diagonal-"):
            self.differ((d, d) for d in self.digits)
        if self.puzzle.get("diagonal+"):
            self.differ((d, self.n + 1 - d) for d in self.digits)
        if self.puzzle.get("disjointgroups"):
            for group in zip(*self.houses["boxindexer"], strict=True):
                self.differ(group)
        for a, b in combinations(self.x, 2):
            key = {2: "antiknight", 1: "antiking"}.get(abs((a[0] - b[0]) * (a[1] - b[1])), "")
            if self.puzzle.get(key):
                self.differ([a, b])

    def negative(self) -> None:
        def joined(*keys: str) -> list[set[Any]]:
            return [set(map(place, e["cells"])) for key in keys for e in self.puzzle.get(key, [])]

        dotted, lettered = joined("difference", "ratio"), joined("xv")
        ratios = {2} | {int(dot.get("value", 2)) for dot in self.puzzle.get("ratio", [])}
        negative = self.puzzle.get("negative", [])
        for a, b in [(p, q) for p in self.x for q in self.neighbours(p)]:
            if self.puzzle.get("nonconsecutive") and {a, b} not in dotted:
                self.cp.add(self.x[a] != self.x[b] + 1)
            for ratio in ratios if "ratio" in negative and {a, b} not in dotted else ():
                self.cp.add(self.x[a] != ratio * self.x[b])
            for total in (5, 10) if "xv" in negative and {a, b} not in lettered else ():
                self.cp.add(self.x[a] + self.x[b] != total)

    def entry(self, key: str, entry: dict[str, Any]) -> None:
        cells, value = [place(name) for name in entry.get("cells", [])], entry.get("value")
        if "lines" in entry:
            for line in entry["lines"]:
                self.line(key, [place(name) for name in line], cells, int(value or (self.n + 1) // 2))
        elif key in ("sandwichsum", "xsum", "skyscraper"):
            self.outside(key, place(entry["cell"]), int(entry["value"]))
        elif key in ("odd", "even"):
            self.table([place(entry["cell"])], lambda d: d % 2 == (key == "odd"))
        elif key in ("minimum", "maximum"):
            cell, marked = place(entry["cell"]), [place(other["cell"]) for other in self.puzzle[key]]
            for other in (p for p in self.neighbours(cell) if p not in marked):
                self.cp.add(self.x[cell] < self.x[other] if key == "minimum" else self.x[cell] > self.x[other])
        else:
            self.on_cells(key, entry, cells)

    def on_cells(self, key: str, entry: dict[str, Any], cells: list[Place]) -> None:
        value = entry.get("value")
        if key in ("killercage", "extraregion"):
            self.differ(cells)
        if key in ("killercage", "littlekillersum", "xv") and value:
            self.cp.add(self.total(cells) == int({"X": 10, "V": 5}.get(value, value)))
        elif key == "difference":
            self.table(cells, lambda a, b: abs(a - b) == int(value or 1))
        elif key == "ratio":
            self.table(cells, lambda a, b: max(a, b) == min(a, b) * int(value or 2))
        elif key == "quadruple":
            self.table(cells, lambda *row: all(row.count(d) >= entry["values"].count(d) for d in entry["values"]))
        elif key == "clone":
            for cell, name in zip(cells, entry["cloneCells"], strict=True):
                self.cp.add(self.x[cell] == self.x[place(name)])
        elif key == "equations":
            test = compile(entry["test"], "equation", "eval")
            self.table(cells, lambda *row: eval(test, dict(zip(entry["cells"], row, strict=True))))
        elif key in self.houses:
            for house, cell in ((h, p) for h in self.houses[key] for p in cells if p in h):
                self.cp.add_element(self.x[cell] - 1, [self.x[p] for p in house], house.index(cell) + 1)

    def outside(self, key: str, at: Place, value: int) -> None:
        def shown(row: tuple[int, ...]) -> int:
            if key == "xsum":
                return sum(row[: row[0]])
            if key == "skyscraper":
                return len({max(row[:k]) for k in self.digits})
            a, b = sorted((row.index(1), row.index(self.n)))
            return sum(row[a + 1 : b])

        line = [p for p in self.x if p[0] == at[0] or p[1] == at[1]][:: 1 if 0 in at else -1]
        rows = [row for row in permutations(self.digits) if shown(row) == value]
        self.cp.add_allowed_assignments([self.x[p] for p in line], rows)

    def line(self, key: str, path: list[Place], bulb: list[Place], least: int) -> None:
        ends, inner, third = [path[0], path[-1]], path[1:-1], round(self.n / 3)
        close = [*pairwise(path), *zip(path, path[2:], strict=False)]
        pairs: dict[str, tuple[Iterable[Any], Callable[[int, int], bool]]] = {
            "thermometer": (pairwise(path), lambda a, b: a < b),
            "whispers": (pairwise(path), lambda a, b: abs(a - b) >= least),
            "palindrome": (zip(path, path[::-1], strict=True), lambda a, b: a == b),
            "renban": (combinations(set(path), 2), lambda a, b: 0 < abs(a - b) < len(set(path))),
            "nabner": (combinations(set(path), 2), lambda a, b: abs(a - b) > 1),
            "modularline": (close, lambda a, b: (a - b) % 3 != 0),
            "entropicline": (
                close,
                lambda a, b: min(a, b) <= third < max(a, b) or min(a, b) <= self.n - third < max(a, b),
            ),
            "lockout": ([(path[0], path[-1])], lambda a, b: abs(a - b) >= self.n // 2),
        }
        for pair in pairs[key][0] if key in pairs else ():
            self.table(list(pair), pairs[key][1])
        sums = []
        if key == "betweenline":
            for cell in inner:
                self.table([*ends, cell], lambda a, b, d: a < d < b or b < d < a)
        elif key == "lockout":
            for cell in inner:
                self.table([*ends, cell], lambda a, b, d: d < min(a, b) or d > max(a, b))
        elif key == "arrow":
            sums = [self.total(path[1:]), sum(10**k * self.x[p] for k, p in enumerate(bulb[::-1]))]
        elif key == "doublearrow":
            sums = [self.total(ends), self.total(inner)]
        elif key == "regionsumline":
            sums = [self.total(stretch) for _, stretch in groupby(path, self.region.get)]
        elif key == "zipperline":
            sums = [self.total(path[i] for i in {k, len(path) - 1 - k}) for k in range(len(path))]
        for a, b in pairwise(sums):
            self.cp.add(a == b)

    def solutions(self) -> list[str]:
        found: list[str] = []
        cells = list(self.x.values())

        class Collector(cp_model.CpSolverSolutionCallback):  # type: ignore[misc, unused-ignore]
            def on_solution_callback(self) -> None:
                found.append("".join(str(self.value(cell)) for cell in cells))
                if len(found) == MOST_SOLUTIONS:
                    self.stop_search()

        solver = cp_model.CpSolver()
        solver.parameters.enumerate_all_solutions, solver.parameters.num_workers = True, 1
        if solver.solve(self.cp, Collector()) == cp_model.MODEL_INVALID:
            raise ValueError(self.cp.validate())
        return found


if __name__ == "__main__":
    for text in sys.stdin:
        solutions = Model(json.loads(text)).solutions()
        print(json.dumps(solutions if len(solutions) < MOST_SOLUTIONS else None), flush=True)
