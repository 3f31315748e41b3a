"""A file for each part and kind, no two with the same name."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from clutchcad.batch import names
from clutchcad.batch.disk import digest
from clutchcad.batch.kinds import THUMBNAIL, FileKind
from clutchcad.batch.library_result import Failure
from clutchcad.batch.parts_lists import few
from clutchcad.batch.requested_parts import RequestedPart
from clutchcad.catalog.registry import series_of
from clutchcad.core import InputError, quoted
from clutchcad.model.order_line import as_name

_SOURCES = (".py", ".csv", ".html", ".css", ".js")


@dataclass(frozen=True)
class Job:
    file: str
    """Within the library's folder, with `/`."""
    wanted: RequestedPart
    kind: FileKind

    @property
    def stamp(self) -> str:
        """It changes with all that the file's content depends on."""
        order = self.wanted.order
        own = [(key, str(value)) for key, value in order.overrides]
        return digest(repr((generator(), order.code, order.chosen, own, self.kind.facts)).encode())[:32]


def plan(wanted: Sequence[RequestedPart], kinds: Sequence[FileKind]) -> tuple[list[Job], list[Failure]]:
    """A part that is listed twice is made once. Where two parts claim one name, neither gets it."""
    named: list[tuple[str, RequestedPart]] = []
    failures = []
    for each in wanted:
        try:
            named.append(
                (names.of_part_number(each.part_number) if each.part_number else names.of_order(each.order), each)
            )
        except InputError as error:
            failures.append(Failure(str(error), row=each.row))
    # Windows tells no letter case apart, and a PDM system no folders.
    claims: dict[str, list[RequestedPart]] = {}
    for name, each in named:
        for kind in kinds:
            claims.setdefault((name + kind.ending).casefold(), []).append(each)
    disputed = {
        name: [each.row for each in rivals if each.row]
        for name, rivals in claims.items()
        if len({(each.order, each.part_number) for each in rivals}) > 1
    }
    jobs: dict[str, Job] = {}
    for name, each in named:
        files = {name + kind.ending: kind for kind in kinds}
        if file := next((file for file in files if file.casefold() in disputed), None):
            rows = few(disputed[file.casefold()])
            reason = f"rows {rows} differ, but would share the file {quoted(file)}; give each its own part number"
            failures.append(Failure(reason, row=each.row))
            continue
        folder = series_of(each.order.code).folder(each.order.code)
        for file, kind in files.items():
            jobs.setdefault(file, Job(f"{folder}/{file}", each, kind))
    return list(jobs.values()), failures


def thumbnails(jobs: Sequence[Job]) -> list[Job]:
    """One for each type code, of the first of its parts."""
    firsts = {job.wanted.order.code: job.wanted.order for job in reversed(jobs)}
    return [
        Job(f"pictures/{as_name(code)}.png", RequestedPart(order), THUMBNAIL)
        for code, order in reversed(firsts.items())
    ]


@cache
def generator() -> str:
    """A digest of the code and the tables, since a corrected value need not come with a new version number.

    It is the same on every machine, so that colleagues who share a library do not rewrite each other's files. The
    system and the libraries are left out: they change a file's last digits, but not the part.
    """
    package, whole = Path(__file__).parent.parent, hashlib.sha256()
    sources = {each.relative_to(package).as_posix(): each for each in package.rglob("*.*") if each.suffix in _SOURCES}
    for name in sorted(sources):
        if not name.startswith("addon/files/"):  # Only a wheel has these.
            whole.update(name.encode() + sources[name].read_bytes().replace(b"\r\n", b"\n"))
    return whole.hexdigest()
