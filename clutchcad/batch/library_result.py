"""The result of a library run."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Failure:
    """A part or a file that `clutchcad.library` could not write. `str(failure)` gives it as one line.

    Attributes:
        reason: What went wrong.
        subject: The type code, order line or file that failed. It is empty where the row or the reason identifies it.
        row: The number of the row in the parts list, counted from 1, or None if the failure is not from a row.
    """

    reason: str
    subject: str = ""
    row: int | None = None

    def __str__(self) -> str:
        return ": ".join(filter(None, (f"row {self.row}" if self.row else "", self.subject, self.reason)))


@dataclass(frozen=True)
class Library:
    """The result of `clutchcad.library`.

    Files are named as in the manifest: by their path within the folder, with `/` as the separator.

    Attributes:
        folder: The library's folder, or None for a dry run without one.
        parts: The number of parts that were planned. Parts that could not be read or named are not counted.
        written: The files that this run wrote.
        current: The files that were already there with the right content.
        pending: The files that a dry run would have built. It is empty after a real run.
        failures: A `Failure` for each row, part or file that failed. The other files are still written.
        warnings: Messages for the user, such as defaults that were taken, columns that were not used, and changed
            files that were kept under another name.
    """

    folder: Path | None
    parts: int
    written: tuple[str, ...]
    current: tuple[str, ...]
    pending: tuple[str, ...]
    failures: tuple[Failure, ...]
    warnings: tuple[str, ...]


def summary(result: Library, *, dry_run: bool = False) -> str:
    """Return one line that counts the files of a run."""
    counts = [f"{len(result.pending)} to write" if dry_run else f"{len(result.written)} written"]
    counts += [f"{len(result.current)} current"] * bool(result.folder)
    counts += [f"{len(result.failures)} failed"] * bool(result.failures)
    files = len(result.pending) + len(result.written) + len(result.current)
    where = f" in {result.folder}" if result.folder else ""
    return f"{_counted(files, 'file')} of {_counted(result.parts, 'part')}{where}: {', '.join(counts)}"


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"
