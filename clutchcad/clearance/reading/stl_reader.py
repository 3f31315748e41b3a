"""Reads binary and text STL. The format has no unit, and each connected set of triangles is one body."""

import io
import re

import numpy as np
from trimesh.exchange.stl import load_stl_ascii, load_stl_binary

from clutchcad.clearance.body import MeshBody
from clutchcad.clearance.reading import NamedBody
from clutchcad.clearance.triangles import Floats, Triangles, groups, members
from clutchcad.core import InputError

_HEADER, _TRIANGLE = 84, 50


def read(raw: bytes, name: str, scale: float) -> list[NamedBody]:
    points = _points(raw, name) * scale
    if not np.isfinite(points).all():
        raise InputError(f"{name} is damaged: some of its coordinates are not numbers; export it again")
    mesh = Triangles.welded(points, np.arange(len(points)).reshape(-1, 3), digits=5)
    mesh = mesh.part((mesh.faces != np.roll(mesh.faces, 1, axis=1)).all(axis=1))
    if not mesh.areas.any():
        return []
    if mesh.manifold is not None and mesh.manifold.volume() > 0:
        shells = [Triangles.of_manifold(each) for each in mesh.manifold.decompose()]  # A void stays with its body.
    else:
        links = np.concatenate([mesh.faces[:, :2], mesh.faces[:, 1:]])
        shells = [mesh.part(each) for each in members(groups(len(mesh.vertices), links)[mesh.faces[:, 0]])]
    closed = sorted(
        (_right_way_out(each) for each in shells if each.manifold), key=lambda each: each.vertices.min(axis=0).tolist()
    )
    loose = [each.corners.reshape(-1, 3) for each in shells if not each.manifold and each.areas.any()]
    if loose:
        rest = np.concatenate(loose)
        closed.append(Triangles.welded(rest, np.arange(len(rest)).reshape(-1, 3), digits=5))
    return [NamedBody("", MeshBody(each)) for each in closed]


def _right_way_out(mesh: Triangles) -> Triangles:
    return mesh if mesh.manifold.volume() > 0 else Triangles(mesh.vertices, mesh.faces[:, ::-1])


def _points(raw: bytes, name: str) -> Floats:
    """Return three points for each triangle.

    The file's size tells binary from text, since a binary header may also begin with `solid`.
    """
    count = int.from_bytes(raw[_HEADER - 4 : _HEADER], "little")
    size = _HEADER + _TRIANGLE * count
    if size <= len(raw) < size + _TRIANGLE:
        found = [load_stl_binary(io.BytesIO(raw[:size]))] if count else []
        return _joined(found)
    text = raw.removeprefix(b"\xef\xbb\xbf").strip(b"\0\x1a \t\r\n").lower()
    if b"\0" in text[:1000] or not text.startswith(b"solid"):
        raise InputError(
            f"{name} is not an STL file, or is cut short: its size is not that of the triangles it announces"
        )
    marks = re.findall(rb"(?m)^\s*(end)?solid", text)
    if not marks[-1] or marks != [b"", b"end"] * (len(marks) // 2):
        raise InputError(f"{name} is cut short: it does not end with endsolid; export or copy it again")
    facets = re.sub(rb"(?m)^\s*(?:end)?solid.*", b"", text)  # A name may hold any word, in any encoding.
    try:
        points = _joined([load_stl_ascii(io.BytesIO(b"solid\n" + facets + b"\nendsolid"))] if facets.strip() else [])
    except (ValueError, KeyError):
        points = None
    if points is None or not len(points) == 3 * facets.count(b"endfacet") == facets.count(b"vertex"):
        raise InputError(f"{name} is damaged: not every facet has three vertices of three numbers; export it again")
    return points


def _joined(found: list[dict[str, object]]) -> Floats:
    return np.concatenate([np.zeros((0, 3)), *(np.asarray(each["vertices"], dtype=float) for each in found)])
