"""Evens out the ways in which people, PDFs and word processors write the same order line."""

import re
import unicodedata

from clutchcad.core.user_files import utf8_or_windows

DOT = r"(?: ?[.,] ?|[-_ ])"
"""What people put between the groups of a type code."""
CODE_END = r"(?![0-9]|\.[0-9])"

_SAME = str.maketrans(dict.fromkeys("⌀∅φϕ", "ø") | dict.fromkeys("\N{MINUS SIGN}\N{SOFT HYPHEN}\N{HYPHEN BULLET}", "-"))
_STAND_INS = str.maketrans({"Ø": "dia", "ø": "dia", "ü": "u", "°": "deg ", "…": "."})
_CAPTION = re.compile(r"^(?:(?:bestellbezeichnung|order description|numéro de commande|type?) ?[:./]? ?)+")
_QUOTES = "\"'„“”‘’«» "


def normalise(text: str) -> str:
    """Small letters, single spaces, `-` for any dash and `ø` for any diameter sign; no quotes or caption."""
    text = unicodedata.normalize("NFKC", _decoded(text)).casefold().translate(_SAME).replace("\\varnothing", "ø")
    # Pd is every dash; Cf is what cannot be seen, such as zero-width spaces and byte-order marks.
    text = "".join({"Pd": "-", "Cf": ""}.get(unicodedata.category(sign), sign) for sign in text)
    text = re.sub(r"\t *\t", ";;", text.strip())  # An empty cell of a pasted spreadsheet row must stay visible.
    return _CAPTION.sub("", " ".join(text.split()).strip(_QUOTES))


def to_ascii(text: str) -> str:
    """With stand-ins for what ASCII lacks. `dia 8` for `Ø 8` still reads as an order line."""
    return text.translate(_STAND_INS).encode("ascii", "replace").decode("ascii")


def _decoded(text: str) -> str:
    """Argument bytes that the locale cannot decode arrive as surrogates: read them as UTF-8 or Windows-1252."""
    try:
        raw = text.encode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        return text
    return utf8_or_windows(raw)
