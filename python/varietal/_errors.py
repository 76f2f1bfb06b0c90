"""Exceptions and warnings. Their messages are the command's."""

from ._result import Result


class InputError(ValueError):
    """The problem or an option was refused. `line` and `column` count from 1."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class LimitReached(RuntimeError):
    """`limit`, which is "time" or "memory", ended the work. `result` holds what was known by then."""

    def __init__(self, message: str, limit: str = "time", result: Result | None = None) -> None:
        super().__init__(message)
        self.limit = limit
        self.result = result


class VarietalWarning(UserWarning):
    """What the command would print on standard error, such as a guess that a reader made."""
