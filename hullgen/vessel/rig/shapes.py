"""The shapes of a rig: its spars, its standing rigging and its working sails."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.geometry.blocks import mirrored, slab_block, spar_block
from hullgen.geometry.interior import Interior
from hullgen.vessel.pieces import Piece
from hullgen.vessel.rig.spars import Mast, Spars

SPAR_DENSITY = 0.55  # t/m^3, of solid pine
CLOTH = 0.004  # m: the thickness to which a sail is drawn
_ROUND = math.sqrt(math.pi / 3)  # makes a spar of twelve flats hold as much as the round one
_WIRE = 0.0007  # of the main mast's height
_SHEETED = math.radians(10)  # a jib that overlaps the mast is swung so far about its luff
_SOLID_PINE = f"solid pine of {1000 * SPAR_DENSITY:.0f} kg/m³, from its shape"


def rig_pieces(spars: Spars, interior: Interior, *, heels: list[float], rail: float, weighed: bool) -> list[Piece]:
    """Masts, booms, bowsprit, standing rigging and sails.

    Args:
        spars: where they stand.
        interior: the hull's deck.
        heels: the z of each mast's.
        rail: metres from the sheer to where the shrouds land.
        weighed: whether the spars have a mass. The rigging and the sails never have.
    """
    timber: dict[str, Any] = {"group": "Rig", "material": "varnish", "basis": _SOLID_PINE}
    timber["density"] = SPAR_DENSITY if weighed else None
    pieces = []
    for mast, heel in zip(spars.masts, heels, strict=True):
        pieces += [
            Piece(name=f"{mast.name} mast", item="Masts", blocks=(_mast(mast, heel),), **timber),
            Piece(name=f"{mast.name} boom", item="Booms", blocks=(_boom(mast),), **timber),
        ]
    if spars.bowsprit is not None:
        axis = np.linspace(spars.bowsprit[0], spars.bowsprit[1], 4)
        block = spar_block(axis, spars.bowsprit_diameter * _ROUND * np.array([0.95, 1, 0.85, 0.6]))
        pieces.append(Piece(name="Bowsprit", item="Bowsprit", blocks=(block,), **timber))
    return [*pieces, *_standing_rigging(spars, interior, rail), *_sails(spars)]


def _mast(mast: Mast, heel: float) -> Array:
    z = np.linspace(mast.base, mast.top, 9)
    z = np.r_[heel, z[z > heel + mast.nominal_diameter]]
    return spar_block(mast.axis(z), _ROUND * mast.diameter(z))


def _boom(mast: Mast) -> Array:
    gooseneck = mast.face(mast.tack - mast.boom_diameter / 2, -1)
    axis = gooseneck - np.outer([0, 0.5, 1], [mast.foot + mast.boom_diameter / 2, 0, 0])
    return spar_block(axis, _ROUND * mast.boom_diameter * np.array([0.85, 1, 0.8]))


def _jib_head(spars: Spars) -> Array:
    return spars.masts[0].face(spars.plan.sheer + spars.plan.foretriangle_height, 1)


def _standing_rigging(spars: Spars, interior: Interior, rail: float) -> list[Piece]:
    main, gauge = spars.masts[0], _WIRE * spars.masts[0].height
    stern, stem = interior.deck_ends

    def chainplate(x: float, height: float = rail) -> Array:
        x = float(np.clip(x, stern + 0.01 * (stem - stern), stem))
        return np.array([x, interior.deck_half_breadth(x), interior.sheer(x) + height])

    def piece(name: str, *runs: list[Array], diameter: float = gauge, material: str = "wire") -> Piece:
        """A run that leaves the centreplane stands on both sides."""
        blocks = []
        for run in runs:
            lengths = [spar_block(ends, diameter, facets=1) for ends in pairwise(run) if np.ptp(ends, axis=0).any()]
            blocks += lengths + [mirrored(each) for each in lengths if any(point[1] for point in run)]
        return Piece(name=name, item="Standing rigging", group="Rig", material=material, blocks=tuple(blocks))

    pieces = [piece("Forestay", [spars.jib_tack, _jib_head(spars)])]
    for mast in spars.masts:
        hounds, head = mast.axis(mast.base + mast.height * np.array([0.55, 0.98]))
        spreader = hounds + np.array([0, min(0.06 * mast.height, 0.6 * chainplate(mast.x)[1]), 0])
        lowers = [[hounds, chainplate(mast.x + way * mast.height)] for way in (0.02, -0.05)]
        pieces += [
            piece(f"{mast.name} shrouds", [head, spreader, chainplate(mast.x - 0.015 * mast.height)], *lowers),
            piece(f"{mast.name} spreaders", [hounds, spreader], diameter=5 * gauge, material="varnish"),
        ]
    aftmost = spars.masts[-1]
    if aftmost is not main:
        pieces.append(piece("Triatic stay", [main.axis(main.top), aftmost.axis(aftmost.top)]))
    pieces.append(piece("Backstays", [main.axis(main.top), chainplate(stern if aftmost is main else aftmost.x + 0.5)]))
    if spars.bowsprit is not None:
        heel, end = spars.bowsprit
        hull = interior.hull
        cutwater = hull.side.grid([1.0], np.linspace(0, 1, 60))[0]
        low = hull.draft + 0.25 * (interior.sheer(stem) - hull.draft)
        foot = np.array([np.interp(low, cutwater[:, 2], cutwater[:, 0]), 0, low])
        pieces += [piece("Bobstay", [end, foot]), piece("Bowsprit shrouds", [end, chainplate((heel[0] + stem) / 2, 0)])]
    return pieces


def _sails(spars: Spars) -> list[Piece]:
    corners = {}
    for mast in spars.masts:
        tack = mast.face(mast.tack, -1)
        name = "Mainsail" if mast.name == "Main" else mast.name
        corners[name] = (tack, tack - [mast.foot, 0, 0], mast.face(mast.tack + mast.hoist, -1))
    corners["Jib"] = _jib_corners(spars)
    return [
        Piece(name=name, item="Sails", group="Sails", material="sailcloth", blocks=(_cloth(*three),))
        for name, three in corners.items()
    ]


def _jib_corners(spars: Spars) -> tuple[Array, Array, Array]:
    """Tack, clew and head of a jib that is set on the whole forestay, and has the sail plan's area."""
    main, tack, head = spars.masts[0], spars.jib_tack, _jib_head(spars)
    luff = float(np.linalg.norm(head - tack))
    up = (head - tack) / luff
    aft = np.array([-up[2], 0, up[0]])
    perpendicular = 2 * spars.plan.sails["jib"].area / luff
    clew_z = max(tack[2] + 0.03 * luff, main.tack)
    on_luff = tack + up * (clew_z - tack[2] - perpendicular * aft[2]) / up[2]
    if (on_luff + perpendicular * aft)[0] < main.face(clew_z, 1)[0]:
        aft = math.cos(_SHEETED) * aft + [0, math.sin(_SHEETED), 0]
    return tack, on_luff + perpendicular * aft, head


def _cloth(tack: Array, clew: Array, head: Array) -> Array:
    """A thin block of the triangle's area. CAD needs a headboard, whose width is taken off the foot."""
    board = 0.008 * (clew - tack)
    sheet = np.array([[tack, clew - board], [head, head + board]])
    normal = np.cross(clew - tack, head - tack)
    half = normal * CLOTH / (2 * np.linalg.norm(normal))
    return slab_block(sheet - half, sheet + half)
