"""Answers, with the fields of the command's JSON as attributes."""

import base64
import html
import json
from collections.abc import Hashable, Sequence
from typing import Any

from . import _native
from ._exact import Exact


def _revive(fields: dict[str, Any]) -> Any:
    is_number = isinstance(fields.get("decimal"), str) and isinstance(fields.get("interval"), list)
    return Exact._from_json(fields) if is_number else fields


class Result:
    """The answer to one problem. It prints as the command's text, and draws itself in Jupyter."""

    def __init__(self, report: _native.Report) -> None:
        self._report = report
        self._fields: dict[str, Any] = json.loads(report.json, object_hook=_revive)

    def __getattr__(self, name: str) -> Any:
        fields = vars(self).get("_fields", {})
        if name not in fields:
            raise AttributeError(f"the answer has no {name!r}; it has {', '.join(fields)}")
        return fields[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __repr__(self) -> str:
        return self._report.text.rstrip()

    def to_json(self) -> str:
        """The line that the command prints with `--json`."""
        return self._report.json

    def svg(self) -> str | None:
        """The picture, if the answer has one."""
        return self._attachment("svg")

    def dot(self) -> str | None:
        """A coloured graph, for Graphviz."""
        return self._attachment("dot")

    def geojson(self) -> str | None:
        """A coloured map, for a GIS program."""
        return self._attachment("geojson")

    def certificate(self) -> str | None:
        """The proof that `certificate=True` asked for, if there is one."""
        return self._attachment("certificate")

    def _attachment(self, kind: str) -> str | None:
        try:
            return self._report.attachment(kind)
        except _native.Refused as refusal:
            raise ValueError(refusal.args[0]) from None

    def _repr_html_(self) -> str:
        """The picture is an image, so that nothing in it is markup of the notebook's."""
        try:
            svg = self.svg()
        except ValueError:  # It is too large to draw.
            svg = None
        data = svg and base64.b64encode(svg.encode()).decode()
        picture = f'<img alt="A picture of the answer" src="data:image/svg+xml;base64,{data}">' if svg else ""
        return f"{picture}<pre>{html.escape(repr(self))}</pre>"


class Coloring(Result, dict[Hashable, int]):
    """A result that is also the colouring: a dict from each vertex, or edge, to its colour from 1."""

    def __init__(self, report: _native.Report, items: Sequence[Hashable] | None = None) -> None:
        """`items` are the caller's own vertices, or edges, in the order of the answer."""
        super().__init__(report)
        fields = self._fields
        if items is not None and "coloring" in fields:
            own = dict(zip(fields["coloring"], items, strict=True))
            for key in {"coloring", "colorings", "forced", "why", "clashes"} & fields.keys():
                fields[key] = _renamed(fields[key], own, keys=key.startswith("coloring"))
            if "clique" in fields["method"]:
                fields["method"]["clique"] = _renamed(fields["method"]["clique"], own, keys=False)
        self.update(fields.get("coloring", {}))


def _renamed(value: Any, own: dict[str, Hashable], keys: bool) -> Any:
    """`value` with each name in it replaced. `keys` says that its dicts are keyed by names."""
    if isinstance(value, list):
        return [_renamed(item, own, keys) for item in value]
    if isinstance(value, dict):
        return {own[key] if keys else key: _renamed(item, own, keys) for key, item in value.items()}
    return own.get(value, value) if isinstance(value, str) else value
