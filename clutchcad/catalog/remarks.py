"""Takes from an order line all that chooses no variant: a file's ending, descriptions, ratings and ordering data."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache

from clutchcad.catalog.descriptions import DESCRIPTION
from clutchcad.catalog.registry import series_of
from clutchcad.catalog.stated_ratings import RATING, Rating, ratings_in
from clutchcad.core import InputError, normalise, plain, quoted
from clutchcad.core.numbers import NUMBER, number
from clutchcad.model import Variant, VariantKind, variant_labels
from clutchcad.model.ordering_data import FLANGE_POSITIONS, FOOT_POSITIONS, IDENT, KEYS, MOTOR, RATED, SENSOR
from clutchcad.model.ordering_data import MOUNTING_POSITION as POSITION

_ADDED = re.compile(
    r"(?:\.(?:ste?p|stpz|ige?s|stl|brep|3mf|glb|dxf|pdf|sld(?:prt|asm)|ipt|iam|prt|asm|par|catpart|catproduct|fcstd|"
    r"f3d|x_[tb])(?:\.[0-9]+)?|(?:-[12])? ?<[0-9]+>| ?#[0-9]+|_envelope|(?<!min)(?<!min )(?<!min\^)-[12])$"
)
"""What a file's name or a CAD system's tree adds. No part has a size of 1 or 2."""
_INSTANCE = re.compile(rf"(?P<before>{NUMBER})?:(?P<after>[0-9]{{1,3}})$")
_SEPARATOR = r" ?[-,;/_]? ?\(?(?<![^\W_])(?<![0-9]\.)(?<![=ø])(?<![=ø] )"
_IS = r"[ _]?[=:]? ?"
_END = r"(?![^\W_])"
_LABELS = {
    POSITION: "mounting[ _]position|overall mounting|mounting|einbaulage|bauform|position de montage|im(?= ?[bv])",
    SENSOR: "(?:temperature[ _])?sensor|temperatur(?:wächter|fühler)|thermofühler|öffner|schliesser",
    IDENT: r"ident[-_ ]?(?:no|nr|nummer)\.?",
}
_VALUES = {
    POSITION: rf"(?:{FOOT_POSITIONS}|{FLANGE_POSITIONS}|b3[45])(?:\.[0-9])?|[0-9]{{2}}\.[0-9]",
    SENSOR: "l[0o][12][-_ ]?100",
    IDENT: "[0-9]{4,10}",
}
_MOTOR_WORD = r"(?:motor|moteur)[ _]?:? ?"
_MAINS = r"[1-6][0-9]{2}"
_MOTOR_VOLTAGE = (
    rf"(?:3 ?[x×~] ?)?(?P<volts>{_MAINS} ?v? ?[/_] ?{_MAINS}|2[2-9][0-9]|[3-6][0-9]{{2}}|{_MAINS}(?= ?v ?ac))"
    r" ?v(?:olts?)?(?: ?ac| ?~)?(?! ?(?:-?dc|=))"
)
_ENCLOSURE = rf"(?:(?:enclosure|schutzart|protection){_IS})?ip ?(?P<class>[0-9]{{2}})"
_MOTOR_UNITS = ("kW", "V", "rpm", "Hz", "IP")
_SMALLEST_MOTOR = 700
"""No motor's rated speed is below this, in rpm. A lower speed is that of a gearbox's output."""


class Remarks:
    """What a line says besides its variants.

    Attributes:
        rest: The text that is left, which states variants or cannot be read.
        words: The words that describe the part.
        ratings: The figures to check.
    """

    def __init__(self, text: str, code: str, variants: Sequence[Variant]) -> None:
        self._code, self._variants, self._offered = code, variants, series_of(code).ordering_data(code)
        self.rest, self.words, self.ratings = text, "", list[Rating]()
        self._data: dict[str, list[str]] = {}
        if text:
            self._strip_ending()
            self._read()

    def add(self, key: str, value: object) -> None:
        """Read ordering data that is given as a setting."""
        rest, self.rest = self.rest, f"{key} {normalise(str(value))}"
        self._read()
        if self.rest.strip(" ,;"):
            raise InputError(f"cannot read {quoted(value)} as {key}; write it as in the maker's catalogue")
        self.rest = rest

    def _read(self) -> None:
        self.rest = _by_coil(self.rest)
        for key in _VALUES:
            self._take(rf"(?P<label>(?:{_LABELS[key]}){_IS})?(?P<{key}>{_VALUES[key]})(?!\.?[0-9])\.?", self._item)
        if MOTOR in self._offered:
            self._take(rf"(?:{_MOTOR_WORD})?{_MOTOR_VOLTAGE}", self._motor_voltage)
        self._take(rf"(?:{_MOTOR_WORD}|rated ?)?{_ENCLOSURE}", self._enclosure)
        self._take(rf"(?:{_MOTOR_WORD})?{RATING}", self._rating)
        self._take("(?:motor|moteur):?", lambda found: MOTOR in self._offered)
        self._take(DESCRIPTION, self._word)

    def ordering(self, unchecked: Iterable[Rating]) -> tuple[tuple[str, str], ...]:
        """Return the ordering data in its canonical form and sequence."""
        data = self._data | {RATED: [*map(str, unchecked), *self._data.get(RATED, ())]}
        data[MOTOR] = sorted(data.get(MOTOR, ()), key=lambda text: [unit in text for unit in _MOTOR_UNITS].index(True))
        return tuple((key, ", ".join(dict.fromkeys(data[key]))) for key in KEYS if data.get(key))

    def _take(self, pattern: str, read: Callable[[re.Match[str]], bool]) -> None:
        """Remove each match that `read` accepts, with the separator before it."""
        self.rest = _delimited(pattern).sub(lambda found: "" if read(found) else found[0], self.rest)

    def _after_label(self, text: str) -> bool:
        labels = (each for variant in self._variants for each in (variant.name, *variant.labels))
        words = text.replace("_", " ").rstrip(" :=")
        ends = (each.replace("_", " ").rstrip(" =") for each in (*labels, *variant_labels.BORE))
        sized = words.endswith(("dia", "dia.", "ø", "diameter", "diameters", "durchmesser"))
        return sized or any(re.search(rf"(?<![^\W_]){re.escape(each)}$", words) for each in ends)

    def _strip_ending(self) -> None:
        while True:
            found = _ADDED.search(self.rest) or self._instance()
            if not found or self._after_label(self.rest[: found.start()]):
                return
            self.rest = self.rest[: found.start()]

    def _instance(self) -> re.Match[str] | None:
        """Return the match of an instance's number, such as `:2`, unless it is part of `10:1`, `1:10` or `d11:8`."""
        found = _INSTANCE.search(self.rest) if ":" in self.rest else None
        if not found or not found["before"]:
            return found
        ratios = [each for each in self._variants if each.kind is VariantKind.RATIO]
        before = number(found["before"])
        is_ratio = any(before == 1 or (found["after"] == "1" and each.match(before) is not None) for each in ratios)
        if is_ratio or self._after_label(self.rest[: found.end("before")]):
            return None
        return re.compile(r":[0-9]+$").search(self.rest)

    def _item(self, found: re.Match[str]) -> bool:
        key = str(found.lastgroup)
        text = found[key]
        if not found["label"]:
            if self._after_label(found.string[: found.start(key)]) or key == IDENT:
                return False
            if key == POSITION and key not in self._offered:
                return False
            # A worm gearbox's position, `15.1.`, differs from a ratio only by its last dot.
            if text[0].isdigit() and not (
                found[0].endswith(".")
                and re.fullmatch(self._offered.get(key, ""), text)
                and all(each.match(float(text)) is None for each in self._variants)
            ):
                return False
        what = key.replace("_", " ")
        if key not in self._offered:
            raise InputError(f"{self._code} is not ordered with a {what}; leave {quoted(text.upper())} out")
        if not re.fullmatch(self._offered[key], text):
            raise InputError(f"{what} {text.upper()} does not suit the design of {self._code}; check the code")
        text = f"L0{text[2]}-100" if key == SENSOR else text.upper()
        if self._data.setdefault(key, [text]) != [text]:
            raise InputError(f"the {what} is given twice, as {self._data[key][0]} and as {text}; give it once")
        return True

    def _motor_voltage(self, found: re.Match[str]) -> bool:
        volts = re.findall("[0-9]+", found["volts"])
        if max(map(int, volts)) < 220 and "ac" not in found[0]:  # Two coils, such as 190/205 V.
            return False
        self._data.setdefault(MOTOR, []).append(f"{'/'.join(volts)} V" + " AC" * (int(volts[-1]) < 220))
        return True

    def _enclosure(self, found: re.Match[str]) -> bool:
        text, printed = f"IP{found['class']}", series_of(self._code).duty_ratings(self._code).get("enclosure")
        if MOTOR in self._offered:
            self._data.setdefault(MOTOR, []).append(text)
        elif not printed or plain(printed.value) != text:  # Other enclosures are made on request.
            self._data.setdefault(RATED, []).append(text)
        return True

    def _rating(self, found: re.Match[str]) -> bool:
        ratings = ratings_in(found)
        unit, slow = ratings[0].unit, ratings[0].value < _SMALLEST_MOTOR
        if MOTOR in self._offered and unit in _MOTOR_UNITS and not (unit == "rpm" and slow):
            self._data.setdefault(MOTOR, []).extend(map(str, ratings))
        else:
            self.ratings += ratings
        return True

    def _word(self, found: re.Match[str]) -> bool:
        word = found[0].strip(" -,;/_(")
        spelt = any(each.match(word) is not None for each in self._variants)
        as_value = self._after_label(found.string[: found.start()]) and not found.string[found.end() :].strip()
        labels = ("input and output", *(each for variant in self._variants for each in variant.labels))
        spans = (each.span() for label in labels for each in re.finditer(re.escape(label), found.string))
        if spelt or as_value or any(start <= found.end() - len(word) < found.end() <= end for start, end in spans):
            return False
        self.words += f" {word}"
        return True


def _by_coil(text: str) -> str:
    """Put `brake 96 V, clutch 24 V` into the usual sequence, while the words are still there."""
    volts = rf"{_IS}({NUMBER} ?v(?: ?dc)?)"
    return re.sub(rf"(?:brake|bremse|frein){volts}[-,;/_ ]+(?:clutch|kupplung|embrayage){volts}", r"\2 / \1", text)


@cache
def _delimited(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"{_SEPARATOR}{pattern}{_END}")
