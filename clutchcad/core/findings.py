"""What `fit` and `check` answer."""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from clutchcad.core.basis import plain, tidy
from clutchcad.core.verdict import Verdict


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    kind: str
    names: tuple[str, str]
    """The two things that were compared."""
    text: str
    data: Mapping[str, Any] = field(default_factory=dict)
    """The figures, with the unit in each key."""
    measure: tuple[str, ...] = ()
    """The assumed dimensions that it rests on."""

    @property
    def message(self) -> str:
        return f"{self.text} Assumed, so measure and set: {', '.join(self.measure)}." if self.measure else self.text

    def as_dict(self) -> dict[str, Any]:
        about = {"verdict": self.verdict.value, "kind": self.kind, "names": list(self.names), "message": self.message}
        return about | dict(self.data) | {"measure": list(self.measure)}


def worst(findings: Iterable[Finding]) -> Verdict:
    return max((each.verdict for each in findings), key=lambda each: each.badness, default=Verdict.PASS)


def judged(holds: bool, doubtful: object = ()) -> Verdict:
    """A guess can neither pass nor fail."""
    return Verdict.UNVERIFIED if doubtful else Verdict.PASS if holds else Verdict.FAIL


def reported(number: float, digits: int = 4) -> float:
    """A measured number for a report."""
    return tidy(round(float(number), digits))


def shown(number: float, digits: int = 3) -> str:
    return plain(reported(number, digits))


def printable(name: str) -> str:
    """Without what would steer a terminal, or is not allowed in XML."""
    return "".join(
        "?" if unicodedata.category(sign) in ("Cc", "Cs", "Cn") or sign in "\u202d\u202e" else sign for sign in name
    )


class Result:
    """It is true only if the verdict is `pass`."""

    findings: tuple[Finding, ...]

    @property
    def verdict(self) -> Verdict:
        return worst(self.findings)

    def __bool__(self) -> bool:
        return self.verdict is Verdict.PASS
