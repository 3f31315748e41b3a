"""Printing for the commands. Results go to standard output and messages to standard error, never as Rich markup."""

import codecs
import io
import json
import os
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence

import typer

from clutchcad.core import Basis, plain, to_ascii
from clutchcad.model import Order

_GUTTER = "  "
_NARROWEST = 20
_STANDARD_WIDTH = 80
_COLOURS = {Basis.ASSUMED.value: "yellow", Basis.CORRECTED.value: "cyan"}


def prepare_streams() -> None:
    """Write UTF-8 to pipes and files on Windows too, and substitute ASCII for characters that an encoding lacks."""

    def substitute(error: UnicodeError) -> tuple[str, int]:
        if not isinstance(error, UnicodeEncodeError):
            raise error
        return to_ascii(error.object[error.start : error.end]), error.end

    codecs.register_error("clutchcad", substitute)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = "utf-8" if sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING") else None
            # With line buffering, a failed write is seen in time.
            stream.reconfigure(encoding=encoding, errors="clutchcad", line_buffering=True)


def tell(message: str) -> None:
    """Print a message to standard error."""
    print(message, file=sys.stderr)


def tell_defaults(order: Order) -> None:
    """Tell the user which variants were not given, and the defaults that they took."""
    if order.defaulted:
        taken = ", ".join(f"{name}={plain(order.variants[name])}" for name in order.defaulted)
        tell(f"Not given, so the first printed choice was taken: {taken}")


def print_json(document: object) -> None:
    """Print JSON as ASCII, which is valid UTF-8 and also survives a shell that decodes it with another code page."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    print(json.dumps(document, indent=2, allow_nan=False))


def print_wrapped(*paragraphs: str) -> None:
    """Print paragraphs wrapped to the terminal's width. In a pipe, each stays on one line."""
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
    for paragraph in paragraphs:
        print(_filled(paragraph, width))


def paragraph_lines(*paragraphs: str) -> int:
    """Return how many lines `print_wrapped` takes on a terminal of 80 columns."""
    return sum(_filled(each, _STANDARD_WIDTH).count("\n") + 1 for each in paragraphs)


def table_lines(lines: Sequence[Sequence[str]]) -> int:
    """Return how many lines `print_table` takes on a terminal of 80 columns."""
    room = max(_STANDARD_WIDTH - sum(_widths(lines)), _NARROWEST)
    return sum(len(textwrap.wrap(line[-1], room)) or 1 for line in lines)


def _filled(paragraph: str, width: int) -> str:
    return textwrap.fill(paragraph, width, subsequent_indent="    ", break_on_hyphens=False)


def _widths(lines: Sequence[Sequence[str]]) -> list[int]:
    return [max(map(len, column)) + len(_GUTTER) for column in zip(*lines, strict=True)][:-1]


def print_table(headers: Sequence[str], rows: Iterable[Sequence[str]], *, headed: bool = True) -> None:
    """Print a table. On a terminal the last column wraps; in a pipe every row stays on one line, for grep.

    Unless it is `headed`, the first line is a row like the others.
    Rich's tables would take longer to lay out the whole catalogue than all the rest of `list` takes.
    """
    lines = [headers, *rows]
    widths = _widths(lines)
    terminal = sys.stdout.isatty()
    room = max(shutil.get_terminal_size().columns - sum(widths), _NARROWEST) if terminal else sys.maxsize
    coloured = terminal and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    shown = []
    for line in lines:
        *cells, last = line
        start = "".join(
            typer.style(cell.ljust(width), fg=_COLOURS[cell]) if coloured and cell in _COLOURS else cell.ljust(width)
            for cell, width in zip(cells, widths, strict=True)
        )
        wrapped = textwrap.wrap(last, room) if len(last) > room else [last]
        shown.append((start + ("\n" + " " * sum(widths)).join(wrapped)).rstrip())
    print(typer.style(shown[0], bold=True) if coloured and headed else shown[0], *shown[1:], sep="\n")
