"""The add-on's errors and warnings."""

import FreeCAD as App


class ClutchcadError(Exception):
    """A failure that the user can fix. The message names the cause and the remedy."""


class NoGenerator(ClutchcadError):
    """No Python that runs clutchcad was found."""


def warn(text: str) -> None:
    """Print a warning in FreeCAD's Report view."""
    App.Console.PrintWarning(f"clutchcad: {text}\n")
