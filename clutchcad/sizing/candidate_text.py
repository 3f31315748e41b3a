"""A candidate as rows of text, for the command line and for FreeCAD."""

import re

from clutchcad.sizing.selection import Candidate, Figures, amount

CRITERIA = ("Criterion", "Value", "Limit", "Margin", "Verdict", "Basis", "")
FIGURES = ("Quantity", "Value", "Basis", "Meaning")
_ALIKE = 4


class Notes:
    """Numbers the notes in the order in which they are met, each once."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}

    def marks(self, *notes: str) -> str:
        return " ".join(f"[{self._numbers.setdefault(note, len(self._numbers) + 1)}]" for note in notes if note)

    @property
    def lines(self) -> list[str]:
        return [f"[{number}] {note}" for note, number in self._numbers.items()]


def criteria(candidate: Candidate, notes: Notes) -> list[tuple[str, ...]]:
    """Return one row for each criterion, under the headings `CRITERIA`. Caveats become numbered `notes`."""
    governs = candidate.governs
    return [
        (
            each.words,
            *each.cells,
            each.verdict.value,
            each.basis.value if each.basis else "",
            " ".join(filter(None, ("governs" * (each is governs), notes.marks(each.caveat)))),
        )
        for each in candidate.criteria
    ]


def figures(values: Figures) -> list[tuple[str, ...]]:
    """Return one row for each computed value, under the headings `FIGURES`."""
    return [
        (_words(key), _shown(each.number, each.unit), each.basis.value, each.meaning)
        if each
        else (_words(key), "unknown", "", "The catalogue prints nothing for it")
        for key, each in values.items()
    ]


def remarks(candidate: Candidate) -> list[str]:
    """Return sentences on the candidate's cure, the next smaller size and the designs with the same ratings."""
    found = [candidate.cure]
    if smaller := candidate.next_smaller:
        found.append(f"The next smaller, {smaller.code}, {_outcome(smaller)}")
    if alike := candidate.alike:
        more = f" and {len(alike) - _ALIKE} more" if len(alike) > _ALIKE + 1 else ""
        found.append(f"Rated alike: {', '.join(alike[:_ALIKE] if more else alike)}{more}.")
    return list(filter(None, found))


def summary(candidate: Candidate) -> tuple[str, ...]:
    """Return the code, the torque, the verdict, the governing criterion with its margin, and the title."""
    governs = candidate.governs
    tightest = ", ".join(filter(None, (governs.words, governs.cells[2]))) if governs else ""
    return candidate.code, amount(candidate.torque_nm, "Nm"), candidate.verdict.value, tightest, candidate.title


def bulk(candidate: Candidate) -> tuple[str, str]:
    """Return the mass and the overall size."""
    mass = "mass unknown" if candidate.mass_kg is None else amount(candidate.mass_kg, "kg")
    return mass, f"{' x '.join(f'{each:.0f}' for each in candidate.size_mm)} mm"


def _words(key: str) -> str:
    return re.sub(r"_(?:nm|rpm|kgm2|w|kw|n|per_h)$", "", key).replace("_", " ")


def _outcome(candidate: Candidate) -> str:
    if not (failed := candidate.failures):
        return "suits too."
    sentences = f"fails on {'; '.join(map(str, failed))}.", *(each.caveat for each in failed), candidate.cure
    return " ".join(filter(None, dict.fromkeys(sentences)))


def _shown(number: float, unit: str) -> str:
    """Format a value. A ratio keeps all its printed digits."""
    return amount(number, unit) if unit or number > 100 else f"{number:.5g}"
