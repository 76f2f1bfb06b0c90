"""Random small variant Sudokus, written as f-puzzles JSON or as TOML."""

import json
import random
from dataclasses import dataclass, field
from math import isqrt
from typing import Any

Place = tuple[int, int]

# Each key of f-puzzles, with its key in TOML and the kind by which varietal names a clue.
RULES = {
    "killercage": ("cages", "cage"),
    "extraregion": ("extra_regions", "extra region"),
    "littlekillersum": ("sums", "little killer"),
    "odd": ("odd", "odd"),
    "even": ("even", "even"),
    "minimum": ("minimum", "minimum"),
    "maximum": ("maximum", "maximum"),
    "difference": ("white_dots", "white dot"),
    "ratio": ("black_dots", "black dot"),
    "xv": ("", ""),
    "quadruple": ("quadruples", "quadruple"),
    "clone": ("clones", "clone"),
    "rowindexer": ("indexers", "indexer"),
    "columnindexer": ("indexers", "indexer"),
    "boxindexer": ("indexers", "indexer"),
    "sandwichsum": ("sandwiches", "sandwich"),
    "xsum": ("x_sums", "x-sum"),
    "skyscraper": ("skyscrapers", "skyscraper"),
    "thermometer": ("thermometers", "thermometer"),
    "arrow": ("arrows", "arrow"),
    "palindrome": ("palindromes", "palindrome"),
    "renban": ("renbans", "renban"),
    "nabner": ("nabners", "nabner"),
    "whispers": ("whispers", "whisper"),
    "betweenline": ("between", "between"),
    "lockout": ("lockouts", "lockout"),
    "regionsumline": ("region_sums", "region sum"),
    "doublearrow": ("double_arrows", "double arrow"),
    "zipperline": ("zippers", "zipper"),
    "entropicline": ("entropic", "entropic"),
    "modularline": ("modular", "modular"),
    "equations": ("equations", "equation"),
}
SWITCHES = {
    "diagonal+": "rising-diagonal",
    "diagonal-": "falling-diagonal",
    "antiknight": "anti-knight",
    "antiking": "anti-king",
    "disjointgroups": "disjoint",
    "nonconsecutive": "non-consecutive",
    "ratio": "all-black-dots",
    "xv": "all-xv",
}


def name(cell: Place) -> str:
    return f"r{cell[0]}c{cell[1]}"


@dataclass(frozen=True)
class Clue:
    """A given, under the key `given`, or one entry of an f-puzzles key with the same in TOML."""

    key: str
    cells: list[Place]
    entry: dict[str, Any]
    toml: dict[str, Any] = field(default_factory=dict)

    def toml_key(self) -> str:
        return RULES[self.key][0] or str(self.entry["value"]).lower()

    def name(self, in_toml: bool) -> str:
        if self.key == "given":
            return name(self.cells[0])
        kind = "sum" if in_toml and self.key == "littlekillersum" else RULES[self.key][1] or self.toml_key()
        return f"{kind} {name(self.cells[0])}"


@dataclass(frozen=True)
class Puzzle:
    size: int
    switches: list[str]
    clues: list[Clue]

    def fpuzzles(self) -> str:
        grid: list[list[dict[str, Any]]] = [[{} for _ in range(self.size)] for _ in range(self.size)]
        puzzle: dict[str, Any] = {"size": self.size, "grid": grid}
        puzzle |= {key: True for key in self.switches if key not in RULES}
        puzzle["negative"] = [key for key in self.switches if key in RULES]
        for clue in self.clues:
            if clue.key == "given":
                grid[clue.cells[0][0] - 1][clue.cells[0][1] - 1] = clue.entry
            else:
                puzzle.setdefault(clue.key, []).append(clue.entry)
        return json.dumps(puzzle)

    def toml(self) -> str:
        rows = [[cell.get("value", 0) for cell in row] for row in json.loads(self.fpuzzles())["grid"]]
        lists: dict[str, list[str]] = {}
        for clue in (clue for clue in self.clues if clue.key != "given"):
            table = ", ".join(f"{key} = {json.dumps(value)}" for key, value in clue.toml.items())
            text = json.dumps(clue.toml["text"]) if "text" in clue.toml else f"{{ {table} }}"
            lists.setdefault(clue.toml_key(), []).append(text)
        variants = [SWITCHES[key] for key in self.switches] + ["latin"] * (self.size == 5)
        lines = [f"grid = {rows}", f"variants = {variants}"]
        return "\n".join(lines + [f"{key} = [{', '.join(items)}]" for key, items in lists.items()]) + "\n"


