"""Coils for another voltage than the printed one. The makers wind them on request, and the catalogues rate none."""

import re
from dataclasses import replace

from clutchcad.core import Basis, plain, tidy
from clutchcad.model.order import Choice, Entry, Order

_OF_THE_COIL = re.compile(r"(brake_)?(?:coil_.*|.*_time_ms|max_voltage_v)")
"""The ratings that depend on the winding. The group marks those of a unit's brake."""


def voltages_in(choice: Choice) -> tuple[float, ...]:
    """Return one voltage, or those of the clutch and the brake from a choice such as `24/96`."""
    return tuple(map(float, str(choice).split("/")))


def voltage_text(choice: Choice) -> str:
    return " / ".join(f"{plain(each)} V" for each in voltages_in(choice))


def for_coils(entry: Entry, order: Order) -> tuple[Entry, tuple[str, ...]]:
    """Return the entry without the ratings that do not hold for the order's voltage, and a warning if it is special."""
    printed, choice = entry.ratings.get("voltage_v"), order.variants.get("voltage")
    if printed is None or choice is None or choice == printed.value:
        return entry, ()
    clutch, brake = voltages_in(choice)[0], voltages_in(choice)[-1]
    for_both = "brake_coil_power_w" not in entry.ratings  # Then a figure without `brake_` holds for both coils.
    special = {"brake_": brake != printed.value, None: clutch != printed.value or for_both}
    ratings = {
        key: None if (found := _OF_THE_COIL.fullmatch(key)) and special[found[1]] else value
        for key, value in entry.ratings.items()
    }
    ordered = replace(printed, basis=Basis.USER, source="", printed="", notes=())
    if clutch != printed.value:
        ratings["voltage_v"] = replace(ordered, value=tidy(clutch))
    if clutch != brake:
        ratings["brake_voltage_v"] = replace(ordered, value=tidy(brake), meaning="Voltage of the brake's coil")
    given = f"{plain(clutch)} V for the clutch and {plain(brake)} V for the brake" if clutch != brake else None
    warning = (
        f"The catalogue rates only coils for {plain(printed.value)} V. Ask the maker whether it supplies "
        f"{given or voltage_text(choice)}. Such a coil's power, current and operating times are unknown; the "
        f"dimensions and the torque are those for {plain(printed.value)} V."
    )
    return replace(entry, ratings=ratings), (warning,)
