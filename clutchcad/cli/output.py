"""Results go to standard output, messages to standard error. Text is never read as markup."""

import codecs
import io
import json
import sys
from collections.abc import Iterable, Sequence

from clutchcad.basis import Basis, plain
from clutchcad.catalog.order import Order
from clutchcad.catalog.text import to_ascii

_STYLES = {Basis.ASSUMED.value: "yellow", Basis.CORRECTED.value: "cyan"}


def prepare_streams() -> None:
    """Where the terminal's encoding lacks a sign, print a stand-in."""

    def stand_in(error: UnicodeError) -> tuple[str, int]:
        if not isinstance(error, UnicodeEncodeError):
            raise error
        return to_ascii(error.object[error.start : error.end]), error.end

    codecs.register_error("clutchcad", stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="clutchcad", line_buffering=True)  # So that a failed write is seen in time.


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def tell_defaults(order: Order) -> None:
    if order.defaulted:
        taken = ", ".join(f"{name}={plain(order.variants[name])}" for name in order.defaulted)
        tell(f"Not given, so the first printed choice was taken: {taken}")


def print_json(document: object) -> None:
    print(json.dumps(document, indent=2, allow_nan=False))


def print_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """On a terminal the last column wraps. In a pipe every row stays on one line, for grep, and Rich is not loaded."""
    if not sys.stdout.isatty():
        lines = [headers, *rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        for line in lines:
            print("  ".join(map(str.ljust, line, widths)).rstrip())
        return

    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=None, pad_edge=False, header_style="bold")
    for header in headers:
        table.add_column(header, no_wrap=header != headers[-1], overflow="fold")
    for row in rows:
        table.add_row(*(Text(cell, _STYLES.get(cell, "")) for cell in row))
    Console().print(table)
