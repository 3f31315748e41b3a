"""Turns the rows of a catalogue file into series, and finds the faults in their values."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from clutchcad.catalog.registry import shapes
from clutchcad.catalog.user_files import ASSUMED, SIDES
from clutchcad.catalog.user_files.faults import Fault, Place
from clutchcad.catalog.user_files.reading import CatalogFile, Given, Row, checked_text
from clutchcad.catalog.user_files.series import VARIANTS, UserSeries, is_rating
from clutchcad.catalog.user_files.table import CODE
from clutchcad.core import Basis, InputError, OverrideError, Value, normalise, one_of, quoted
from clutchcad.model import Override, read_override, variant_labels
from clutchcad.model.overrides import replaced
from clutchcad.model.part_shapes import Declaration, PartShape
from clutchcad.model.tables import Cell, choices_in
from clutchcad.model.vocabulary import RATING_WORDS, rating_unit, rating_words

LONGEST_CODE = 40
MOST_CHOICES = 30
MOST_ORDERS = 2000
"""The most combinations of choices that one size may have."""

_NAME = re.compile(r"[A-Za-z0-9]+(?:[-_. ][A-Za-z0-9]+)*")
_DEVICE = re.compile(r"(?:con|prn|aux|nul|(?:com|lpt)[0-9]|pictures|manifest|index)(?:\..*)?", re.IGNORECASE)
_NOTHING = ("-", "--", "n/a", "none")
_CHOICES = re.compile(r"\s*[|;\n]\s*|,\s+|\s*/\s*(?=[0-9ø])")
_MEMBERS = re.compile(r"inertia_kgm2\.[a-z][a-z_]*|heat_dissipation_w\.(?:0|[1-9][0-9]*)_rpm")
_WORD_RATINGS = {"insulation_class": "B", "enclosure": "IP44"}
_RATING_ORDER = {key.partition(".")[0]: at for at, key in enumerate(RATING_WORDS)}


@lru_cache(maxsize=16)
def sizes_of(file: CatalogFile) -> tuple[tuple[UserSeries, ...], tuple[Fault, ...]]:
    """Return the sizes whose values can all be read, and the faults of the others."""
    found, faults = [], dict[Fault, None]()
    for row in file.rows:
        size = _Size(file, row)
        if series := size.series():
            found.append(series)
        faults |= dict.fromkeys(size.faults)
    return tuple(found), tuple(faults)


class _Size:
    def __init__(self, file: CatalogFile, row: Row) -> None:
        self._file, self._row, self._shape = file, row, shapes()[file.shape]
        self._code = next((each.text.strip() for each in row.values if each.name == CODE), "")
        self.faults: list[Fault] = []
        self._given: dict[str, Given] = {}
        for values in (file.shared, row.values):
            filled = [each for each in values if each.text.strip()]
            for each in filled:
                if sum(other.name == each.name for other in filled) > 1:
                    self._fault(each.place, each.name, f"{quoted(each.name)} is given twice; give it once")
            self._given |= {each.name: each for each in filled}
        self._given = {name: each for name, each in self._given.items() if normalise(each.text) not in _NOTHING}

    def _fault(self, place: Place, name: str, text: str) -> None:
        self.faults.append(Fault(place, self._code if place.row else "", (name,), text))

    def series(self) -> UserSeries | None:
        """Return the size, or None if it has faults."""
        file, shape, place = self._file, self._shape, self._row.place
        title = self._given.pop("title", Given("", file.title, place)).text
        self._given.pop(CODE, None)
        family = file.family or re.split(r" |(?<=\.[0-9]{3})\.|[-_]", self._code)[0]
        try:
            title = checked_text("title", title) or f"{shape.name[0].upper()}{shape.name[1:]}, {file.maker}"
        except InputError as error:
            self._fault(place, "title", str(error))
        if problem := _code_problem(self._code):
            self._fault(place, CODE, problem)
        elif problem := _name_problem("family", family):
            self._fault(Place(file.path), "family", problem)
        if shape.terminal_box:
            self._given.setdefault(SIDES, Given(SIDES, "left|top|right", place))
        cells = dict(self._cells())
        leaders = self._leaders(cells)
        if self.faults:
            return None
        values = tuple(sorted(cells.items(), key=lambda each: _sequence(each[0])))
        series = UserSeries(
            self._code, shape.name, file.maker, file.source, title, family, values, leaders, file.path, place
        )
        if math.prod(len(each.choices) for each in series.offers.values()) > MOST_ORDERS:
            self._fault(place, CODE, f"its variants have over {MOST_ORDERS} combinations; split it into several codes")
        return None if self.faults else series

    def _cells(self) -> Iterator[tuple[str, Cell]]:
        letters = self._shape.letters_of(self._given)
        declared = {each.name: each for each in self._shape.declared(letters.values()).values() if each.name in letters}
        for name, given in self._given.items():
            try:
                if name not in declared:
                    _refuse_misplaced(name, self._shape, letters)
                yield name, self._cell(given, declared.get(name))
            except InputError as error:
                self._fault(given.place, name, str(error))

    def _cell(self, given: Given, declared: Declaration | None) -> Cell:
        text, marked = re.subn(rf"(?i)[\s,]*\(?{ASSUMED}\)?\s*$", "", given.text.strip())
        texts = _CHOICES.split(text.strip("[]"))
        if len(texts) > MOST_CHOICES:
            raise InputError(f"{given.name} has over {MOST_CHOICES} choices")
        if given.name == SIDES and self._shape.terminal_box:
            return tuple(_side(each) for each in texts)
        pairs = (re.match(r"\D*([0-9]+),([1-9][0-9])(?![0-9])", each) for each in texts if given.name in VARIANTS)
        if pair := next((each for each in pairs if each and int(each[1]) < int(each[2]) <= 2 * int(each[1])), None):
            one, other = pair.groups()
            raise InputError(f'{given.name} could be one size or two; write "{one}.{other}" or "{one}|{other}"')
        written = [read_override(given.name, each) for each in texts]
        if any(each.confirmed for each in written):
            raise InputError(f"{given.name} needs its value; `clutchcad info` shows the assumed one")
        # A class or a unit after the last choice holds for all of them.
        unit = written[-1].unit or normalise(given.unit).replace("°", "deg").replace(" ", "").strip("-")
        filled = (
            replace(each, tolerance=each.tolerance or written[-1].tolerance, unit=each.unit or unit) for each in written
        )
        basis = Basis.ASSUMED if marked else Basis.USER
        return tuple(
            replace(_value(given.name, each, declared), basis=basis, source=self._file.source) for each in filled
        )

    def _leaders(self, cells: Mapping[str, Cell]) -> tuple[tuple[str, str], ...]:
        """Return each value that changes with a variant, with the name of that variant's own value."""
        own = {variant.name: name for name, variant in VARIANTS.items() if name in cells}
        found: dict[str, str] = {}
        for variant, followers in self._file.variants:
            leader = own.get(variant, variant)
            for name in (each for each in followers if len(cells.get(each, ())) > 1 and each != leader):
                choices = len(cells.get(leader, ()))
                if found.setdefault(name, leader) != leader:
                    self._fault(Place(self._file.path), name, f"{name} is listed under two variants; keep one")
                elif len(cells[name]) != choices and (leader in cells or leader not in self._given):
                    text = (
                        f"{name} has {len(cells[name])} values, but {quoted(leader)} has {choices}; give one for each"
                    )
                    self._fault(self._given[name].place, name, text)
        for name, cell in cells.items():
            if found.get(name) in found:
                self._fault(Place(self._file.path), name, f"{found[name]} changes with a variant, so it cannot be one")
            if len(cell) == 1 or name in found:
                continue
            is_length = name in self._shape.letters_of(cells) and all(each.unit == "mm" for each in cell)
            if not (name in VARIANTS or is_length):
                text = f"{name} has several values; list it under [variants], after the variant that it changes with"
                self._fault(self._given[name].place, name, text)
            elif len(set(choices_in(cell))) < len(cell):
                text = f"{name} has a choice twice. If it changes with a variant, list it after that under [variants]"
                self._fault(self._given[name].place, name, text)
        return tuple(sorted(found.items()))


