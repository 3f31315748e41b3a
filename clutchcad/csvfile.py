"""Reads the CSV files that ship with the package: UTF-8, led by `# key: text` lines that say where they are from."""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path


@dataclass(frozen=True)
class CsvFile:
    about: dict[str, str]
    rows: tuple[dict[str, str], ...]


@cache
def read_csv(path: Path) -> CsvFile:
    lines = path.read_text(encoding="utf-8").splitlines()
    about: dict[str, str] = {}
    while lines[0].startswith("#"):
        key, _, text = lines.pop(0).removeprefix("# ").partition(": ")
        about[key] = f"{about[key]} {text}" if key in about else text
    header, *rows = csv.reader(lines)
    return CsvFile(about, tuple(dict(zip(header, row, strict=True)) for row in rows))
