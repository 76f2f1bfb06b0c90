"""Colour graphs, solve Sudoku and find exact radii with Gröbner bases.

Each function is a command of `varietal`. Its keyword arguments are the command's flags, with `_` for
`-`, and its result has the fields of the command's JSON as attributes.

>>> color([("a", "b"), ("b", "c"), ("c", "a")]).colors
3
"""

from ._errors import InputError, LimitReached, VarietalWarning
from ._exact import Exact
from ._jobs import basis, circles, color, each, solve, sudoku
from ._native import __version__
from ._result import Coloring, Result

__all__ = [
    "Coloring",
    "Exact",
    "InputError",
    "LimitReached",
    "Result",
    "VarietalWarning",
    "__version__",
    "basis",
    "circles",
    "color",
    "each",
    "solve",
    "sudoku",
]
