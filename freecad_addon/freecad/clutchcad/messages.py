"""The add-on's errors and warnings, and their translation."""

import FreeCAD as App


class ClutchcadError(Exception):
    """A failure that the user can fix. The message names the cause and the remedy."""


class NoGenerator(ClutchcadError):
    """No Python that runs clutchcad was found."""


def warn(text: str) -> None:
    """Print a warning in FreeCAD's Report view."""
    App.Console.PrintWarning(f"clutchcad: {text}\n")


def tr(text: str, *values: object) -> str:
    """Return a text in FreeCAD's language, with the values in place of `{0}`, `{1}` and so on."""
    if App.GuiUp:
        from PySide import QtCore

        text = QtCore.QCoreApplication.translate("clutchcad", text)
    return text.format(*values)


def tip(text: str) -> str:
    """Mark a property's tooltip for translation. Documents store it in English, and FreeCAD translates it."""
    return text
