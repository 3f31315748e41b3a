"""CAD models of electromagnetic clutches and brakes, from their order codes."""

from typing import TYPE_CHECKING

from clutchcad.api import Part, check, part, select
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

if TYPE_CHECKING:
    from clutchcad.sizing.result import Candidate, Criterion, Selection
else:

    def __getattr__(name: str) -> type:
        """So that only `select` pays for importing its results."""
        if name not in ("Candidate", "Criterion", "Selection"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from clutchcad.sizing import result

        return getattr(result, name)


__all__ = [
    "AssumedBodyWarning",
    "Basis",
    "Candidate",
    "Check",
    "ClutchcadError",
    "Criterion",
    "Failure",
    "Finding",
    "Fit",
    "InputError",
    "Interface",
    "KernelError",
    "Library",
    "OutputError",
    "Part",
    "Selection",
    "Value",
    "Verdict",
    "__version__",
    "check",
    "codes",
    "library",
    "part",
    "select",
]
