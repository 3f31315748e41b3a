"""Loads the CAD kernel, with a message that helps if it cannot be."""

import re
from importlib import import_module

from clutchcad.errors import KernelError

_PACKAGES = {
    "libGL.so.1": ("libgl1", "mesa-libGL"),
    "libX11.so.6": ("libx11-6", "libX11"),
    "libexpat.so.1": ("libexpat1", "expat"),
}


def load_kernel() -> None:
    """Call this before importing a module that imports OCP or cadquery."""
    try:
        import_module("OCP")
    except ImportError as error:
        library = re.search("|".join(map(re.escape, _PACKAGES)), str(error))
        if library is None:
            raise KernelError(f"the CAD kernel does not load ({error}); reinstall it: pip install cadquery") from error
        debian, fedora = _PACKAGES[library[0]]
        raise KernelError(
            f"the CAD kernel needs the system library {library[0]}. Install it with `sudo apt-get install {debian}` "
            f"(Debian, Ubuntu) or `sudo dnf install {fedora}` (Fedora, RHEL)"
        ) from error
