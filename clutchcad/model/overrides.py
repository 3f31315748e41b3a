"""A user's own figure for a dimension or a rating: how it is read, and what it may replace."""

import math
import re
from dataclasses import dataclass, field, replace
from numbers import Real

from clutchcad.core import Basis, InputError, OverrideError, Value, normalise, one_of, plain, quoted, tidy
from clutchcad.core.numbers import number, refuse_thousands
from clutchcad.standards.iso286 import is_class
from clutchcad.standards.threads import names as threads

SHORTEST, LONGEST = 0.01, 5000
"""In mm. The kernel cannot be trusted with finer detail on parts of this size."""
MOST = 144
"""Of holes, screws or fins."""

_FIGURE = re.compile(
    r"(?:ø|dia\.?)? ?(?P<figure>[-+]?(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:e[-+][0-9]+)?)"
    r" ?(?P<unit>kg ?m2|[a-z°%/]*?)(?: ?(?P<tolerance>(?:js|cd|ef|fg|z[abc]|[a-z])[0-9]{1,2}))?"
)
_WORD = re.compile(r"[A-Za-z0-9][A-Za-z0-9.]{0,15}")
_WITHOUT_LIMITS = re.compile(r"[Jj](?:1[0-8]|[1-9])|[KMNPR-VX-Z][12]")
"""Classes such as J9 stand on older drawings, though ISO 286 has no limits for them."""
_UNITS = {"°": "deg", "kg m2": "kgm2"}


@dataclass(frozen=True)
class Override:
    value: float | str
    tolerance: str = ""
    unit: str = field(default="", compare=False)
    """In small letters, if one was written."""

    def __str__(self) -> str:
        return f"{plain(self.value)} {self.tolerance}".strip()


def key_of(name: str) -> str:
    """Names are told apart without their letter case. The catalogues' `sLü` is `sLu`."""
    return normalise(name).replace("-", "_").replace(" ", "_").replace("ü", "u")


def read_override(name: str, given: object) -> Override:
    """From a number, or from text such as `12,5 mm`, `70 j7` or `M6`."""
    written = str(given).strip() if isinstance(given, Real | str) and not isinstance(given, bool) else ""
    text = normalise(written)
    if found := _FIGURE.fullmatch(text):
        refuse_thousands(f"{name} =", found["figure"])
        if math.isfinite(figure := number(found["figure"])):
            # A class keeps the letter case that tells a hole from a shaft.
            tolerance = written[-len(found["tolerance"]) :] if found["tolerance"] else ""
            return Override(tidy(figure), tolerance, _UNITS.get(found["unit"], found["unit"]))
    elif _WORD.fullmatch(word := written.replace(" ", "").replace(",", ".")) and not re.match("(?i)nan|inf", word):
        return Override(word)
    raise InputError(f"{name} cannot be {quoted(given)}; give a finite number, or a name such as M6")


def replaced(name: str, stock: Value, own: Override, *, rating: bool = False) -> Value:
    """The user's value in place of `stock`. Raises InputError if it is not of a kind to stand there."""
    if isinstance(own.value, str):
        value: float | str = _word(name, stock, own.value)
        unit = ""
    else:
        value, unit = own.value, stock.unit or ("mm" if stock.value in threads() else "")
        if isinstance(stock.value, str) and not unit:
            raise OverrideError(name, f"cannot be {plain(value)}; give a name such as {stock.value}")
        if own.unit not in ("", unit.casefold()):
            wanted = f"is in {unit}; convert it from" if unit else "takes a bare number, without"
            raise OverrideError(name, f"{wanted} {quoted(own.unit)}")
        if problem := _out_of_range(stock, value, unit, rating=rating):
            raise OverrideError(name, f"cannot be {plain(value)}; give {problem}")
    source = f"the user's own, for {stock} ({stock.basis})" if stock.basis is not Basis.USER else "the user's own"
    tolerance = _tolerance(name, stock, own.tolerance, unit)
    return replace(
        stock, value=value, unit=unit, basis=Basis.USER, source=source, tolerance=tolerance, printed="", notes=()
    )


def _out_of_range(stock: Value, figure: float, unit: str, *, rating: bool) -> str:
    """What is allowed, if the figure is not."""
    if rating or unit not in ("mm", "deg", ""):
        return "" if figure > 0 or unit == "°C" else "more than 0"
    if unit == "deg":
        return "" if abs(figure) <= 360 else "an angle from -360 to 360 deg"
    if not unit:
        return "" if figure == int(figure) and 1 <= figure <= MOST else f"a whole number from 1 to {MOST}"
    if isinstance(stock.value, str) or stock.value > 0:
        flush = figure == 0 and stock.basis is Basis.ASSUMED  # A step that we guessed may not be there at all.
        return "" if flush or SHORTEST <= figure <= LONGEST else f"a length from {SHORTEST} to {LONGEST} mm"
    # What is nothing or less in the catalogue's part is a place, which may lie on either side.
    return "" if figure == 0 or SHORTEST <= abs(figure) <= LONGEST else f"0, or {SHORTEST} to {LONGEST} mm either way"


def _word(name: str, stock: Value, word: str) -> str:
    if name.endswith("_fit"):
        return _class(name, str(stock.value), word)
    if stock.value in threads() or (stock.unit == "mm" and word.upper() in threads()):
        if word.upper() not in threads():
            raise OverrideError(name, f"cannot be {quoted(word)}; choose {one_of(threads())}")
        return word.upper()
    if not isinstance(stock.value, str):
        raise OverrideError(name, f"cannot be {quoted(word)}; give a number{f' in {stock.unit}' if stock.unit else ''}")
    if stock.value.isalpha():
        return word.upper()
    # Others, such as Pg9 and 20x1.25, keep their letters and change their figures. A Pg gland may be a metric one.
    letters = re.split(r"[0-9.]+", stock.value.replace("Pg", "M") if word[0] in "Mm" else stock.value)
    found = re.fullmatch(r"([0-9]+(?:\.[0-9]+)?)".join(letters), word, re.IGNORECASE)
    if not found:
        raise OverrideError(name, f"cannot be {quoted(word)}; write it like {stock.value}")
    return "".join(text + figure for text, figure in zip(letters, (*found.groups(), ""), strict=True))


def _tolerance(name: str, stock: Value, given: str, unit: str) -> str:
    if given and unit != "mm":
        raise OverrideError(name, f"takes no tolerance class; leave out {given}")
    return _class(name, stock.tolerance, given) if given else stock.tolerance if unit == "mm" else ""


def _class(name: str, stock: str, given: str) -> str:
    """A hole's class stays a hole's, and a shaft's a shaft's."""
    if not (is_class(given) or _WITHOUT_LIMITS.fullmatch(given)) or (stock and given.isupper() != stock.isupper()):
        raise OverrideError(
            name, f"cannot have the class {quoted(given)}; give one of ISO 286, such as {stock or 'H7'}"
        )
    return given
