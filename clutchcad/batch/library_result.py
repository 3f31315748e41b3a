"""The result of a library run."""

from dataclasses import dataclass, field
from pathlib import Path

from clutchcad.core import quoted

_HOLDS = {"code": "type codes", "variants": "variants", "part_number": "part numbers", "quantity": "quantities"}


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
        columns: The headers of the parts list's columns that were used, under the keys "code", "variants",
            "part_number" and "quantity". A key is left out if there is no such column.
        other_rows: The number of rows in the parts list that are other parts than ours.
    """

    folder: Path | None
    parts: int
    written: tuple[str, ...]
    current: tuple[str, ...]
    pending: tuple[str, ...]
    failures: tuple[Failure, ...]
    warnings: tuple[str, ...]
    columns: dict[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    other_rows: int = 0


def summary(result: Library, *, dry_run: bool = False) -> str:
    """Return a line that counts the files of a run, after one that tells how a parts list was read."""
    counts = [f"{len(result.pending)} to write" if dry_run else f"{len(result.written)} written"]
    counts += [f"{len(result.current)} current"] * bool(result.folder)
    counts += [f"{len(result.failures)} failed"] * bool(result.failures)
    files = len(result.pending) + len(result.written) + len(result.current)
    where = f" in {result.folder}" if result.folder else ""
    outcome = f"{_counted(files, 'file')} of {_counted(result.parts, 'part')}{where}: {', '.join(counts)}"
    read = [f"{_HOLDS[what]} from {' and '.join(map(quoted, names))}" for what, names in result.columns.items()]
    read += [f"{_counted(result.other_rows, 'row')} of other parts"] * bool(result.other_rows)
    return f"Parts list: {'; '.join(read)}\n{outcome}" if read else outcome


def _counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"
