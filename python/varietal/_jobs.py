"""The commands as functions. They only write the input, and hand on the library's report."""

import json
import os
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any, Protocol, TypeVar

from . import _native, _sources
from ._errors import InputError, LimitReached, VarietalWarning
from ._result import Coloring, Result
from ._sources import File, Source

R = TypeVar("R", bound=Result)


class Graph(Protocol):
    """What is needed of a NetworkX graph."""

    def is_multigraph(self) -> bool: ...


def color(
    graph: Graph | File | Mapping[Any, Iterable[Hashable]] | Iterable[Iterable[Hashable]], **options: Any
) -> Coloring:
    """Colour a NetworkX graph, a list of edges, a dict of neighbours, or a file's text or path.

    The result is a dict from the graph's own vertices to their colours, with the fewest colours or
    with `k`.
    """
    source = _source(graph, _sources.graph)
    items = source.edges if options.get("edges") else source.vertices
    return _finished(Coloring(_only("color", source, options), items))


def sudoku(puzzle: File | Mapping[str, Any] | Iterable[Any], **options: Any) -> Result:
    """Solve a grid as a string, nested list or array, an f-puzzles link, a dict of rules, or a file."""
    source = _source(puzzle, _sources.table if isinstance(puzzle, Mapping) else _sources.grid)
    return _finished(Result(_only("sudoku", source, options)))


def circles(figure: File | Mapping[str, Any], **options: Any) -> Result:
    """Solve a figure or a packing, given as TOML, as the same in a dict, or by a path."""
    return _finished(Result(_only("circles", _source(figure, _sources.table), options)))


def solve(system: Any, variables: Iterable[Any] | None = None, **options: Any) -> Result:
    """Find the real solutions of strings or SymPy expressions and relations, or of a file."""
    return _finished(Result(_only("solve", _sources.system(system, variables), options)))


def basis(generators: Any, variables: Iterable[Any] | None = None, **options: Any) -> Result:
    """Compute a Gröbner basis of strings or SymPy expressions, or of a file. The first variable is largest."""
    return _finished(Result(_only("basis", _sources.system(generators, variables), options)))


def each(command: str, problems: File = "", **options: Any) -> list[Result]:
    """Run any command on a file's text or path, and give a result for each problem in it."""
    make = Coloring if command == "color" else Result
    return [_finished(make(report)) for report in _run(command, _sources.file(problems), options)]


def _source(problem: Any, write: Callable[[Any], Source]) -> Source:
    return _sources.file(problem) if _sources.is_file(problem) else write(problem)


def _run(job: str, source: Source, options: dict[str, Any]) -> list[_native.Report]:
    options = {name: value for name, value in options.items() if value is not None}
    timeout, memory = options.pop("timeout", None), options.pop("memory", None)
    for name in {"variant", "variants", "set"} & options.keys():
        options[name] = options[name].split(",") if isinstance(options[name], str) else options[name]
    try:
        return _native.run(job, source.name, source.contents, _json(options), timeout, memory)
    except _native.Refused as refusal:
        raise InputError(*refusal.args) from None
    except _native.Stopped as stop:
        raise LimitReached(*stop.args) from None


def _json(options: dict[str, Any]) -> str:
    def plain(value: Any) -> Any:
        if isinstance(value, os.PathLike):
            return Path(value).read_text(encoding="utf-8")
        return value.tolist() if hasattr(value, "tolist") else _sources.expression(value)

    return json.dumps(options, default=plain)


def _only(job: str, source: Source, options: dict[str, Any]) -> _native.Report:
    reports = _run(job, source, options)
    if len(reports) != 1:
        raise InputError(f"{source.name} holds {len(reports)} problems; varietal.each answers all of them")
    return reports[0]


def _finished(result: R) -> R:
    """Passes on the messages. A result that a limit has cut short is not returned as if it were whole."""
    messages, limit = result._report.messages, result._report.stopped
    for message in messages[:-1] if limit else messages:
        warnings.warn(message, VarietalWarning, stacklevel=3)
    if limit:
        raise LimitReached(messages[-1], limit, result)
    return result
