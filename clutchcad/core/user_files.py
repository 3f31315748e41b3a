"""Reads the files that users save, however their editor or spreadsheet encodes them."""

import codecs
import errno
import os
import re
from pathlib import Path
from typing import NamedTuple

from clutchcad.core.errors import InputError, quoted

_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",  # This must come first, because it begins with the mark of UTF-16 LE.
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}


class DecodedText(NamedTuple):
    text: str
    """The text, with `\\n` for every line ending and plain spaces for no-break spaces."""
    legacy_encoding: bool
    """Whether the file was not valid Unicode, and was read as Windows-1252."""


def quoted_path(path: str | os.PathLike[str]) -> str:
    """Quote a path for a message. A long one loses its middle, since its end names the file."""
    text = os.fsdecode(path)
    return quoted(text if len(text) <= 200 else f"{text[:60]}...{text[-137:]}", 200)


def is_in_use(path: str | os.PathLike[str], error: Exception) -> bool:
    """Return whether the error may mean that another program has the file open.

    Windows reports that as "Access denied", and a network share on other systems as that or as "busy".
    """
    refused = isinstance(error, PermissionError) or getattr(error, "errno", None) in (errno.EBUSY, errno.ETXTBSY)
    return refused and os.path.isfile(path)  # noqa: PTH113 (Path.is_file raises in a folder that may not be read.)


def read_bytes(path: str | os.PathLike[str], what: str, limit: int) -> bytes:
    """Read a file of at most `limit` bytes, or raise InputError. `what` names the kind of file, as in "a plan"."""
    try:
        with Path(path).open("rb") as file:
            raw = file.read(limit + 1)
    except (OSError, ValueError) as error:
        advice = "; if it is open in another program, close it there" if is_in_use(path, error) else ""
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {quoted_path(path)}: {reason}{advice}") from None
    if len(raw) > limit:
        raise InputError(f"{quoted_path(path)} is larger than {what} may be, {limit} bytes")
    return raw


def decode(raw: bytes, name: str) -> DecodedText:
    """Decode UTF-8, UTF-16, UTF-32 or Windows-1252. Raises InputError, with the file's `name`, for binary data."""
    try:
        text, legacy = raw.decode(_encoding(raw)), False
    except UnicodeDecodeError:  # Decode line by line, since another editor may have added some of the lines.
        text, legacy = "".join(map(utf8_or_windows, raw.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True))), True
    if "\0" in text:
        raise InputError(f"{name} is not text that can be read; save it as UTF-8")
    return DecodedText(re.sub(r"\r\n?", "\n", text).replace("\N{NO-BREAK SPACE}", " "), legacy)


def utf8_or_windows(raw: bytes) -> str:
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")


def _encoding(raw: bytes) -> str:
    if marked := next((encoding for mark, encoding in _BOMS.items() if raw.startswith(mark)), ""):
        return marked
    # UTF-16 without a mark: in Latin script, nearly every other byte is zero.
    first, second = (raw[start:200:2] for start in (0, 1))
    if b"\0" not in first and second.count(0) > len(second) / 2:
        return "utf-16-le"
    if b"\0" not in second and first.count(0) > len(first) / 2:
        return "utf-16-be"
    return "utf-8"
