"""The words that describe a part beside its code: makers, product names and terms of the trade.

None of them chooses anything. One that claims a feature is checked against the part's title.
"""

import re

from clutchcad.core import InputError, quoted

_NEUTRAL = (
    *("lenze", "intorq", "kendrion", "magneta", "simplabloc", "simplatroll", "bonfiglioli", "riduttori", "gmbh"),
    *("[eé]lectro-?magn[eé]ti(?:c|ques?)", "elektro-?magnet(?:ische?)?", "magnet(?:ic)?", "magnétique", "einflächen"),
    *("type?", "model", "modell", "modèle", "serie", "series", "fabrikat", "hersteller", "make", "maker"),
    *("combination", "kombination(?:en)?", "combinaison", "unit", "einheit", "gruppo", "k-?b-?k"),
    *("bestell(?:bezeichnung|beispiel)", "order(?:ing)? (?:description|example|code)", "(?:numéro|référence) de"),
    *("benötigt wird", "needed is", "requirement", "exigence", "commande(?: d['’]une?)?", "exemple de"),
    *("eine?", "an?(?= [a-z]{3})", "une?", "with", "mit", "avec", "and", "und", "et", "à"),
)
_CLAIMS = {
    "clutch": "clutch(?:es)?|kupplung(?:s|en)?|embrayages?|frizione|innesto|embrague",
    "brake": "brakes?|brems(?:en?)?|freins?|freno",
    "particle": "particle|powder|pulver|poudre",
    "heat sink": "heat ?sink|kühlkörper|kuehlkoerper|radiateur",
    "blower": "blower|fremdlüfter|ventilateur",
    "helical": "helical|stirnrad",
    "worm": "worm|schnecken",
    "gearbox": "gearbox(?! ratio)|getriebe",
    "controller": "controller|regelgerät|régulateur",
    "transformer": "transformer|transformator|trafo|transformateur",
}
"""For a word that a title may have, the pattern of the words that claim it."""
_WORD = "|".join((*_CLAIMS.values(), *_NEUTRAL))
# German joins words, as in Magnetpulverbremse.
_WORDS = rf"(?:{_WORD})+(?![^\W\d_])"
_LEAD = re.compile(rf"(?:.*[\\/](?=[^\\/]*\.[a-z][a-z0-9]+$))?(?:[\W_]*{_WORDS})*[\W_]*")
DESCRIPTION = rf"(?<![^\W_])(?<!=){_WORDS}"
"""The pattern of one describing word within a line."""


def split_lead(text: str) -> tuple[str, str]:
    """Split a normalised line into the description, or a file's folder, before the type code, and all that follows."""
    end = found.end() if (found := _LEAD.match(text)) else 0
    return text[:end], text[end:]


def is_filler(word: str) -> bool:
    """Return whether a word is made only of words that describe a part, such as `Elektromagnet` or `type`."""
    return bool(re.fullmatch(_WORDS, word.replace("-", "")))


def claims_in(word: str) -> list[str]:
    """Return the words of a title that a describing word claims: `Magnetpulverbremse` claims brake and particle."""
    return [claim for claim, pattern in _CLAIMS.items() if re.search(pattern, word)] if is_filler(word) else []


def check_description(words: str, code: str, title: str, shape: str) -> None:
    """Refuse a description that claims what neither the part's title nor the name of its shape has."""
    for claim, pattern in _CLAIMS.items():
        if (found := re.search(pattern, words)) and claim not in f"{title} {shape}".casefold():
            raise InputError(
                f"the line says {quoted(found[0])}, but {code} is described as {quoted(title, 200)}; check the code, "
                "or leave the word out"
            )
