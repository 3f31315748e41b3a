"""`clutchcad.library`. Importing this module costs next to nothing; the rest of the package loads on the first call."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from clutchcad.batch.library_result import Library
from clutchcad.build import Dimensions
from clutchcad.core import InputError, quoted

if TYPE_CHECKING:
    from concurrent.futures import Executor

DEFAULT_TIMEOUT = 60
"""Seconds for one file: three times what the largest unit takes at the finest tolerance."""


def library(
    folder: str | os.PathLike[str] | None,
    patterns: str | Iterable[str] | None = None,
    *,
    parts_list: str | os.PathLike[str] | None = None,
    sheet: str | None = None,
    all_variants: bool = False,
    vary: str | Iterable[str] = (),
    settings: Mapping[str, object] | Iterable[tuple[str, object]] = (),
    dimensions: Dimensions | list[Dimensions] | None = None,
    formats: str | Iterable[str] = "step",
    detail: str | Iterable[str] = "full",
    schema: str | None = None,
    tolerance: float | str | None = None,
    pictures: bool = False,
    jobs: int | str | None = None,
    executor: "Executor | None" = None,
    timeout: float | str = DEFAULT_TIMEOUT,
    dry_run: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Library:
    """Bring the folder up to date with the parts that match the patterns (None is all) or are in the list.

    The arguments are those of `clutchcad library`. An `executor` builds the files in place of our own processes, and
    is not shut down. `progress` is told how many of the files that need building are done, and how many there are.

    A part that fails is in the result's `failures`. What fails the whole run raises a ClutchcadError.
    """
    from clutchcad.batch.kinds import read_kinds
    from clutchcad.batch.library_run import LibraryRun, WorkerOptions
    from clutchcad.batch.requested_parts import RequestedParts

    wanted = ["*"] if patterns is None else _texts("patterns", patterns)
    if parts_list is not None and patterns is not None and wanted:
        raise InputError(f"give either patterns or a parts list, not {quoted(wanted[0])} as well as a list")
    if parts_list is None and not (wanted and all(map(str.strip, wanted))):
        raise InputError('a pattern is empty, or the list of them is; for all codes, give none or "*"')
    if progress is not None and not callable(progress):
        raise InputError(f"progress takes a function of two numbers, not {quoted(progress)}")
    if sheet is not None and parts_list is None:
        raise InputError("a sheet belongs to a parts list; give the workbook too")
    if folder is not None and not os.fspath(folder):
        raise InputError('the folder has no name; "." is the current one')
    kinds = read_kinds(_words("formats", formats), _words("detail", detail), schema, tolerance)
    crew = WorkerOptions.read(jobs, timeout, executor)
    pairs = list(settings.items() if isinstance(settings, Mapping) else settings)
    if not all(isinstance(pair, tuple) and len(pair) == 2 for pair in pairs):
        raise InputError(f"settings takes a mapping of names to values, not {quoted(settings)}")
    selection = RequestedParts(all_variants, _words("vary", vary), pairs, dimensions)
    if parts_list is None:
        selection.add_patterns(wanted)
    else:
        selection.add_list(parts_list, sheet)
    run = LibraryRun(None if folder is None else Path(folder), selection, kinds, crew, pictures=pictures)
    return run.count() if dry_run else run.write(progress or (lambda done, total: None))


def _texts(name: str, given: str | Iterable[str]) -> list[str]:
    texts = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not all(isinstance(each, str) for each in texts):
        raise InputError(f"{name} takes text or a list of texts, not {quoted(given)}")
    return texts


def _words(name: str, given: str | Iterable[str]) -> list[str]:
    """`step,stl` is two."""
    return [word.strip() for text in _texts(name, given) for word in re.split("[,;]", text) if word.strip()]
