"""Sizing: ranks the type codes for a duty by the catalogues' methods. No CAD kernel."""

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
"""For each method, the module whose `FORMS` defines it."""


def form_of(method: object) -> Form:
    """Return the form of a method, or raise InputError if there is no such method."""
    if (name := str(method).casefold().replace("_", "-")) not in METHODS:
        raise InputError(f"there is no method {quoted(method)}; choose {one_of(METHODS)}")
    form: Form = import_module(f"{__name__}.{METHODS[name]}").FORMS[name]
    return form


def select(method: object, given: Mapping[str, object], spell: Callable[[str], str] = str) -> Selection:
    """Rank the units for the `given` duty. `spell` gives a field's name as the user writes it, for the messages."""
    form = form_of(method)
    return form.run(Duty(form, given, spell))
