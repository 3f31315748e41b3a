"""The syntax of a STEP file (ISO 10303-21): strings, reals and numbered entities."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from operator import itemgetter
from typing import NamedTuple

from clutchcad.core import to_ascii

_REFERENCE = re.compile(r"#([0-9]+)")


class Fragment(NamedTuple):
    """A group of entities that can be renumbered quickly. They hold no text and refer only to each other."""

    text: str
    """One line for each entity, with `%s` in place of each entity number."""
    numbers: tuple[int, ...]
    """The numbers that go into `text` if the first entity is number 1."""
    entities: int

    @classmethod
    def of(cls, entities: Mapping[str, str], first: str) -> "Fragment":
        """Collect the entity `first` and all that it refers to. The keys of `entities` are their old numbers."""
        found, numbers = [first], {first: 1}
        for key in found:  # The list grows as references are found.
            for reference in _REFERENCE.findall(entities[key]):
                if reference not in numbers:
                    found.append(reference)
                    numbers[reference] = len(found)
        text = "\n".join(f"#{key}={entities[key]};" for key in found)
        return cls(_REFERENCE.sub("#%s", text), tuple(numbers[key] for key in _REFERENCE.findall(text)), len(found))


class Entities:
    """The data section of a STEP file, with entities numbered in the order in which they are added."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._count = 0
        self._shared: dict[str, str] = {}

    def add(self, entity: str) -> str:
        """Append an entity and return the reference to it."""
        self._count += 1
        self.lines.append(f"#{self._count}={entity};")
        return f"#{self._count}"

    def shared(self, entity: str) -> str:
        """Return the reference to an entity that the file needs only once, and append it the first time."""
        if entity not in self._shared:
            self._shared[entity] = self.add(entity)
        return self._shared[entity]

    def paste(self, fragment: Fragment, name: str = "") -> str:
        """Append a fragment, give its first entity a name, and return the reference to that entity."""
        offset = self._count
        self._count += fragment.entities
        numerals = _numerals(self._count.bit_length())[offset : self._count + 1]
        text = fragment.text % itemgetter(*fragment.numbers)(numerals)
        self.lines.append(text.replace("''", name_string(name), 1) if name else text)
        return f"#{offset + 1}"


@cache
def _numerals(bits: int) -> list[str]:
    """Return the numbers of up to so many bits as text. Looking them up takes half the time of writing them."""
    return [str(number) for number in range(2**bits)]


@lru_cache(maxsize=4096)
def string(text: str) -> str:
    """Return a string literal in plain ASCII. In attributes, OCCT's reader garbles the escapes for other characters."""
    printable = re.sub(r"[^ -~]", " ", to_ascii(text))
    return "'" + printable.replace("\\", "\\\\").replace("'", "''") + "'"


def name_string(text: str) -> str:
    """Return a string literal that keeps every character, using STEP's escapes. Readers understand these in names."""
    return "'{}'".format(
        "".join(
            string(run)[1:-1] if run.isascii() else f"\\X2\\{run.encode('utf-16-be', 'replace').hex().upper()}\\X0\\"
            for run in re.split(r"([^\0-\x7f]+)", text)
        )
    )


@lru_cache(maxsize=4096)
def real(number: float) -> str:
    """Return a real literal, which must have a decimal point. The cache takes -0.0 for 0.0, so a zero has no sign."""
    mantissa, e, exponent = f"{number + 0.0:.12G}".partition("E")
    return f"{mantissa}{'' if '.' in mantissa else '.'}{e}{exponent}"
