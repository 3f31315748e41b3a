"""CAD models of electromagnetic clutches and brakes, from their order codes."""

from clutchcad.api import Part, part
from clutchcad.basis import Basis, Value
from clutchcad.batch.call import library
from clutchcad.batch.result import Failure, Library
from clutchcad.catalog.registry import codes
from clutchcad.errors import AssumedBodyWarning, ClutchcadError, InputError, KernelError, OutputError
from clutchcad.parts.interface import Interface
from clutchcad.version import __version__

__all__ = [
    "AssumedBodyWarning",
    "Basis",
    "ClutchcadError",
    "Failure",
    "InputError",
    "Interface",
    "KernelError",
    "Library",
    "OutputError",
    "Part",
    "Value",
    "__version__",
    "codes",
    "library",
    "part",
]
