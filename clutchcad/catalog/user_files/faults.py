"""What can be wrong in a catalogue file, and where."""

from typing import NamedTuple

from clutchcad.core import quoted, quoted_path


class Place(NamedTuple):
    """A row of a table, or a [[size]] of the catalogue file by its number."""

    file: str
    row: int | None = None
    """None stands for what all sizes share."""

    def __str__(self) -> str:
        unit = "size" if self.file.lower().endswith(".toml") else "row"
        return quoted_path(self.file) + (f", {unit} {self.row}" if self.row else "")


class Fault(NamedTuple):
    """A fault, with the code of its size and the names of the values that may cause it."""

    place: Place
    code: str
    names: tuple[str, ...]
    text: str

    def __str__(self) -> str:
        return f"{self.place}{f' ({quoted(self.code)[1:-1]})' * bool(self.code)}: {self.text}"
