"""The syntax of a STEP file (ISO 10303-21): strings, reals and numbered entities."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from clutchcad.core import to_ascii

_REFERENCE = re.compile(r"#([0-9]+)")


class Fragment(NamedTuple):
    """Entities without strings that refer only to each other, cut up so that they are quickly numbered anew."""

    text: str
    """A line an entity, with `%d` for each number."""
    numbers: tuple[int, ...]
    """As if the first entity were number 1."""
    entities: int

    @classmethod
    def of(cls, entities: Mapping[str, str], first: str) -> "Fragment":
        """From entities by their old numbers: `first`, and all that it refers to."""
        found, numbers = [first], {first: 1}
        for key in found:  # Grows as references turn up.
            for reference in _REFERENCE.findall(entities[key]):
                if reference not in numbers:
                    found.append(reference)
                    numbers[reference] = len(found)
        text = "\n".join(f"#{key}={entities[key]};" for key in found)
        return cls(_REFERENCE.sub("#%d", text), tuple(numbers[key] for key in _REFERENCE.findall(text)), len(found))


class Entities:
    """The data section, numbered in the order of writing."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._count = 0

    def add(self, entity: str) -> str:
        """Append an entity and return the reference to it."""
        self._count += 1
        self.lines.append(f"#{self._count}={entity};")
        return f"#{self._count}"

    def paste(self, fragment: Fragment) -> str:
        """Append a fragment and return the reference to its first entity."""
        offset = self._count
        self._count += fragment.entities
        self.lines.append(fragment.text % tuple([number + offset for number in fragment.numbers]))
        return f"#{offset + 1}"


def string(text: str) -> str:
    """A string literal in plain ASCII: in attributes, OCCT's reader garbles the format's escapes for other signs."""
    printable = re.sub(r"[^ -~]", " ", to_ascii(text))
    return "'" + printable.replace("\\", "\\\\").replace("'", "''") + "'"


def name_string(text: str) -> str:
    """A string literal that keeps every sign, in the format's escapes. Readers do understand them in names."""
    return "'{}'".format(
        "".join(
            string(run)[1:-1] if run.isascii() else f"\\X2\\{run.encode('utf-16-be', 'replace').hex().upper()}\\X0\\"
            for run in re.split(r"([^\0-\x7f]+)", text)
        )
    )


def real(number: float) -> str:
    """A real literal, which must have a decimal point."""
    mantissa, e, exponent = f"{number:.12G}".partition("E")
    return f"{mantissa}{'' if '.' in mantissa else '.'}{e}{exponent}"
