"""The second transcription of Simplabloc by size, with its misprints mended and its lost figures filled in."""

import printed_simplabloc as p

TAP_DRILLS = {"M4": 3.3, "M5": 4.2, "M6": 5, "M8": 6.8, "M10": 8.5, "M12": 10.2, "M16": 14, "M20": 17.5}
CENTRE_THREADS = {11: "M4", 14: "M5", 19: "M6", 24: "M8", 28: "M10", 38: "M12"}
# DIN 6885/1 by diameter: width, height, t1, t2.
KEYS = {
    diameter: key
    for diameters, key in {
        (8,): (2, 2, 1.2, 1),
        (10,): (3, 3, 1.8, 1.4),
        (11, 12): (4, 4, 2.5, 1.8),
        (14, 15, 17): (5, 5, 3, 2.3),
        (19, 20, 22): (6, 6, 3.5, 2.8),
        (24, 25, 28, 30): (8, 7, 4, 3.3),
        (35, 38): (10, 8, 5, 3.3),
        (40,): (12, 8, 5, 3.3),
        (48, 50): (14, 9, 5.5, 3.8),
        (55,): (16, 10, 6, 4.3),
        (60,): (18, 11, 7, 4.4),
        (70,): (20, 12, 7.5, 4.9),
    }.items()
    for diameter in diameters
}

OUTPUTS = ("10", "11", "12", "13", "20", "21", "22", "23")
WITH_FEET, WITH_FLANGE = ("11", "13", "22", "23"), ("12", "13", "21", "23")
CODES = sorted(
    [
        f"14.{kind}.{size}.{output}.{digit}"
        for kind, digits in ((800, "12346789"), (810, "3489"))
        for size in p.UNIT_SIZES
        for output in OUTPUTS
        for digit in digits
        if not (output in WITH_FEET and digit in "38")
    ]
    + [f"14.{kind}.{pair}.1" for kind in (852, 853, 862, 863) for pair in p.HELICAL_PAIRS]
    + [f"14.{kind}.{pair}.1" for kind in (855, 856, 857, 865, 866, 867) for pair in p.WORM_PAIRS]
    + [f"14.{kind}.{size}.1.{digit}" for kind, digit in ((137, 3), (138, 4)) for size in p.UNIT_SIZES]
)


def column(table, heading, headings=p.UNIT_SIZES):
    return {symbol: cells[headings.index(heading)] for symbol, cells in table.items()}


def row(cells, key, choice):
    """Of each cell with several figures, the one that stands beside this choice."""
    place = cells[key].index(choice)
    return {
        symbol: cell[place] if isinstance(cell, tuple) and len(cell) == len(cells[key]) else cell
        for symbol, cell in cells.items()
    }


def unit(name, size):
    """A table of 14.800."""
    cells, free = column(getattr(p, name), size), column(p.FREE_FREE, size)
    if name == "B14_FREE":
        short, long = free["i1"]
        return (
            cells
            | {key: free[key] for key in ("h", "i1", "l1")}
            | {"k4": (cells["k4"][0], cells["k4"][0] + long - short)}
        )
    if name == "B5_HOLLOW":
        return cells | {"l5": column(p.B14_HOLLOW, size)["l5"], "s3": column(p.B5_FREE, size)["s3"]}
    if name == "B14_HOLLOW":
        return cells | {"b4": column(p.B14_FREE, size)["b4"], "m": {"12": 13, "16": 24}.get(size, cells["m"])}
    return cells


def helical(name, pair):
    """The heights are those of the table with motor."""
    heights = column(p.HELICAL_MOTOR, pair, p.HELICAL_PAIRS)
    return column(getattr(p, name), pair, p.HELICAL_PAIRS) | {key: heights[key] for key in ("h", "h1", "p")}
