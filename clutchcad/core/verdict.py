"""How an answer came out."""

from enum import StrEnum


class Verdict(StrEnum):
    """From best to worst."""

    PASS = "pass"
    UNVERIFIED = "unverified"
    """Nothing failed, but the answer rests on something that is assumed or not known."""
    FAIL = "fail"

    @property
    def badness(self) -> int:
        return list(Verdict).index(self)

    @property
    def exit_status(self) -> int:
        return {Verdict.PASS: 0, Verdict.FAIL: 1, Verdict.UNVERIFIED: 3}[self]
