"""Reads a catalogue file and its table as text. What the values mean is left to `sizes`."""

import os
import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from pathlib import Path, PureWindowsPath
from typing import Any, NamedTuple

from clutchcad.catalog.registry import shapes
from clutchcad.catalog.user_files import VERSION
from clutchcad.catalog.user_files.faults import Place
from clutchcad.catalog.user_files.table import name_of, read_table
from clutchcad.core import InputError, one_of, quoted, quoted_path
from clutchcad.core.toml_files import read_toml

MOST_SIZES = 1000
LONGEST_TEXT = 200

_TEXTS = ("maker", "source", "shape", "title", "family", "table")
_KEYS = (*_TEXTS, "variants", "all_sizes", "size")
_ADVICE = 'Write a number as 12.5, and put any other value in quotes: "M6", "70 j7"'
_TABLE_ENDINGS = (".csv", ".tsv", ".txt")


class Given(NamedTuple):
    """A value as it is written."""

    name: str
    text: str
    """Several choices are joined by `|`."""
    place: Place
    unit: str = ""
    """The unit in its column's header."""


class Row(NamedTuple):
    place: Place
    values: tuple[Given, ...]


class CatalogFile(NamedTuple):
    """The content of a catalogue file and its table."""

    path: str
    maker: str
    source: str
    shape: str
    title: str
    family: str
    variants: tuple[tuple[str, tuple[str, ...]], ...]
    """For a value with several choices, the names of the values that change with it."""
    shared: tuple[Given, ...]
    rows: tuple[Row, ...]


def read_catalog_file(path: str | os.PathLike[str]) -> CatalogFile:
    """Read a catalogue file. Raises InputError if it cannot be read as a whole."""
    document = {name_of(key): each for key, each in read_toml(path, "catalogue file", VERSION, _ADVICE).items()}
    file = os.path.abspath(path)  # noqa: PTH100 (The table lies beside the link, if it is one.)
    try:
        for key in document.keys() - _KEYS:
            meant = get_close_matches(key, _KEYS, n=1)
            hint = f"did you mean {meant[0]}?" if meant else "put a size's values below a line [[size]]"
            raise InputError(f"there is no key {quoted(key)}; {hint}")
        maker, source, shape, title, family, table = (_text(key, document.get(key, "")) for key in _TEXTS)
        if missing := [key for key, text in (("maker", maker), ("source", source), ("shape", shape)) if not text]:
            raise InputError(f'{missing[0]} is missing; write {missing[0]} = "..." above the first heading')
        known = {name_of(name): name for name in shapes()}
        if name_of(shape) not in known:
            raise InputError(f"there is no shape {quoted(shape)}; choose {one_of(map(repr, known.values()))}")
        variants = tuple(
            (name_of(name), tuple(map(name_of, _joined(followers).split("|"))) if followers else ())
            for name, followers in _section("[variants]", document.get("variants", {})).items()
        )
        shared = tuple(_flat(_section("[all_sizes]", document.get("all_sizes", {})), Place(file)))
        sizes = document.get("size", [])
        rows = [
            Row(place := Place(file, number), tuple(_flat(_section("[[size]]", size), place)))
            for number, size in enumerate(sizes if isinstance(sizes, list) else [sizes], 1)
        ]
        table_path = table and _beside(Path(file), table)
    except InputError as error:
        raise InputError(f"{quoted_path(path)}: {error}") from None
    for number, cells in read_table(table_path) if table_path else ():
        place = Place(str(table_path), number)
        rows.append(Row(place, tuple(Given(name, text, place, unit) for name, text, unit in cells)))
        if len(rows) > MOST_SIZES:
            break
    if not 1 <= len(rows) <= MOST_SIZES:
        remedy = f"over {MOST_SIZES} sizes; split it" if rows else "no size; add a [[size]], or a row to its table"
        raise InputError(f"{quoted_path(path)} has {remedy}")
    return CatalogFile(file, maker, source, known[name_of(shape)], title, family, variants, shared, tuple(rows))


def checked_text(name: str, text: str) -> str:
    """Return a text on one line. Raises InputError if it is too long, or has a control character."""
    line = " ".join(text.split())
    if len(line) > LONGEST_TEXT or not line.isprintable():
        raise InputError(f"{name} cannot be {quoted(line)}; give plain text of up to {LONGEST_TEXT} characters")
    return line


def _text(key: str, given: object) -> str:
    if isinstance(given, list | dict | bool):
        raise InputError(f"{key} takes text in quotes, not {quoted(given)}")
    return checked_text(key, str(given))


def _section(heading: str, given: object) -> Mapping[str, Any]:
    if not isinstance(given, dict):
        raise InputError(f"{heading.strip('[]')} is a heading; write it as the line {heading}, with its values below")
    return given


def _joined(given: object) -> str:
    return "|".join(map(str, given)) if isinstance(given, list) else str(given)


def _flat(section: Mapping[str, Any], place: Place, prefix: str = "") -> Iterator[Given]:
    """Yield a section's values. TOML nests a key such as `inertia_kgm2.rotor`."""
    for key, value in section.items():
        name = prefix + name_of(key)
        if isinstance(value, dict) and not prefix:
            yield from _flat(value, place, "" if name in ("dimensions", "ratings") else f"{name}.")
        else:
            yield Given(name, _joined(value), place)


def _beside(file: Path, table: str) -> Path:
    """Return the table's path. A catalogue comes from others too, so it cannot have any other file read."""
    relative = PureWindowsPath(table)
    path = file.parent.joinpath(*relative.parts)
    if relative.anchor or re.search(r"\.\.[\\/]|:", table) or not path.resolve().is_relative_to(file.parent.resolve()):
        raise InputError(f"table cannot be {quoted(table)}; keep it in this file's folder, and give its name")
    if path.suffix.lower() not in _TABLE_ENDINGS:
        raise InputError(f"table cannot be {quoted(table)}; save it as CSV, and give that file's name")
    if path.exists() and not path.is_file():
        raise InputError(f"table {quoted(table)} is not a file")
    return path
