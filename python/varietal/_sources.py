"""Python's values, written as the files that the library reads."""

import json
import math
import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any

UNNAMED = "the input"
File = str | bytes | os.PathLike[str]


@dataclass(frozen=True)
class Source:
    """`vertices` and `edges` are a graph's own objects, in the order of the library's answer."""

    contents: bytes
    name: str = UNNAMED
    vertices: list[Hashable] | None = None
    edges: list[Hashable] | None = None


def is_file(problem: object) -> bool:
    return isinstance(problem, str | bytes | os.PathLike)


def file(problem: File) -> Source:
    """A string is a path if there is such a file, or if it can only be meant as one."""
    if isinstance(problem, bytes):
        return Source(problem)
    if isinstance(problem, str) and not (os.path.isfile(problem) or _is_like_a_path(problem)):
        return Source(problem.encode())
    return Source(Path(problem).read_bytes(), os.fspath(problem))


def _is_like_a_path(text: str) -> bool:
    """One word with an extension, which is neither a grid of dots nor a link."""
    stem, _, extension = text.rpartition(".")
    is_word = bool(stem) and len(text.split()) == 1 and not any(mark in text for mark in ("://", "...", "="))
    return is_word and 2 <= len(extension) <= 8 and extension[0].islower() and extension.isalnum()


def graph(problem: Any) -> Source:
    """A NetworkX graph, a dict of neighbours or pairs of vertices, as node-link JSON."""
    is_multigraph = False
    if hasattr(problem, "nodes") and hasattr(problem, "is_multigraph"):
        vertices, is_multigraph = list(problem.nodes), problem.is_multigraph()
        edges = list(problem.edges(keys=True) if is_multigraph else problem.edges())
    else:
        is_table = isinstance(problem, Mapping)
        edges = [(a, b) for a in problem for b in problem[a]] if is_table else list(map(_pair, problem))
        vertices = list(dict.fromkeys([*(problem if is_table else ()), *(end for e in edges for end in e)]))
    if not is_multigraph:
        first: dict[frozenset[Hashable], Any] = {}
        edges = [edge for edge in edges if first.setdefault(frozenset(edge), edge) is edge]
    ids = {vertex: number for number, vertex in enumerate(vertices)}
    document = {
        "multigraph": is_multigraph,
        "nodes": [{"id": number, "label": str(vertex)} for vertex, number in ids.items()],
        "links": [{"source": ids[edge[0]], "target": ids[edge[1]]} for edge in edges],
    }
    # The library lists edges by their earlier end and then their later one.
    proper = sorted((e for e in edges if e[0] != e[1]), key=lambda e: sorted((ids[e[0]], ids[e[1]])))
    return Source(json.dumps(document).encode(), vertices=vertices, edges=proper)


def _pair(edge: Any) -> tuple[Hashable, Hashable]:
    ends = () if isinstance(edge, str) or not isinstance(edge, Iterable) else tuple(edge)
    if len(ends) != 2:
        raise TypeError(f"an edge is a pair of vertices, and {edge!r} is not")
    return ends[0], ends[1]


def grid(rows: Any) -> Source:
    """A nested list or an array, in which `None` and NaN are blanks."""

    def plain(cell: Any) -> Any:
        if hasattr(cell, "tolist"):
            cell = cell.tolist()
        if isinstance(cell, list | tuple):
            return list(map(plain, cell))
        if cell is None or (isinstance(cell, float) and math.isnan(cell)):
            return 0
        return int(cell) if isinstance(cell, float) and cell.is_integer() else cell

    return Source(json.dumps(plain(rows), ensure_ascii=False).encode())


def table(fields: Mapping[str, Any]) -> Source:
    """A dict as TOML, one key a line."""
    return Source("".join(f"{_toml(str(key))} = {_toml(value)}\n" for key, value in fields.items()).encode())


def _toml(value: Any) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_toml(str(key))} = {_toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    if value is None:
        raise TypeError("None has no meaning in a problem; leave the key out")
    return json.dumps(value if isinstance(value, int | float) else expression(value), ensure_ascii=False)


def expression(value: Any) -> str:
    """A string, a number, or a SymPy expression or relation, in the library's syntax."""
    if getattr(value, "is_Relational", False):
        return f"{expression(value.lhs)} {value.rel_op.replace('==', '=')} {expression(value.rhs)}"
    if getattr(value, "is_Poly", False):
        if not value.domain.is_Numerical or value.domain.is_FiniteField:
            raise TypeError(f"{value} is not over the rationals; pass its expression, and a `field:` line")
        value = value.as_expr()
    if isinstance(value, bool) or getattr(value, "is_Boolean", False) and not hasattr(value, "name"):
        if value in (True, False):  # SymPy decides a relation at once, where it can.
            return "0 = 0" if value else "0 = 1"
        raise TypeError(f"{value} is no single relation; pass each on its own")
    if isinstance(value, str | Real) or hasattr(value, "free_symbols"):
        return str(value)
    raise TypeError(f"{value!r} is neither a string nor a SymPy expression")


def system(problem: Any, variables: Iterable[Any] | None) -> Source:
    """Relations, one a line. SymPy's symbols are declared, so that no name can be misread."""
    if is_file(problem):
        source = file(problem)
        lines, name = [source.contents], source.name
    else:
        relations = list(problem) if isinstance(problem, Iterable) else [problem]
        # A semicolon keeps a line that starts with a minus from continuing the one before.
        lines, name = [";\n".join(map(expression, relations)).encode()], UNNAMED
        if variables is None and not any(isinstance(relation, str) for relation in relations):
            variables = _symbols(relations)
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    header = [f"variables: {', '.join(map(str, variables))}".encode()] if variables else []
    return Source(b"\n".join(header + lines), name)


def _symbols(relations: list[Any]) -> list[Any]:
    """In the order of a file that declares none: alphabetical, with x2 before x10."""

    def place(symbol: Any) -> tuple[str, int]:
        stem = str(symbol).rstrip("0123456789")
        return stem, int(str(symbol)[len(stem) :] or -1)

    return sorted({symbol for it in relations for symbol in getattr(it, "free_symbols", ())}, key=place)
