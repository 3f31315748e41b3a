"""Numbers as users type them into options."""

from decimal import Decimal

import pytest

from clutchcad import InputError
from clutchcad.core.numbers import read_number


@pytest.mark.parametrize("given", [2.5, "2.5", "2,5", " 2,5 mm", "2.5MM", "+25e-1", Decimal("2.5")])
def test_spellings(given):
    assert read_number("gap", given) == 2.5


@pytest.mark.parametrize("given", [True, None, "", "nan", float("inf"), -1, 101, "2 cm", "1.2.3", [2]])
def test_a_refusal_names_the_option_and_its_range(given):
    with pytest.raises(InputError, match=r"gap cannot be .*; give a number from 0 to 100 mm"):
        read_number("gap", given, most=100)


def test_a_comma_is_ambiguous_only_if_both_readings_are_in_range():
    assert read_number("gap", "1,500", most=100) == 1.5
    with pytest.raises(InputError, match=r"could be 1\.500 or 1500"):
        read_number("gap", "1,500")
