"""Reads the numbers that users type, with a decimal point or a decimal comma."""

import re

from clutchcad.core.errors import InputError, one_of, quoted
from clutchcad.core.text import normalise

NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
ANY_NUMBER = r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)?"


def number(text: str) -> float:
    """Convert text that matches NUMBER or ANY_NUMBER, with a decimal point or a decimal comma."""
    return float(text.replace(",", "."))


def refuse_thousands(name: str, text: str, marks: str = ",") -> None:
    """Raise InputError if one of the `marks` in a number could separate thousands as well as decimals."""
    if found := re.fullmatch(rf"([-+]?[1-9][0-9]{{0,2}})[{marks}]([0-9]{{3}})", text):
        either = one_of((text.replace(",", ".") if "," in text else f"{float(text):g}", found[1] + found[2]))
        raise InputError(f"{name} {text} could be {either}; write the one that is meant")


def read_number(name: str, given: object, unit: str = "mm", least: float = 0, most: float = 1_000_000) -> float:
    """Read the option `name` from a number, or from text that may end with the unit. Raises InputError."""
    text = normalise(str(given)).replace("°", "deg").removesuffix(unit).strip()
    if not (re.fullmatch(ANY_NUMBER, text) and least <= (value := number(text)) <= most):
        allowed = f"from {least:.7g} to {most:.7g} {unit}".strip()
        raise InputError(f"{name} cannot be {quoted(given)}; give a number {allowed}")
    if abs(value) * 1000 <= most:
        refuse_thousands(name, text)
    return value
