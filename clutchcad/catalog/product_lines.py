"""The product lines that the catalogue offers. To add one, import its `SERIES` here; nothing else refers to it."""

from clutchcad.families.nff.series import SERIES as NFF
from clutchcad.families.particle.series import SERIES as PARTICLE
from clutchcad.families.simplabloc.series import SERIES as SIMPLABLOC
from clutchcad.families.small.series import SERIES as SMALL
