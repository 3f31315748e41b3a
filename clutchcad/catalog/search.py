"""The search that `list`, the configurator and the FreeCAD add-on share."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from clutchcad.catalog.descriptions import claims_in, is_filler
from clutchcad.catalog.parsing import LONGEST_LINE
from clutchcad.catalog.registry import codes, series_of, split_code
from clutchcad.core import InputError, normalise, one_of, quoted
from clutchcad.core.numbers import NUMBER, number, read_number
from clutchcad.model import VariantKind
from clutchcad.model.sizing_data import BRAKE, CLUTCH, Method

KINDS = ("clutch", "brake", "clutch-brake", "geared", "particle", "controller")

_QUANTITY = re.compile(
    rf"(?<![\w.,])(?:(?P<torque>{NUMBER}) ?n ?m|(?P<voltage>{NUMBER}) ?v(?:olts?)?(?: ?dc)?"
    rf"|(?:ø|dia) ?(?P<diameter>{NUMBER})(?: ?mm)?)(?!\w)"
)
_SYNONYMS = {
    "feet": "foot|füsse[n]?|fuesse|fuss",
    "flange": "flanged|flansch",
    "shaft": "welle",
    "hollow shaft": "hohlwelle",
    "hub": "nabe",
    "gearbox": "geared|gear",
    "backlash-free": "spielfrei(?:e[rs]?)?",
    "housing": "gehäuse",
    "without": "ohne",
    "slip rings": "schleifringe?n?",
}


def search(text: str = "", kind: str | None = None, min_torque: object = None, max_torque: object = None) -> list[str]:
    """Return the codes that match a pattern, or else the code of an order line, or else those with all these words.

    A torque among the words finds the parts with that rating, or if there are none, the next stronger ones.
    """
    if len(text) > LONGEST_LINE:
        raise InputError(f"a search has at most {LONGEST_LINE} characters; this one has {len(text)}")
    if kind and normalise(kind) not in KINDS:
        raise InputError(f"kind cannot be {quoted(kind)}; choose {one_of(KINDS)}")
    least, most = (
        None if given in (None, "") else read_number(name, given, "nm")
        for name, given in (("the least torque", min_torque), ("the greatest torque", max_torque))
    )

    def allowed(code: str) -> bool:
        if kind and normalise(kind) not in kinds_of(code):
            return False
        return (least is None or _torque(code) >= least) and (most is None or 0 < _torque(code) <= most)

    return list(filter(allowed, codes(text) or _code_of(text))) or _with_words(normalise(text), allowed)


def is_order_line(text: str) -> bool:
    """Return whether a search names one code, with or without its variants."""
    return bool(_code_of(text))


def summary(code: str) -> dict[str, Any]:
    """Return a code as `list --json` prints it."""
    series = series_of(code)
    torque = series.torque(code)
    return {"code": code, "title": series.title(code), "torque_nm": torque.value if torque else None}


def kinds_of(code: str) -> set[str]:
    """Return which of the `KINDS` a code is. A particle brake is both `particle` and `brake`."""
    if not (shape := series_of(code).shape(code)):
        return {BRAKE if series_of(code).has_brake(code) else CLUTCH}
    special = {Method.GEARBOX: ["geared"], Method.PARTICLE: ["particle"], None: []}.get(shape.method, [])
    return {"-".join(shape.functions) or "controller", *special}


def _code_of(text: str) -> list[str]:
    with suppress(InputError):
        return [split_code(normalise(text))[0]]
    return []


def _torque(code: str) -> float:
    torque = series_of(code).torque(code)
    return torque.number if torque else 0


def _with_words(text: str, allowed: Callable[[str], bool]) -> list[str]:
    stated = [(str(each.lastgroup), number(each[each.lastgroup or 0])) for each in _QUANTITY.finditer(text)]
    written = [each.strip(",;") for each in _QUANTITY.sub(" ", text).split() if each.strip(",;-")]
    about = {code: f"{code} {series_of(code).title(code)} {series_of(code).maker}".casefold() for code in codes()}
    everything = "\n".join(about.values())
    words = [each for word in written for each in ([word] if word in everything else _meanings(word))]
    if not (words or stated):
        return []
    found = [code for code, said in about.items() if all(word in said for word in words) and allowed(code)]
    for what, value in sorted(stated):
        if what != "torque":
            found = [code for code in found if _offers(code, what, value)]
    for torque in (value for what, value in stated if what == "torque"):
        nearest = min((each for each in map(_torque, found) if each >= torque), default=None)
        found = [code for code in found if _torque(code) == nearest]
    return found


def _meanings(word: str) -> list[str]:
    """Return the words of our titles that a word in another language or spelling stands for."""
    synonyms = [english for english, pattern in _SYNONYMS.items() if re.fullmatch(pattern, word)]
    return synonyms or claims_in(word) or ([] if is_filler(word) else [word])


def _offers(code: str, what: str, value: float) -> bool:
    variants = series_of(code).variants(code, {})
    if what == "voltage":
        return any(each.kind is VariantKind.VOLTAGE and each.accept(value) is not None for each in variants)
    return any(each.kind is VariantKind.DIAMETER and each.match(value) is not None for each in variants)
