"""The type codes of the magnetic particle units, their controllers and NFF, and the IEC figures that NFF has."""

SIZES = ("01", "02", "04", "08", "16", "32")
CLUTCHES = [f"14.502.{size}.{design}2" for size in SIZES for design in "12"]
BRAKES = [f"14.512.{size}.{design}2" for size in SIZES for design in "123" if (size, design) != ("01", "3")]
CONTROLLERS = ["14.422.01.042", "14.422.02.230", "14.422.04.000"]
NFF = [f"NFF {version} {size}" for version in ("EE", "HE", "EH", "HH") for size in ("07", "09", "11", "14")]
CODES = ["14.501.03.11", *CLUTCHES, *BRAKES, *CONTROLLERS, *NFF]

# DIN 6885/1: up to this bore, the keyway's width and its depth t2 in the hub.
KEYWAYS = {10: (3, 1.4), 12: (4, 1.8), 17: (5, 2.3), 22: (6, 2.8), 30: (8, 3.3), 38: (10, 3.3), 44: (12, 3.3)}
KEYWAYS |= {50: (14, 3.8), 58: (16, 4.3), 65: (18, 4.4)}
TAP_DRILLS = {"M5": 4.2, "M6": 5, "M8": 6.8, "M10": 8.5}

# IEC 60072: the shaft's D and E; and of a flange P, N, M, S and T.
IEC = {
    63: {"shaft": (11, 23), "B5": (140, 95, 115, 10, 3), "B14": (90, 60, 75, "M5", 2.5)},
    71: {"shaft": (14, 30), "B5": (160, 110, 130, 10, 3.5), "B14": (105, 70, 85, "M6", 2.5)},
    80: {"shaft": (19, 40), "B5": (200, 130, 165, 12, 3.5), "B14": (120, 80, 100, "M6", 3)},
    90: {"shaft": (24, 50), "B5": (200, 130, 165, 12, 3.5), "B14": (140, 95, 115, "M8", 3)},
    100: {"shaft": (28, 60), "B5": (250, 180, 215, 15, 4), "B14": (160, 110, 130, "M8", 3.5)},
    112: {"shaft": (28, 60), "B5": (250, 180, 215, 15, 4), "B14": (160, 110, 130, "M8", 3.5)},
}


def hub_keyway(bore):
    """Its width, and the size from the bore's far side to its floor."""
    width, depth = next(keyway for largest, keyway in KEYWAYS.items() if bore <= largest)
    return width, round(bore + depth, 4)
