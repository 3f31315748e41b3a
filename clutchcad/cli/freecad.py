"""The `clutchcad freecad` commands."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from clutchcad.cli.arguments import Catalogs
from clutchcad.cli.help import App
from clutchcad.core import InputError

app = App(no_args_is_help=True, help="Install or remove the FreeCAD add-on.")

Mod = Annotated[
    str | None,
    typer.Option(metavar="DIR", help="FreeCAD's Mod folder, if it is not in the usual place or in FREECAD_USER_HOME."),
]


@app.command()
def install(mod: Mod = None, catalog: Catalogs = None) -> None:
    """Install the add-on in FreeCAD, and make it use this Python and these catalogues.

    Run this again after updating clutchcad.
    """
    from clutchcad.addon import install as addon

    for folder in _folders(mod):
        done = "Installed" if addon.install(folder, catalog or ()) else "Recorded this Python for"
        print(f"{done} the add-on in {folder / addon.NAME}")
    print("Restart FreeCAD, and choose the workbench clutchcad.")


@app.command()
def uninstall(mod: Mod = None) -> None:
    """Remove the add-on. Documents keep their shapes."""
    from clutchcad.addon import install as addon

    for folder in _folders(mod):
        print(f"{'Removed' if addon.uninstall(folder) else 'There is no'} {folder / addon.NAME}")


def _folders(mod: str | None) -> list[Path]:
    from clutchcad.addon.install import mod_folders

    if mod == "":
        raise InputError(
            "--mod needs a folder; Mod is in the folder that FreeCAD.getUserAppDataDir() returns in FreeCAD's console"
        )
    return mod_folders(os.environ, sys.platform, Path.home()) if mod is None else [Path(mod)]
