"""The result of `fit`."""

from dataclasses import dataclass
from typing import Any

from clutchcad.core import Finding, Result


@dataclass(frozen=True)
class Fit(Result):
    order_line: str
    findings: tuple[Finding, ...]
    """Every comparison, those that pass too."""
    alternatives: tuple[str, ...] = ()
    """After a failure, the order lines of the nearest catalogue parts with which nothing would fail."""
    notes: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """As `clutchcad fit --json` prints it."""
        return {
            "verdict": self.verdict.value,
            "order_line": self.order_line,
            "findings": [each.as_dict() for each in self.findings],
            "alternatives": list(self.alternatives),
            "notes": list(self.notes),
        }
