"""How the user is told."""

import FreeCAD as App


class ClutchcadError(Exception):
    """A failure that the user can mend. The message names the cause and what to do."""


class NoGenerator(ClutchcadError):
    """There is no Python that runs clutchcad."""


def warn(text: str) -> None:
    App.Console.PrintWarning(f"clutchcad: {text}\n")
