"""Get the STEP entities of one solid, by letting OCCT write a file and cutting them out of it."""

import io
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Writer

from clutchcad.core import KernelError
from clutchcad.exports.step_text import Fragment
from clutchcad.kernel import occt
from clutchcad.parts.shapes import Shape

_SETTINGS = {
    "xstep.cascade.unit": "MM",
    "write.step.unit": "MM",
    "write.step.schema": "AP214IS",  # The entities of a solid are the same in AP242.
    "write.step.assembly": "Off",
    "write.step.nonmanifold": "Off",
    "write.step.tessellated": "Off",
    "write.surfacecurve.mode": "Off",  # Readers recompute p-curves; without them a file is less than half the size.
    "read.step.constructivegeom.relationship": "OFF",  # A coordinate system is not a body.
}
_settings_lock = threading.Lock()


@lru_cache(maxsize=occt.CACHE_SIZE)
def solid_entities(shape: Shape) -> Fragment:
    """Build a shape recipe and return its STEP entities. The result is cached."""
    return entities_of(occt.solid(shape))


def entities_of(built: occt.Built) -> Fragment:
    """Return the entity of a solid and all that it refers to, numbered from 1 with the solid first."""
    solid, stream = occt.copy(built), io.BytesIO()
    with our_settings():
        writer = STEPControl_Writer()
        writer.Model().SetLocalLengthUnit(1.0)
        transferred = writer.Transfer(solid, STEPControl_AsIs) == IFSelect_RetDone
        if not transferred or writer.WriteStream(stream) != IFSelect_RetDone:
            raise KernelError("the CAD kernel could not write a solid as STEP")
    # The geometry holds no text, so all white space in it is layout.
    data = "".join(stream.getvalue().decode("ascii").partition("DATA;")[2].split())
    entities = dict(re.findall(r"#([0-9]+)=([^;]*);", data))
    found = [key for key, entity in entities.items() if entity.startswith(("MANIFOLD_SOLID_BREP(", "BREP_WITH_VOIDS("))]
    if len(found) != 1:
        raise KernelError("the CAD kernel did not write a solid as one STEP solid")
    return Fragment.of(entities, found[0])


@contextmanager
def our_settings() -> Iterator[None]:
    """Apply clutchcad's STEP settings and silence OCCT, then restore both.

    OCCT's settings are process-wide. The caller's must not affect our file, nor ours the caller's later files.
    """
    with _settings_lock:
        STEPControl_Controller.Init_s()
        before = {name: Interface_Static.CVal_s(name) for name in _SETTINGS}
        messenger = Message.DefaultMessenger_s()
        printers = list(messenger.Printers())
        try:
            for name, value in _SETTINGS.items():
                Interface_Static.SetCVal_s(name, value)
            for printer in printers:  # OCCT prints statistics and complaints on standard output.
                messenger.RemovePrinter(printer)
            yield
        finally:
            for name, value in before.items():
                Interface_Static.SetCVal_s(name, value)
            for printer in printers:
                messenger.AddPrinter(printer)
