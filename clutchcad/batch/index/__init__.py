"""Write a library's index.html. Data, script and style are embedded, as a page on a file share may fetch nothing."""

import base64
import hashlib
import json
import re
from collections.abc import Callable, Iterable, Mapping
from importlib.resources import files
from pathlib import Path
from string import Template

from clutchcad.batch.disk import digest, digest_of, place
from clutchcad.batch.folder import JSON
from clutchcad.batch.index.page_data import listing
from clutchcad.batch.jobs import generator
from clutchcad.batch.manifest import ManifestEntry
from clutchcad.core import OutputError, __version__
from clutchcad.core.atomic_files import explained

INDEX = "index.html"

_START = b"<!DOCTYPE html>\n<!-- clutchcad-index 1 "
_SIGNED = re.compile(re.escape(_START) + rb"([0-9a-f]{64}) ([0-9a-f]{64}) -->\n")
"""The page's signature: digests of its sources and of all that follows. They show whether it is stale or edited."""


def write_index(root: Path, entries: Mapping[str, ManifestEntry], warn: Callable[[str], None]) -> None:
    """Write the index for the saved manifest, unless it is current.

    A failure is only a warning: the parts matter more.
    """
    path, source = root / INDEX, digest(f"{generator()} {digest_of(root / JSON)}".encode())
    try:
        made_from, written = _read_signature(path)
        if made_from != source:
            body = _page(entries[key] for key in sorted(entries))
            place(path, _START + f"{source} {digest(body)} -->\n".encode() + body, written, warn)
    except OutputError as error:
        warn(f"The index was not written: {error}.")


def _read_signature(path: Path) -> tuple[str, list[str] | None]:
    """Return the digest of the sources of an unchanged page of ours, and the argument `written` for `place`."""
    if (whole := digest_of(path)) is None:
        return "", None
    with explained(path):
        content = path.read_bytes()
    signed = _SIGNED.match(content)
    if signed and signed[2].decode() == digest(content[signed.end() :]):
        return signed[1].decode(), [whole]
    return "", [] if _START.startswith(content[: len(_START)].rstrip(b"\0")) else None


def _page(entries: Iterable[ManifestEntry]) -> bytes:
    template, style, script = (
        files(__name__).joinpath(f"page.{kind}").read_text("utf-8") for kind in ("html", "css", "js")
    )
    data = json.dumps(listing(entries), separators=(",", ":")).replace("<", r"\u003c")
    allowed = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    page = Template(template).substitute(style=style, script=script, allowed=allowed, data=data, version=__version__)
    return page.encode()
