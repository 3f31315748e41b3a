"""The errors that a user can fix. Each message names the cause and the remedy."""

from collections.abc import Iterable


class ClutchcadError(Exception):
    """The base of clutchcad's errors. The command line prints the message and exits with status 2."""


class InputError(ClutchcadError, ValueError):
    """An order code, variant or option that cannot be read or is not offered."""


class OverrideError(InputError):
    """The user dimension or rating `name` is of the wrong kind, or out of range."""

    def __init__(self, name: str, problem: str) -> None:
        super().__init__(f"{name} {problem}")
        self.name, self.problem = name, problem


class ImpossiblePart(InputError):
    """No part can have these dimensions. The message says what would be wrong; `build` finds the value at fault."""


class CatalogueError(ClutchcadError, LookupError):
    """A product line lacks a table, a symbol, a dimension or a method. The message names it."""


class OutputError(ClutchcadError, OSError):
    """A file that cannot be written."""


class FileInUseError(OutputError):
    """A file that another program holds open, as Excel and CAD systems do on Windows."""


class KernelError(ClutchcadError, RuntimeError):
    """The CAD kernel cannot be loaded, or failed on a shape."""


class AssumedBodyWarning(UserWarning):
    """A solid was built for a part whose outline is estimated, because its dimensions are not published."""


def one_of(choices: Iterable[object]) -> str:
    """List the choices in words: `6, 8 or 10`."""
    *others, last = (str(choice) for choice in choices)
    return f"{', '.join(others)} or {last}" if others else last


def quoted(text: object, limit: int = 60) -> str:
    """Quote a user's text for a message: on one line, shortened, and with control characters escaped.

    Unlike `repr`, this leaves a backslash single, so that a Windows path can be read and pasted.
    """
    shown = str(text)
    shown = shown if len(shown) <= limit else shown[:limit] + "..."
    mark = '"' if "'" in shown and '"' not in shown else "'"
    return mark + "".join(char if char.isprintable() else repr(char)[1:-1] for char in shown) + mark
