"""A block's lattice as a CAD solid of six B-spline faces."""

from itertools import pairwise, product
from typing import Any

import numpy as np
from scipy.interpolate import make_interp_spline

from exporters.models.step import MM, TOLERANCE, sewn, spline_face, spline_surface
from hullgen.constants import Array
from hullgen.geometry.blocks import sheet_triangles, volume_and_centre
from hullgen.geometry.surface import Surface

_CORNER = np.radians(40)  # a lattice that turns by more has a knuckle there
_KINK = np.radians(6)  # as has one that turns by this, and far more than on either side
_UNEVEN = 4.0  # the ratio of two neighbouring steps beyond which a spline through them would swing wide
_FEW = 6  # points along an axis
_DECIMALS = 6  # of a metre; more would only lengthen the file
_SHORTEST_EDGE = 1e-5  # m


def block_surfaces(block: Array) -> list[Surface]:
    """Six faces through a block's points, which share their edges: the low and the high one of each axis in turn.

    The u and v of each are the next two axes, and the axes are right-handed, so the high faces point outward.
    """
    poles, knots = (block if _is_right_handed(block) else block[::-1]), []
    stations = [_stations(np.moveaxis(poles, axis, 0)) for axis in range(3)]
    for axis, (parameters, breaks) in enumerate(stations):
        along, axis_knots = _interpolate(np.moveaxis(poles, axis, 0), parameters, breaks)
        poles = np.moveaxis(along, 0, axis)
        knots.append(axis_knots)
    poles = poles.round(_DECIMALS)
    return [
        Surface(poles.transpose(axis, (axis + 1) % 3, (axis + 2) % 3, 3)[end], knots[axis - 2], knots[axis - 1])
        for axis in range(3)
        for end in (0, -1)
    ]


def _is_right_handed(block: Array) -> bool:
    turned = [block.transpose(axis, (axis + 1) % 3, (axis + 2) % 3, 3) for axis in range(3)]
    sheets = [sheet for each in turned for sheet in (each[0].swapaxes(0, 1), each[-1])]
    return volume_and_centre(np.concatenate([sheet_triangles(sheet) for sheet in sheets]))[0] > 0


def _stations(lattice: Array) -> tuple[Array, list[int]]:
    """A parameter from 0 to 1 for each sheet along the first axis, and the numbers of those at ends and knuckles."""
    if len(lattice) <= 3:  # too few to tell a curve from a knuckle
        return np.linspace(0, 1, len(lattice)), list(range(len(lattice)))
    chords = np.diff(lattice.reshape(len(lattice), -1, 3), axis=0)
    lengths = np.linalg.norm(chords, axis=2)
    edges = np.diff(lattice[:, [0, 0, -1, -1], [0, -1, 0, -1]], axis=0)  # a spar's inner lines are uneven
    steps = np.linalg.norm(edges, axis=2).mean(axis=1).clip(1e-4 * lengths.max())
    products = lengths[1:] * lengths[:-1]
    cosines = np.divide(
        (chords[1:] * chords[:-1]).sum(axis=2), products, out=np.ones_like(products), where=products > 0
    )
    turns = np.arccos(cosines.clip(-1, 1))
    beside = np.pad(turns, ((1, 1), (0, 0)))
    sharp = (turns > _CORNER) | ((turns > _KINK) & (turns > 3 * np.maximum(beside[2:], beside[:-2])))
    uneven = np.abs(np.diff(np.log(steps))) > np.log(_UNEVEN)
    is_taper = len(lattice) <= _FEW and turns.max() < _KINK  # as along a spar, where a spline would bulge
    inner = np.flatnonzero(sharp.any(axis=1) | uneven | is_taper) + 1
    return np.r_[0, np.cumsum(steps) / steps.sum()].round(7), [0, *inner.tolist(), len(lattice) - 1]


def _interpolate(lattice: Array, parameters: Array, breaks: list[int]) -> tuple[Array, Array]:
    """The poles and knots of splines through a lattice along its first axis, smooth between the breaks."""
    degree = min(3, int(np.diff(breaks).max()))
    if degree == 1:
        return lattice, np.r_[0, parameters, 1]
    poles, knots = [lattice[:1]], [np.zeros(degree + 1)]
    for start, end in pairwise(breaks):
        places = parameters[start : end + 1]
        run = make_interp_spline(places, lattice[start : end + 1], k=min(degree, end - start))
        if run.k < degree:  # too short a run for the degree that all must share
            places = np.linspace(places[0], places[-1], degree + 1)
            run = make_interp_spline(places, run(places), k=degree)
        poles.append(run.c[1:])
        knots.append(run.t[degree + 1 : -1])
    return np.concatenate(poles), np.concatenate([*knots, [1.0]])


def block_solid(block: Array) -> Any:
    """A block as a TopoDS_Solid in millimetres, or None if it makes none."""
    surfaces = block_surfaces(block)
    rims = (rim for face in surfaces for rim in (face.poles[0], face.poles[-1], face.poles[:, 0], face.poles[:, -1]))
    if all(np.abs(rim[0] - rim[-1]).max() > _SHORTEST_EDGE for rim in rims):
        return _joined(surfaces)
    # An edge has shrunk to a point, or a face to a line. Sewing copes with that, at several times the cost.
    return sewn([spline_face(face) for face in surfaces if _has_area(face)])


def _has_area(face: Surface) -> bool:
    return all(np.ptp(face.poles, axis=axis).max() > _SHORTEST_EDGE for axis in (0, 1))


def _joined(surfaces: list[Surface]) -> Any:
    """The solid of a block's six faces, whose twelve edges and eight corners are known and need no search."""
    from OCP.BRep import BRep_Builder
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeVertex
    from OCP.Geom2d import Geom2d_Line
    from OCP.gp import gp_Dir2d, gp_Pnt, gp_Pnt2d
    from OCP.TopoDS import TopoDS_Face, TopoDS_Shell, TopoDS_Solid, TopoDS_Wire

    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    corners: dict[tuple[int, ...], Any] = {
        (i, j, k): BRepBuilderAPI_MakeVertex(gp_Pnt(*surfaces[i].poles[-j, -k] * MM)).Vertex()
        for i, j, k in product((0, 1), repeat=3)
    }
    edges: dict[Any, Any] = {}
    for (axis, end), surface in zip(product(range(3), (0, 1)), surfaces, strict=True):
        spline, face, wire = spline_surface(surface), TopoDS_Face(), TopoDS_Wire()
        builder.MakeFace(face, spline, TOLERANCE)
        builder.MakeWire(wire)
        # Anticlockwise in u and v: where each side starts, how it runs, and whether the way round runs against it.
        for u, v, du, dv, against in ((0, 0, 1, 0, 0), (1, 0, 0, 1, 0), (0, 1, 1, 0, 1), (0, 0, 0, 1, 1)):
            ends = tuple((place * 2)[3 - axis : 6 - axis] for place in ((end, u, v), (end, u + du, v + dv)))
            if ends not in edges:
                curve = spline.VIso(v) if du else spline.UIso(u)
                edges[ends] = BRepBuilderAPI_MakeEdge(curve, corners[ends[0]], corners[ends[1]], 0.0, 1.0).Edge()
            builder.UpdateEdge(edges[ends], Geom2d_Line(gp_Pnt2d(u, v), gp_Dir2d(du, dv)), face, TOLERANCE)
            builder.Add(wire, edges[ends].Reversed() if against else edges[ends])
        builder.Add(face, wire)
        builder.Add(shell, face if end else face.Reversed())
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return solid
