"""The syntax of a STEP file (ISO 10303-21): strings, reals and numbered entities."""

import re

from clutchcad.catalog.text import to_ascii

REFERENCE = re.compile(r"#([0-9]+)")

Fragment = tuple[str, ...]
"""Entities without strings that refer only to each other, as if numbered from 1."""


class Entities:
    """The data section, numbered in the order of writing."""

    def __init__(self) -> None:
        self._entities: list[str] = []

    def add(self, entity: str) -> str:
        """Append an entity and return the reference to it."""
        self._entities.append(entity)
        return f"#{len(self._entities)}"

    def paste(self, fragment: Fragment) -> str:
        """Append a fragment and return the reference to its first entity."""
        offset = len(self._entities)
        self._entities += (REFERENCE.sub(lambda match: f"#{int(match[1]) + offset}", entity) for entity in fragment)
        return f"#{offset + 1}"

    def lines(self) -> list[str]:
        return [f"#{number}={entity};" for number, entity in enumerate(self._entities, 1)]


def string(text: str) -> str:
    """A string literal in plain ASCII: in attributes, OCCT's reader garbles the format's escapes for other signs."""
    printable = re.sub(r"[^ -~]", " ", to_ascii(text))
    return "'" + printable.replace("\\", "\\\\").replace("'", "''") + "'"


def real(number: float) -> str:
    """A real literal, which must have a decimal point."""
    mantissa, e, exponent = f"{number:.12G}".partition("E")
    return f"{mantissa}{'' if '.' in mantissa else '.'}{e}{exponent}"
