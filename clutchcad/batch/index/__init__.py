"""A library's index.html. It carries its own data, script and style, as a page from a file share may fetch nothing."""

import base64
import hashlib
import json
import re
from collections.abc import Callable, Iterable
from importlib.resources import files
from pathlib import Path
from string import Template

from clutchcad.batch.disk import digest, digest_of, place
from clutchcad.batch.index.listing import listing
from clutchcad.batch.manifest import Entry
from clutchcad.errors import OutputError
from clutchcad.exports.atomic import explained
from clutchcad.version import __version__

INDEX = "index.html"

_START = b"<!DOCTYPE html>\n<!-- clutchcad-index 1 "
"""The digest of all after this line follows, so that the page itself tells whether somebody has changed it."""
_SIGNED = re.compile(re.escape(_START) + rb"([0-9a-f]{64}) -->\n")


def write_index(root: Path, entries: Iterable[Entry], warn: Callable[[str], None]) -> None:
    """The parts matter more than their index, so what stands in its way is a warning."""
    try:
        place(root / INDEX, page(entries), _as_written(root / INDEX), warn)
    except OutputError as error:
        warn(f"The index was not written: {error}.")


def page(entries: Iterable[Entry]) -> bytes:
    template, style, script = (
        files(__name__).joinpath(f"page.{kind}").read_text("utf-8") for kind in ("html", "css", "js")
    )
    data = json.dumps(listing(entries), separators=(",", ":")).replace("<", r"\u003c")
    allowed = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    body = (
        Template(template)
        .substitute(style=style, script=script, allowed=allowed, data=data, version=__version__)
        .encode()
    )
    return b"%s%s -->\n%s" % (_START, digest(body).encode(), body)


def _as_written(path: Path) -> list[str] | None:
    """As `place` takes it: None for a page that is not ours, and no digest for one that was changed."""
    if digest_of(path) is None:
        return None
    with explained(path):
        content = path.read_bytes()
    if not _START.startswith(content[: len(_START)]):
        return None
    signed = _SIGNED.match(content)
    return [digest(content)] if signed and signed[1].decode() == digest(content[signed.end() :]) else []
