"""Reads the TOML files that users write, each of which begins with its format's version.

Their content is not validated with msgspec. Most values may be numbers or text ("12,5 mm"), the valid names depend on
the part, and an error has to name the heading and the nearest valid name.
"""

import os
import re
import tomllib
from typing import Any, Self

from clutchcad.core.errors import InputError, quoted
from clutchcad.core.user_files import decode, quoted_path, read_bytes

LARGEST_FILE = 1_000_000
"""The size limit in bytes. It is enough for some 200 whole templates of dimension files."""


class _Written(float):
    """A number whose `str` keeps its digits, so that `3.000` can be seen to be ambiguous."""

    text: str

    def __new__(cls, text: str) -> Self:
        number = super().__new__(cls, text)
        number.text = text if re.fullmatch(r"[0-9]+\.[0-9]{3}", text) else repr(float(text))
        return number

    def __str__(self) -> str:
        return self.text


def read_toml(path: str | os.PathLike[str], what: str, version: int, advice: str) -> dict[str, Any]:
    """Check a file's `version`, and return the rest of its content.

    `what` names the kind of file in messages. `advice` ends the message for a file that is not valid TOML.
    """
    name = quoted_path(path)
    text = decode(read_bytes(path, f"a {what}", LARGEST_FILE), name).text
    try:
        document = tomllib.loads(text, parse_float=_Written)
    except (ValueError, RecursionError) as error:
        at = re.search(r"line ([0-9]+)", str(error))
        line = text.split("\n")[int(at[1]) - 1] if at else text.rstrip().rpartition("\n")[2]
        if "overwrite" in str(error):
            advice = "This name is given twice under one heading; delete one, or add the heading that is missing"
        raise InputError(f"{name} is not TOML: {error}: {quoted(line.strip())}. {advice}") from None
    found = document.pop("version", None)
    if str(found) != str(version):
        newer = isinstance(found, int) and found > version
        hint = "a later clutchcad wrote it, so upgrade" if newer else f"begin it with the line `version = {version}`"
        raise InputError(f"{name} is not a {what} of version {version}; {hint}")
    return document
