import cadquery as cq
import pytest

import clutchcad
from catalogues import EXAMPLE
from designs import block
from serving import serving


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("server"), "--catalog", EXAMPLE) as running:
        yield running


@pytest.fixture(scope="session")
def machine(tmp_path_factory):
    """A brake on its counterparts. A guard with markup in its name cuts 2 mm into the hub, which is Ø24."""
    brake, path = clutchcad.part("14.110.05.101", armature_bore=12), tmp_path_factory.mktemp("machine") / "machine.step"
    whole = cq.Assembly(name="machine").add(brake.assembly()).add(brake.counterpart())
    whole.add(block((10, -40, 32), (60, 40, 37)), name="guard <img src=x onerror=alert(1)>").export(str(path))
    return path
