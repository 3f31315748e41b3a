"""CAD models of electromagnetic clutches and brakes, from their order codes."""

from clutchcad.api import Part, check, part
from clutchcad.basis import Basis, Value
from clutchcad.batch.call import library
from clutchcad.batch.result import Failure, Library
from clutchcad.catalog.registry import codes
from clutchcad.errors import AssumedBodyWarning, ClutchcadError, InputError, KernelError, OutputError
from clutchcad.fit.check import Check
from clutchcad.fit.result import Finding, Fit
from clutchcad.parts.interface import Interface
from clutchcad.verdict import Verdict
from clutchcad.version import __version__

__all__ = [
    "AssumedBodyWarning",
    "Basis",
    "Check",
    "ClutchcadError",
    "Failure",
    "Finding",
    "Fit",
    "InputError",
    "Interface",
    "KernelError",
    "Library",
    "OutputError",
    "Part",
    "Value",
    "Verdict",
    "__version__",
    "check",
    "codes",
    "library",
    "part",
]
