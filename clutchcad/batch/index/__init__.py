"""A library's index.html. It carries its own data, script and style, as a page from a file share may fetch nothing."""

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
"""Digests of what the page was made from, and of all after this line. So it tells itself if it is stale or changed."""


def write_index(root: Path, entries: Mapping[str, ManifestEntry], warn: Callable[[str], None]) -> None:
    """From the manifest as it is saved. The parts matter more than their index, so what hinders it is a warning."""
    path, source = root / INDEX, digest(f"{generator()} {digest_of(root / JSON)}".encode())
    try:
        made_from, written = _found(path)
        if made_from != source:
            body = _page(entries[key] for key in sorted(entries))
            place(path, _START + f"{source} {digest(body)} -->\n".encode() + body, written, warn)
    except OutputError as error:
        warn(f"The index was not written: {error}.")


def _found(path: Path) -> tuple[str, list[str] | None]:
    """What an unchanged page of ours was made from; and what we wrote there, as `place` takes it."""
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
    return (
        Template(template)
        .substitute(style=style, script=script, allowed=allowed, data=data, version=__version__)
        .encode()
    )
