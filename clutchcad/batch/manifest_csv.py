"""The manifest as a table, for a PDM system's import and for Excel."""

import csv
import io
import re
from collections.abc import Sequence

from clutchcad.batch.manifest import VERSION, ManifestEntry, flattened
from clutchcad.core import plain

_FIRST = ("manifest_version", "file", "sha256", "size_bytes", "format", "detail", "schema", "tolerance_mm", "structure")
_PART = ("part_number", "code", "order_line", "title", "maker", "catalogue")
_ALWAYS_RATED = ("torque_nm", "mass_kg")
_LAST = ("defaulted", "rating_bases", "assumed", "own", "body_assumed", "warnings", "shafts_mm", "quantity")

START = ",".join(_FIRST[:3]).encode("utf-8-sig")
"""The first bytes of every manifest.csv. The byte-order mark tells Excel that the file is UTF-8."""

# Where lists are separated by semicolons, Excel begins a cell after each, within quotation marks or not.
_FORMULA = re.compile(r"(^|;)(?=[\s\"]*[-=+@＝＋－＠])")
_CONTROL = re.compile(r"[\x00-\x1f\x7f\x85\u2028\u2029]")


def as_csv(entries: Sequence[ManifestEntry]) -> bytes:
    """Return the content of manifest.csv: a row for each file, and a column for each variant and rating that occurs."""
    ratings = [dict(flattened(entry["ratings"], "_")) for entry in entries]
    variants = sorted({name for entry in entries for name in entry["variants"]})
    rated = sorted({key for each in ratings for key in each} - {*_ALWAYS_RATED, *variants})
    columns = (*_FIRST, *_PART, *variants, *_ALWAYS_RATED, *rated, *_LAST)
    stream = io.StringIO(newline="")
    table = csv.writer(stream)
    table.writerow(map(_cell, columns))
    for entry, values in zip(entries, ratings, strict=True):
        row = {**values, **entry["variants"], **entry, "manifest_version": VERSION}
        table.writerow(_cell(row.get(column)) for column in columns)
    return stream.getvalue().encode("utf-8-sig", "replace")


def _cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return plain(value)
    if isinstance(value, dict):
        value = [f"{name} = {each}" for name, each in value.items()]
    text = " | ".join(map(str, value)) if isinstance(value, list) else str(value)
    return _FORMULA.sub(r"\1'", _CONTROL.sub(" ", text))
