"""What a run tells its caller."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Failure:
    """A part or a file that the library lacks."""

    reason: str
    subject: str = ""
    """The type code or the file, where the reason does not name it."""
    row: int | None = None
    """Of the parts list."""

    def __str__(self) -> str:
        return ": ".join(filter(None, (f"row {self.row}" if self.row else "", self.subject, self.reason)))


@dataclass(frozen=True)
class Library:
    """The outcome of `clutchcad.library`. Files are named as in the manifest: within the folder, with `/`."""

    folder: Path | None
    parts: int
    """How many were asked for, less those that could not be read."""
    written: tuple[str, ...]
    current: tuple[str, ...]
    """They were there already, with the right content."""
    pending: tuple[str, ...]
    """What a dry run would have built."""
    failures: tuple[Failure, ...]
    warnings: tuple[str, ...]


def summary(result: Library, *, dry_run: bool = False) -> str:
    counts = [f"{len(result.pending)} to write" if dry_run else f"{len(result.written)} written"]
    counts += [f"{len(result.current)} current"] * bool(result.folder)
    counts += [f"{len(result.failures)} failed"] * bool(result.failures)
    files = len(result.pending) + len(result.written) + len(result.current)
    where = f" in {result.folder}" if result.folder else ""
    return f"{_counted(files, 'file')} of {_counted(result.parts, 'part')}{where}: {', '.join(counts)}"


def _counted(number: int, thing: str) -> str:
    return f"{number} {thing}{'s' * (number != 1)}"
