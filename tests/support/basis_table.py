"""Generates the table of docs/reference/basis.md. Run as a script, it puts that into the page."""

import clutchcad
from clutchcad.catalog.parsing import all_orders
from clutchcad.catalog.registry import series_of
from folders import ROOT

PAGE = ROOT / "docs" / "reference" / "basis.md"
HEADER = "| Types | Basis | Dimensions | Ratings |\n"


def table():
    families = {}
    for code in clutchcad.codes():
        types, bases = families.setdefault(type(series_of(code)).geometry, ({}, {}))
        types[code.split()[0][:6]] = None
        orders = list(all_orders(code))
        for part in map(clutchcad.Part, {orders[0], orders[len(orders) // 2], orders[-1]}):
            model = part._model
            for column, values in enumerate((model.dimensions, model.entry.ratings)):
                for name, value in values.items():
                    if value:
                        bases.setdefault(value.basis, (set(), set()))[column].add(name.partition(".")[0])
    rows = []
    for types, bases in families.values():
        for n, basis in enumerate(basis for basis in clutchcad.Basis if basis in bases):
            names = (", ".join(sorted(column)) for column in bases[basis])
            rows.append(f"| {'' if n else '**' + ', '.join(types) + '**'} | `{basis}` | {' | '.join(names)} |\n")
    return HEADER + "| --- | --- | --- | --- |\n" + "".join(rows)


def page():
    return PAGE.read_text("utf-8").partition(HEADER)[0] + table()


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