def _value(name: str, given: Override, declared: Declaration | None) -> Value:
    if declared:
        return declared.checked(given)
    if not is_rating(name):  # Only the geometry knows what it is, and checks it then.
        return Value(given.value, given.unit, Basis.USER, "", tolerance=given.tolerance)
    stock = Value(_WORD_RATINGS.get(name, 1), rating_unit(name), Basis.USER, rating_words(name))
    if isinstance(given.value, str) and name not in _WORD_RATINGS:
        raise OverrideError(name, f"cannot be {quoted(given.value)}; give a number")
    return replaced(name, stock, given, rating=True)


def _side(text: str) -> Value:
    for side, translations in variant_labels.POSITIONS.items():
        if normalise(text) in (side, *translations):
            return Value(side, "", Basis.USER, "Side of the terminal box")
    raise InputError(f"{SIDES} cannot be {quoted(text)}; choose from {one_of(variant_labels.POSITIONS)}")


def _refuse_misplaced(name: str, shape: PartShape, letters: Mapping[str, str]) -> None:
    """Refuse a name that does not go with the size's other dimensions, or that a catalogue file cannot give."""
    names = {each.letter: each.name for each in shape.declarations}
    for each in shape.declarations:
        if each.name == name:
            unmet = next(one for one in each.when if not each._replace(when=(one,)).applies(letters.values()))
            others = one_of(names[letter.lstrip("!")] for letter in unmet.split("|"))
            if "!" in unmet:
                raise InputError(f"{name} does not go with {others}; leave one of them out")
            raise InputError(f"{name} needs {others}; add that, or leave {name} out")
    if meant := {letter.casefold(): full for letter, full in names.items()}.get(name):
        raise InputError(f"makers' letters differ, so {quoted(name)} is not read; give a name, such as {meant}")
    if name == "air_gap_mm" and "sLu" in names:
        raise InputError("air_gap_mm follows from air_gap; give that")
    if name.startswith("component_mass_kg"):
        raise InputError("the masses of components are not read; give mass_kg alone")
    if is_rating(name) and name.startswith(("inertia", "heat")) and not _MEMBERS.fullmatch(name):
        example = f"inertia_kgm2.{(*shape.driven, 'rotor')[0]}" if name[0] == "i" else "heat_dissipation_w.0_rpm"
        raise InputError(f"there is no rating {quoted(name)}; write it like {example}")


def _sequence(name: str) -> tuple[int, int, str]:
    """Return a key that sorts ratings as a datasheet does, whatever the sequence of the columns."""
    group, _, member = name.partition(".")
    return _RATING_ORDER.get(group, -1), int(member[:-4]) if group == "heat_dissipation_w" else 0, name


def _code_problem(code: str) -> str:
    if not code:
        return "code is missing; give each size its type code"
    key = re.sub(r"[-_. ]", "", normalise(code))
    if not (problem := _name_problem(CODE, code)) and (
        len(key) < (5 if key.isdigit() else 3) or normalise(code) != code.lower()
    ):
        return f"code {quoted(code)} could not be told from other text in a parts list; begin it with the series' name"
    return problem


def _name_problem(what: str, name: str) -> str:
    """Return why a code or a family cannot name a file or a folder on every system, or "" if it can."""
    if len(name) > LONGEST_CODE or not _NAME.fullmatch(name):
        return (
            f"{what} cannot be {quoted(name)}; give up to {LONGEST_CODE} letters (A to Z) and digits, with single "
            "dots, dashes or spaces between them"
        )
    return f"{what} cannot be {quoted(name)}, since that name is reserved; give another" * bool(_DEVICE.fullmatch(name))
