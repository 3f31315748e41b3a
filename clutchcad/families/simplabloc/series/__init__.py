"""Lenze's Simplabloc: clutch-brake units, alone, with motors and with gearboxes, and their elements."""

from clutchcad.families.simplabloc.series.geared_units import Helical, Worm
from clutchcad.families.simplabloc.series.housed_units import HousedUnits
from clutchcad.families.simplabloc.series.loose_elements import Elements

SERIES = (
    Elements("14.137", "1.3", "backlash_free", bore="d1"),
    Elements("14.138", "1.4", "splined", bore="d"),
    HousedUnits("14.800", motor=False),
    HousedUnits("14.810", motor=True),
    Helical("14.852", "feet", motor=False),
    Helical("14.853", "flange", motor=False),
    Worm("14.855", "feet", motor=False),
    Worm("14.856", "flange", motor=False),
    Worm("14.857", "hollow", motor=False),
    Helical("14.862", "feet", motor=True),
    Helical("14.863", "flange", motor=True),
    Worm("14.865", "feet", motor=True),
    Worm("14.866", "flange", motor=True),
    Worm("14.867", "hollow", motor=True),
)
