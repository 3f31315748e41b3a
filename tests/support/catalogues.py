"""Catalogue files for the tests: the example, and changed copies of it."""

from folders import ROOT

EXAMPLE = ROOT / "examples" / "catalog" / "brakes.toml"
TOML, TABLE = (EXAMPLE.with_suffix(each).read_text("utf-8") for each in (".toml", ".csv"))


def written(folder, toml=TOML, table=TABLE):
    for ending, content in ((".csv", table), (".toml", toml)):
        (folder / f"brakes{ending}").write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / "brakes.toml"


def changed(text, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new, 1)
    return text