class Setter:
    """Sums are read from a filled grid. Other clues fall at random, so they often break it."""

    def __init__(self, seed: int) -> None:
        self.rng = rng = random.Random(seed)
        self.n = n = rng.choice([4, 4, 4, 5, 6, 6, 6, 6, 8, 9])
        tall = max(h for h in range(1, isqrt(n) + 1) if n % h == 0)
        wide, digits = n // tall, rng.sample(range(1, n + 1), n)
        rows, columns = self.shuffled(tall), self.shuffled(wide)
        self.digit = {
            (i + 1, j + 1): digits[(r % tall * wide + r // tall + c) % n]
            for i, r in enumerate(rows)
            for j, c in enumerate(columns)
        }

    def shuffled(self, band: int) -> list[int]:
        starts = self.rng.sample(range(0, self.n, band), self.n // band)
        return [start + at for start in starts for at in self.rng.sample(range(band), band)]

    def puzzle(self) -> Puzzle:
        rng, n = self.rng, self.n
        count = rng.randint(*{4: (0, 3), 5: (3, 7), 6: (7, 12), 8: (21, 28), 9: (28, 36)}[n])
        places = sorted(rng.sample(list(self.digit), count))
        givens = [Clue("given", [cell], {"value": self.digit[cell], "given": True}) for cell in places]
        barred = {5: ("boxindexer", "regionsumline", "disjointgroups"), 9: ("sandwichsum", "xsum", "skyscraper")}
        keys = rng.choices([key for key in RULES if key not in barred.get(n, ())], k=rng.randint(1, 3))
        switches = [key for key in SWITCHES if key not in barred.get(n, ()) and rng.random() < 0.02]
        if switches:
            givens = givens[::3]
            keys += ["xv", "ratio", "difference"][: rng.randrange(4)]
        return Puzzle(n, switches, givens + [self.clue(key) for key in keys])

    def walk(self, length: int) -> list[Place]:
        path = [self.rng.choice(list(self.digit))]
        while len(path) < length:
            near = [p for p in self.digit if max(abs(p[0] - path[-1][0]), abs(p[1] - path[-1][1])) == 1]
            path.append(self.rng.choice([p for p in near if p not in path] or near))
        return path

    def clue(self, key: str) -> Clue:
        rng = self.rng
        if key in ("sandwichsum", "xsum", "skyscraper"):
            return self.outside(key)
        if key == "littlekillersum":
            return self.little_killer()
        if key == "equations":
            return self.equation()
        if key in ("odd", "even", "minimum", "maximum"):
            cells = self.walk(1)
            return Clue(key, cells, {"cell": name(cells[0])}, {"cells": name(cells[0])})
        if key.endswith("line") or key in (
            "thermometer",
            "arrow",
            "doublearrow",
            "palindrome",
            "renban",
            "nabner",
            "whispers",
            "lockout",
        ):
            return self.line(key)
        cells = self.walk(2 if key in ("difference", "ratio", "xv") else 1 if "index" in key else rng.randint(2, 4))
        cells = list(dict.fromkeys(cells))
        digits, number = [self.digit[cell] for cell in cells], rng.randint(1, 3)
        copy, letter = [name(cell) for cell in self.walk(len(cells))], rng.choice("XV")
        listed = rng.choices(digits, k=number)
        extras: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
            "killercage": ({"value": str(sum(digits))}, {"sum": sum(digits)}),
            "difference": ({"value": str(number)}, {"difference": number}),
            "ratio": ({"value": str(number + 1)}, {"ratio": number + 1}),
            "xv": ({"value": letter}, {}),
            "quadruple": ({"values": listed}, {"digits": listed}),
            "clone": ({"cloneCells": copy}, {"copy": copy}),
        }
        entry, toml = extras.get(key, ({}, {"of": key.removesuffix("indexer")} if "index" in key else {}))
        names = [name(cell) for cell in cells]
        return self.clue(key) if names == copy else Clue(key, cells, entry | {"cells": names}, toml | {"cells": names})

    def line(self, key: str) -> Clue:
        rng = self.rng
        cells = self.walk(rng.randint(3, 5) if key in ("arrow", "doublearrow") else rng.randint(2, 4))
        names = [name(cell) for cell in cells + cells[:1] * (len(cells) > 2 and rng.random() < 0.1)]
        entry: dict[str, Any] = {"lines": [names]}
        toml: dict[str, Any] = {"cells": names}
        if key == "arrow":
            toml["circle"] = bulb = 2 if len(cells) > 4 else 1
            entry = {"cells": names[:bulb], "lines": [names[bulb - 1 :]]}
        if key == "whispers" and rng.random() < 0.5:
            entry["value"], toml["difference"] = "2", 2
        return Clue(key, cells, entry, toml)

    def outside(self, key: str) -> Clue:
        at, side, span = (
            self.rng.randint(1, self.n),
            self.rng.choice(["left", "right", "top", "bottom"]),
            range(self.n + 2),
        )
        cells = [(at, k) if side in ("left", "right") else (k, at) for k in span][
            :: 1 if side in ("left", "top") else -1
        ]
        row = [self.digit[cell] for cell in cells[1:-1]]
        a, b = sorted((row.index(1), row.index(self.n)))
        value = {"sandwichsum": sum(row[a + 1 : b]), "xsum": sum(row[: row[0]])}.get(key, self.rng.randint(1, 4))
        line = f"{'r' if side in ('left', 'right') else 'c'}{at}"
        toml = {"line": line, "from": side, "seen" if key == "skyscraper" else "sum": value}
        return Clue(key, cells[1:-1], {"cell": name(cells[0]), "value": str(value)}, toml)

    def little_killer(self) -> Clue:
        column, direction = self.rng.randint(2, self.n - 1), self.rng.choice(["DL", "DR", "UL", "UR"])
        row, down = (0, 1) if direction[0] == "D" else (self.n + 1, -1)
        across = 1 if direction[1] == "R" else -1
        cells = [p for k in range(self.n + 1) if (p := (row + k * down, column + k * across)) in self.digit]
        names, total = [name(cell) for cell in cells], sum(self.digit[cell] for cell in cells)
        entry = {"cell": name((row, column)), "direction": direction, "cells": names, "value": str(total)}
        return Clue("littlekillersum", cells, entry, {"cells": names, "sum": total})

    def equation(self) -> Clue:
        cells = self.rng.sample(list(self.digit), 3)
        names = [name(cell) for cell in cells]
        form = self.rng.choice(
            ["{} + 2*{} - {}", "{}*{} - {}", "{}^2 - {}^2 + {}/2", "({} - {})^2*{}", "{}^6 - {}^6 + {}"]
        )
        value = eval(form.replace("^", "**").format(*(self.digit[cell] for cell in cells)))
        text = f"{form.format(*names)} {self.rng.choice(['=', '=', '<=', '<', '>', '>=', '!='])} {value}"
        test = text.replace("^", "**").replace(" = ", " == ")
        return Clue("equations", cells, {"cells": names, "test": test}, {"text": text})
