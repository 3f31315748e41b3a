"""The catalogue and its parts, as the add-on shows and stores them. Only `build` and `picture` load the CAD kernel."""

import base64
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from clutchcad.addon.request import PartRequest, ResolvedPart
from clutchcad.catalog import search as searching
from clutchcad.catalog.parsing import variants_of
from clutchcad.catalog.registry import codes, series_of
from clutchcad.core import Value, plain
from clutchcad.exports import report
from clutchcad.exports.options import choose
from clutchcad.exports.report import Json
from clutchcad.kernel import validate_solids
from clutchcad.model import Detail, Variant
from clutchcad.parts.shapes import Shape


def catalogue() -> list[Json]:
    """Return the families, each with its title, torque range and type codes."""
    families = []
    by_folder: dict[str, list[str]] = {}
    for code in codes():
        by_folder.setdefault(series_of(code).folder(code), []).append(code)
    for name, found in by_folder.items():
        torques = {code: series_of(code).torque(code) for code in found}
        rows = [
            {"code": code, "torque": _torque_range([torque]), "title": series_of(code).title(code)}
            for code, torque in torques.items()
        ]
        title = _shared_start([each["title"] for each in rows])
        families.append({"name": name, "torque": _torque_range(torques.values()), "title": title, "codes": rows})
    return families


def search(text: str) -> Json:
    """Return the codes that a search finds, and whether its text is an order line."""
    return {"codes": searching.search(text), "order_line": searching.is_order_line(text)}


def describe(**arguments: Any) -> Json:
    """Return a part's variants, ratings, interfaces and notes. The arguments are the fields of `PartRequest`."""
    request = PartRequest(**arguments)
    return _described(request.resolved(), choose("detail", Detail, request.detail))


def build(**arguments: Any) -> Json:
    """Return the same as `describe`, and each component's name, colour and BREP text."""
    request = PartRequest(**arguments)
    resolved, detail = request.resolved(), choose("detail", Detail, request.detail)
    validate_solids(resolved.model)
    components = [
        {"name": each.name, "colour": each.colour.value, "brep": _brep(each.shape)}
        for each in resolved.model.components(detail)
    ]
    return _described(resolved, detail) | {"components": components}


def picture(size: tuple[int, int], **arguments: Any) -> str:
    """Return a shaded picture of a part as a base64-encoded PNG."""
    request = PartRequest(**arguments)
    model, detail = request.resolved().model, choose("detail", Detail, request.detail)
    validate_solids(model)
    from clutchcad.exports import png

    stream = io.BytesIO()
    png.shaded(model, detail, size).save(stream, "PNG")
    return base64.b64encode(stream.getvalue()).decode()


@lru_cache(maxsize=128)
def _brep(shape: Shape) -> str:
    from clutchcad.exports import brep
    from clutchcad.kernel import occt

    return brep.text(occt.solid(shape)).decode()


def _described(resolved: ResolvedPart, detail: Detail) -> Json:
    model, document = resolved.model, report.document(resolved.model)

    def offered(variant: Variant) -> Json:
        value = plain(model.order.variants[variant.name])
        return {
            "name": variant.name,
            "value": value,
            "choices": list(dict.fromkeys((*map(plain, variant.choices), value))),
            "unit": variant.unit,
            "offer": variant.offer,
            "any": bool(variant.span),
            "default": variant.name in model.order.defaulted,
            "fixed": variant.name in resolved.fixed,
        }

    return (
        {key: document[key] for key in ("code", "order_line", "title", "notes", "warnings")}
        | {key: document["ratings"].get(key) for key in ("torque_nm", "mass_kg", "inertia_kgm2")}
        | {
            "detail": detail.value,
            "catalog": getattr(model.order.user_series, "catalog", ""),
            "own": resolved.overrides,
            "safety": list(model.safety),
            "told": resolved.messages,
            "variants": list(map(offered, variants_of(model.order))),
            "ratings": _stored_rows(model.entry.ratings),
            "worded_ratings": [report.rating_row(*each) for each in model.entry.ratings.items()],
            "assumed": _stored_rows(model.assumed),
            "interfaces": {
                name: document["interfaces"][name] | {"text": report.describe(each)}
                for name, each in model.interfaces.items()
            },
        }
    )


def _stored_rows(values: Mapping[str, Value | None]) -> list[tuple[str, ...]]:
    """Return rows by key and in the key's unit. Macros read them, and a user dimension is written the same way."""
    rows = ((report.row(name, value), value) for name, value in values.items())
    return [(name, str(value) if value else text, *more) for (name, text, *more), value in rows]


def _torque_range(torques: Iterable[Value | None]) -> str:
    numbers = [each.number for each in torques if each]
    return f"{' to '.join(dict.fromkeys(map(plain, (min(numbers), max(numbers)))))} Nm" if numbers else ""


def _shared_start(titles: Sequence[str]) -> str:
    """Return the whole phrases with which all the titles begin, or an empty string if there are none."""
    phrases = zip(*(re.split(r"(?=, | (?:with|on|for) )", title) for title in titles), strict=False)
    shared = ""
    for column in phrases:
        if len(set(column)) > 1:
            break
        shared += column[0]
    return shared
