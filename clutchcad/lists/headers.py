"""What people write above a column, in English and German."""

import re
import unicodedata
from difflib import get_close_matches
from functools import cache, lru_cache

from clutchcad.catalog import labels
from clutchcad.catalog.order import Kind, Variant
from clutchcad.catalog.resolve import every_variant

CODE_EXAMPLES = ("code", "type code", "Typ", "Bestellbezeichnung")
_CODE = (
    *CODE_EXAMPLES,
    *("type", "order code", "order line", "order description", "type designation"),
    *("typcode", "typencode", "typbezeichnung", "typenbezeichnung", "typenschlüssel", "bestellcode"),
)
_PART_NUMBER = (
    *(f"{thing} {number}" for thing in ("part", "own part", "article", "material") for number in ("number", "no")),
    *(f"{thing}{number}" for thing in ("teile", "artikel", "sach", "material", "ident") for number in ("nummer", "nr")),
    *("p/n", "eigene teilenummer", "file name", "dateiname"),
)
_WITHOUT_MEANING = re.compile(r"\b(?:(?:in )?(?:mm|v ?dc|volts?|v)|dc|dia|diameter|[hk][6-9])\b|ø|n?durchmesser")
_TELLTALES = (*labels.BORE, *labels.SHAFT, *labels.FLANGE, "voltage", "spannung", "rotor", "armature", "anker")
_LONGEST = 80


def heads_codes(header: str) -> bool:
    return _key(header) in _keys(_CODE)


def heads_part_numbers(header: str) -> bool:
    return _key(header) in _keys(_PART_NUMBER)


def heads_variants(header: str) -> bool:
    return any(key in _variant_names() for key in _readings(header))


def is_known(header: str) -> bool:
    return heads_codes(header) or heads_part_numbers(header) or heads_variants(header)


def names_a_side(header: str) -> bool:
    """`Antrieb` may head the input shafts, or the names of the drives."""
    return any(_key(header) in _keys(words) for words in labels.SIDES.values())


def variants_under(header: str, variants: tuple[Variant, ...]) -> list[str]:
    """Those of one code's variants that the header may mean."""
    readings = _readings(header)
    found = [each.name for each in variants if not _keys(_spellings(each)).isdisjoint(readings)]
    if not found and _key(header) in _keys(labels.BORE):  # A hole's class is in capitals.
        return [each.name for each in variants if each.kind is Kind.DIAMETER and each.tolerance.isupper()]
    return found


def misspelt_variant(header: str) -> str:
    """The variant whose name or label it nearly is, if any. Short labels are too like other words."""
    names = {key: name for key, name in _variant_names().items() if len(key) > 7 or key == _key(name)}
    return next((names[key] for key in get_close_matches(_key(header), names, n=1, cutoff=0.85)), "")


def speaks_of_a_variant(header: str) -> bool:
    return any(word.endswith(tuple(_keys(_TELLTALES))) for word in _words(header))


def _spellings(variant: Variant) -> tuple[str, ...]:
    return variant.name, *variant.aliases, *variant.labels


@cache
def _variant_names() -> dict[str, str]:
    return {key: variant.name for variant in every_variant() for key in sorted(_keys(_spellings(variant)))}


@cache
def _keys(headers: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(_key, headers))


def _readings(header: str) -> tuple[str, str]:
    """`Bohrung Rotor` is `Rotorbohrung`."""
    return _key(header), "".join(reversed(_words(header)))


def _key(header: str) -> str:
    return "".join(_words(header))


@lru_cache(maxsize=4096)
def _words(header: str) -> tuple[str, ...]:
    """Without case, accents, punctuation, the usual unit and the word "diameter"; `ö` and `oe` are both `o`."""
    text = unicodedata.normalize("NFKD", header[:_LONGEST].replace("⌀", " ").replace("∅", " ")).casefold()
    text = "".join(sign for sign in text if unicodedata.category(sign) not in ("Mn", "Cf"))
    text = re.sub(r"(?<=[aou])e", "", re.sub(r"[\W_]+", " ", text))
    return tuple(_WITHOUT_MEANING.sub(" ", text).split())
