"""A shaded picture of a part."""

import io
from collections.abc import Sequence

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from PIL.PngImagePlugin import PngInfo

from clutchcad.exports import raster
from clutchcad.exports.attributes import bodies_of
from clutchcad.exports.drawing.facets import facets_of
from clutchcad.exports.options import Options
from clutchcad.model import Detail, Model
from clutchcad.model.documents import BodySet
from clutchcad.parts.component import Component

_EYE = (1.0, 0.6, 0.9)
_CAPTIONED_FROM = 600
"""The least width, in pixels, of a picture with a caption. A smaller one is shown beside its description."""


def render(model: Model, options: Options) -> bytes:
    return render_bodies(bodies_of(model, options.detail), options)


def render_bodies(bodies: BodySet, options: Options) -> bytes:
    image, name = _picture(bodies.components, options.picture), bodies.name
    if image.width >= _CAPTIONED_FROM:
        caption = ", ".join((name, *bodies.marks))
        ImageDraw.Draw(image).text((10, image.height - 8), caption, "#444", ImageFont.load_default(16), "ls")
    about = PngInfo()
    for key, text in (("Title", name), ("Description", str(bodies.attributes["title"])), ("Software", "clutchcad")):
        about.add_text(key, text)
    stream = io.BytesIO()
    image.save(stream, "PNG", pnginfo=about)
    return stream.getvalue()


def shaded(model: Model, detail: Detail, size: tuple[int, int]) -> Image.Image:
    """Return a shaded picture of the model, without a caption."""
    return _picture(model.components(detail), size)


def _picture(components: Sequence[Component], size: tuple[int, int]) -> Image.Image:
    meshes = ((facets_of(each.shape), each.colour) for each in components)
    bodies = [raster.Shaded(mesh.points[mesh.triangles], colour.value, closed=True) for mesh, colour in meshes]
    points = np.concatenate([each.corners.reshape(-1, 3) for each in bodies])
    return raster.picture(bodies, raster.Camera.showing(points, np.array(_EYE), np.array((0, 1, 0)), size))
