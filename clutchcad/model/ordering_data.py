"""Ordering data: what an order gives besides its variants, and the model does not show."""

from collections.abc import Iterator

from clutchcad.model.order import Order

MOUNTING_POSITION, MOTOR, SENSOR, IDENT = "mounting_position", "motor", "temperature_sensor", "ident_no"
RATED = "rated"
"""Ratings that the line states and the catalogue does not print, so that they cannot be checked."""
KEYS = (MOUNTING_POSITION, MOTOR, SENSOR, IDENT, RATED)
"""In the sequence of the order line."""

FOOT_POSITIONS, FLANGE_POSITIONS = "b[3678]|v[56]", "b5|b14|v1|v3|v1[89]"
"""The patterns of the mounting positions of IEC 60034-7."""


def fields_of(order: Order) -> list[str]:
    """Return the ordering data as fields of an order line."""
    return [f"{key.replace('_', ' ')} {text}" for key, text in order.ordering]


def warnings_about_ordering(order: Order) -> Iterator[str]:
    if order.ordering:
        yield f"Kept as ordering data, which the model does not show: {'; '.join(fields_of(order))}."
    if "." in dict(order.ordering).get(MOUNTING_POSITION, "") and "terminal_box" in order.defaulted:
        yield (
            "The mounting position's last digit places the terminal box, but the key to it is lost. The model has the "
            f"box on the {order.variants['terminal_box']}; set terminal_box if yours is elsewhere."
        )
