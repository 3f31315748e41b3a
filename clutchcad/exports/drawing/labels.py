"""The words of a dimension: its letter, its figure and tolerance class, and a sign for a basis that needs care."""

import re
from typing import NamedTuple

from clutchcad.core import Basis, Value, plain
from clutchcad.exports.drawing.marks import Layer
from clutchcad.model import Model

SIGNS = {Basis.ASSUMED: "*", Basis.CORRECTED: "†", Basis.USER: "‡"}
LEGEND = {
    Basis.ASSUMED: "assumed: our estimate, or a guess at what a printed figure means",
    Basis.CORRECTED: "a misprint in the catalogue, corrected",
    Basis.USER: "the user's own value, or one that follows from it",
}

_LETTER = re.compile(r"(?:input_|output_)?([a-z][0-9]*|sLu)")
_OTHER = re.compile(r"\{(\w+)\}")


class Label(NamedTuple):
    names: tuple[str, ...]
    """Of all the figures in it; the first is its own."""
    words: str
    form: str
    """With `<>` in place of its own figure, if that is a number."""
    layer: Layer

    @property
    def lettered(self) -> bool:
        return bool(_LETTER.fullmatch(self.names[0]))


def label(model: Model, name: str, before: str = "", after: str = "") -> Label:
    """Only the catalogue's letters are named. Their side is plain from the drawing, so `input_d1` is `d1`."""
    value, letter = model.dimensions[name], _LETTER.fullmatch(name)
    lead = f"{letter[1].replace('sLu', 'sLü')} = " if letter else ""
    form = f"{lead}{before}{_figure(value, '<>')}{after}"
    names = (name, *_OTHER.findall(form))
    form = _OTHER.sub(lambda other: _figure(model.dimensions[other[1]]), form)
    words = form.replace("<>", plain(value.value))
    assumed = any(model.dimensions[each].basis is Basis.ASSUMED for each in names)
    return Label(
        names, words, words if isinstance(value.value, str) else form, Layer.ASSUMED if assumed else Layer.DIMENSION
    )


def guessed(words: Label) -> Label:
    sign = f", place{SIGNS[Basis.ASSUMED]}"
    return words._replace(words=words.words + sign, form=words.form + sign, layer=Layer.ASSUMED)


def _figure(value: Value, instead: str = "") -> str:
    figure = (instead or plain(value.value)) + "°" * (value.unit == "deg")
    return f"{figure} {value.tolerance}".strip() + SIGNS.get(value.basis, "")
