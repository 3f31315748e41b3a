"""Figures typed from the magneta (2004) and Kendrion catalogues and DIN 6885/1, not read from the package's tables."""

from itertools import product
from typing import NamedTuple


def by_size(sizes, **rows):
    return {size: {name: row[n] for name, row in rows.items()} for n, size in enumerate(sizes.split())}


FLANGED = by_size(
    "02 03 04 05",
    b=(16, 19, 22.3, 23.5),
    c=(1.5, 2, 2, 2),
    d2=(39, 45, 54, 65),
    d3=(11, 13, 19, 26),
    d5=(33.5, 38, 47, 58),
    s=(3.4, 3.4, 3.4, 3.4),
    f=(4, 4.5, 5.5, 5.5),
    i=(20.35, 23.55, 28.4, 29.7),
    k=(26.35, 31.55, 37.4, 38.7),
    l1=(14, 17, 19.3, 20.5),
    g=("M3", "M3", "M3", "M3"),
)
SHAFT_MOUNTED = by_size(
    "01 02 03 04 05",
    b=(15.7, 15.7, 18.7, 22, 23.2),
    b1=(22, 22.5, 26, 31, 34),
    c1=(1, 1.5, 1.5, 1.5, 1.5),
    d14=(14, 16, 18, 25, 32),
    f=(None, 4, 4.5, 5.5, 5.5),
    f2=(2.7, 2.5, 2.5, 3, 4.5),
    g=(None, "M3", "M3", "M3", "M4"),
    g1=("M3", "M3", "M3", "M4", "M5"),
    i=(None, 26.85, 30.55, 37.1, 40.2),
    k=(None, 32.85, 38.55, 46.1, 49.2),
    u=(13.8, 18, 20, 23, 28),
    v=(14.5, 21, 23, 26, 31),
    x=(8, 8, 8, 8, 8),
    y=(3.5, 3.5, 3.5, 3.5, 3.5),
)
ARMATURE = by_size(
    "01 02 03 04 05",
    d1=(24.5, 31, 34, 43, 54),
    d6=(17.5, 19.5, 23, 30, 38),
    d7=(10, 12.5, 15, 21, 29),
    w=(2.1, 2.25, 2.4, 2.95, 3),
    n=(0.8, 0.8, 1.2, 1.6, 1.6),
    gap=(0.1, 0.1, 0.15, 0.15, 0.2),
    holes=(2, 2, 3, 3, 3),
    s1=(4.5, 5, 6, 6.5, 6.5),
    s2=(2.1, 2.1, 2.6, 3.1, 3.1),
    s3=(3.7, 3.7, 4.5, 5, 5),
    J3=(0.050e-5, 0.140e-5, 0.213e-5, 0.666e-5, 1.657e-5),
    J1=(None, 0.176e-5, 0.277e-5, 0.883e-5, 2.218e-5),
    mass3=(0.005, 0.009, 0.011, 0.023, 0.033),
    mass1=(None, 0.015, 0.026, 0.037, 0.056),
)
HUB = by_size("02 03 04 05", d4=(28, 32, 40, 50), d8=(13, 15, 17, 24), l=(8, 10, 12, 12), m=(3.5, 4, 5, 5))
BRAKE_BODY = {
    "kendrion": {"02": 31, "03": 34, "04": 43.5, "05": 54.5},
    "2004": {"02": 31, "03": 34, "04": 43, "05": 54},
}
_BOTH = {"c": (2, 2), "d3": (43.5, 54.5), "g": ("M4", "M5"), "u": (30.75, 35.75), "v": (36, 41)}
_BOTH |= {"x": (13, 13), "y": (5.5, 5.5)}
COMBINATION = {
    "kendrion": by_size("04 05", bores=((8,), (10, 12)), k1=(45.7, 46.5), k2=(84, 86), gap=(0.15, 0.2), **_BOTH),
    "2004": by_size("04 05", bores=((10,), (10, 12)), k1=(42.95, 44.5), k2=(80.4, 84), gap=(0.2, 0.2), **_BOTH),
}
ROTOR_BORES = {"01": (5, 6), "02": (5, 6), "03": (5, 6), "04": (6, 8, 10), "05": (10, 12, 15)}
HUB_BORES = {"02": (5, 6, 8), "03": (5, 6, 8), "04": (6, 8, 10), "05": (10, 12, 15)}

# Bore: keyway width, and the size from the bore's far side to the keyway's floor. Ø6 is our assumption.
KEYWAYS = {5: None, 6: (2, 7), 8: (2, 9), 10: (3, 11.4), 12: (4, 13.8), 15: (5, 17.3)}
TAP_DRILLS = {"M3": 2.5, "M4": 3.3, "M5": 4.2}

CODES = sorted(
    [f"14.100.{size}.{design}" for size in FLANGED for design in (111, 113, 301, 303)]
    + [f"14.110.{size}.{design}" for size in FLANGED for design in (101, 103)]
    + ["14.100.01.303", "14.200.04.111", "14.200.05.111"]
)


class Case(NamedTuple):
    code: str
    variants: dict

    @property
    def size(self):
        return self.code.split(".")[2]

    def __str__(self):
        return "-".join([self.code, *map(str, self.variants.values())])


def _cases():
    for code, edition in product(CODES, ("kendrion", "2004")):
        _, kind, size, design = code.split(".")
        choices = {"edition": [edition]}
        if kind == "200":
            choices["bore"] = COMBINATION[edition][size]["bores"]
        if kind == "100":
            choices["rotor_bore"] = ROTOR_BORES[size]
        if kind != "200" and design.endswith("1"):
            choices["armature_bore"] = HUB_BORES[size]
        for values in product(*choices.values()):
            yield Case(code, dict(zip(choices, values, strict=True)))


CASES = list(_cases())
