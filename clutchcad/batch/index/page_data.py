"""Arrange a manifest's entries for the index: by type code and part, with what many parts share stated once."""

import re
from collections.abc import Iterable
from typing import Any

from clutchcad.batch.kinds import THUMBNAIL
from clutchcad.batch.manifest import ManifestEntry, flattened
from clutchcad.core import Basis, Value
from clutchcad.model.vocabulary import rating_unit, rating_words, value_text


def listing(entries: Iterable[ManifestEntry]) -> dict[str, Any]:
    """Return the data for the page's script.

    A part refers to its `ratings` and `warnings` by index into shared lists.
    """
    codes: dict[str, dict[str, Any]] = {}
    parts: dict[tuple[str, ...], dict[str, Any]] = {}
    pictures: dict[str, dict[str, str]] = {}
    sets: dict[str, int] = {}
    ratings: list[list[list[str]]] = []
    warnings: dict[str, int] = {}
    for entry in entries:
        code, file, form = entry["code"], entry["file"], entry["format"]
        if form == THUMBNAIL.format or (form == "png" and code not in pictures):
            pictures[code] = {"picture": file, "pictured": entry["order_line"]}
        if form == THUMBNAIL.format:
            continue
        key = entry["order_line"], entry["part_number"], repr(entry["own"])
        if key not in parts:
            rated = repr((entry["ratings"], entry["rating_bases"]))
            if sets.setdefault(rated, len(ratings)) == len(ratings):
                ratings.append(_ratings(entry))
            warned = [warnings.setdefault(str(each), len(warnings)) for each in entry["warnings"]]
            parts[key] = _part(entry) | {"ratings": sets[rated], "warnings": warned}
            codes.setdefault(code, _code(entry))["parts"].append(parts[key])
        parts[key]["files"].append([form.upper() + f" {entry['detail']}" * (entry["detail"] != "full"), file])
    listed = [codes[code] | pictures.get(code, {}) for code in sorted(codes)]
    return {"codes": listed, "ratings": ratings, "warnings": list(warnings)}


def _code(entry: ManifestEntry) -> dict[str, Any]:
    title = re.sub(r" \((?:modified|body assumed|, )+\)$", "", entry["title"])  # Each part has its own marks.
    family = entry["file"].partition("/")[0]
    return {"code": entry["code"], "family": family, "title": title, "maker": entry.get("maker", ""), "parts": []}


def _part(entry: ManifestEntry) -> dict[str, Any]:
    """Return the data of one part. `shafts` is None if the entry is from a release that did not record them."""
    shafts = entry.get("shafts_mm")
    return {
        "line": entry["order_line"],
        "number": entry["part_number"],
        "torque": entry["ratings"].get("torque_nm"),
        "shafts": list(shafts.values()) if isinstance(shafts, dict) else None,
        "marks": ["modified"] * bool(entry["own"]) + ["body assumed"] * entry["body_assumed"],
        "files": [],
    }


def _ratings(entry: ManifestEntry) -> list[list[str]]:
    return [
        [*worded(key, value), str(entry["rating_bases"].get(key, ""))]
        for key, value in flattened(entry["ratings"], ".")
    ]


def worded(key: str, value: object) -> tuple[str, str]:
    """Return a rating's name and value as the datasheet has them. The unit is the ending of the key."""
    if not isinstance(value, float | int | str):
        return rating_words(key), "not printed"
    return rating_words(key), value_text(Value(value, rating_unit(key), Basis.PRINTED, ""))
