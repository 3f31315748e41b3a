"""From a duty to ranked type codes, by the catalogues' own methods. No CAD kernel."""

from collections.abc import Callable, Mapping
from importlib import import_module

from clutchcad.core import InputError, one_of, quoted
from clutchcad.sizing.duty import Duty, Form
from clutchcad.sizing.selection import Selection

METHODS = {
    "cycle": "cycle",
    "unwind": "winding",
    "rewind": "winding",
    "slip": "slip",
    "gearbox": "gearbox",
    "shaft-load": "shaft_load",
}
"""The module that has each one in its `FORMS`."""


def form_of(method: object) -> Form:
    if (name := str(method).casefold().replace("_", "-")) not in METHODS:
        raise InputError(f"there is no method {quoted(method)}; choose {one_of(METHODS)}")
    form: Form = import_module(f"{__name__}.{METHODS[name]}").FORMS[name]
    return form


def select(method: object, given: Mapping[str, object], spell: Callable[[str], str] = str) -> Selection:
    """`spell` gives a value's name as the user knows it, for the messages."""
    form = form_of(method)
    return form.run(Duty(form, given, spell))
