"""Every interface is probed on the solid, at both detail levels: it must be where the data says."""

import pytest

import sweep
from measure import solids_of
from probes import CHECKS, Probe


@sweep.over(sweep.of_every_kind())
@pytest.mark.parametrize("detail", ["full", "envelope"])
def test_interfaces_are_where_the_solid_has_them(part, detail):
    probe, data = Probe(list(solids_of(part, detail).values())), part.info()["interfaces"]
    for name, interface in part.interfaces.items():
        print(name)  # Shown with a failure.
        probe.aim(interface)
        CHECKS[interface.kind](probe, interface, data[name])
