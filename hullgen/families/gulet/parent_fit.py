"""Fit one fair cubic net to a parent's offsets and outline, in units of LWL with z from the design waterline."""

import numpy as np
from scipy.spatial import cKDTree

from hullgen.constants import Array
from hullgen.families.gulet.outline import STERN_OVERHANG, Outline
from hullgen.families.gulet.parents import Parent
from hullgen.geometry.edges import left_normals, round_the_profile, square_corners
from hullgen.geometry.fitting import Floor, NetFit, bending_matrix
from hullgen.geometry.polylines import at_shares
from hullgen.geometry.surface import Surface, greville, uniform_knots

COLUMNS, ROWS = 18, 8
ROUND_ROWS = 3  # the top rows of a spoon stern cross the centreline square; below them it keeps a V for the sternpost

# Where the net's lower corners stand on the profile. A net with four sides has no point to wrinkle at.
_FOREFOOT_X, _HEEL_X, _TRANSOM_X = 0.86, 0.12, -0.03

# Weights are beside an offset's 1. The stiffness spends one to two thirds of the 0.0006 LWL that a fit may stray.
_STIFFNESS, _FIRM, _EXACT = 3e-3, 3.0, 10.0
_ROUNDS, _LOOSE_ROUNDS = 22, 4


def fit_parent(parent: Parent, *, transom: bool = False) -> Surface:
    """Every parent starts from the same layout, so like poles stand for like places and the nets can be blended."""
    outline = Outline(parent)
    start = surface = _starting_net(outline, transom)
    # Third derivatives: the net may curve freely, but pays for every change of curvature.
    bending = bending_matrix(surface, 3)
    fixed = np.zeros(surface.poles.shape, dtype=bool)
    fixed[:, 0, 1] = fixed[-1, :, 1] = fixed[-1, -1] = fixed[0, -1, ::2] = True
    fixed[(0, 0) if transom else (0, slice(None), 1)] = True
    bounds = _Bounds(transom)
    for round_ in range(_ROUNDS):
        fit = NetFit(surface)
        fit.pass_through(parent.offsets)
        fit.penalise(bending, _STIFFNESS * max(1, 8 / 2**round_) * np.array([0.4, 1, 1]))
        fit.stay_near(surface.poles, 0.02 if round_ < _ROUNDS - 10 else 0.08)  # damps sliding along the surface
        fit.stay_near(start.poles, [0.004, 0, 0])
        _follow_outline(fit, outline, transom)
        _shape_ends(fit, start.poles, transom)
        if round_ >= _LOOSE_ROUNDS:
            bounds.hold(fit)
        surface = fit.solve(fixed)
    poles = square_corners(surface.poles, transom=transom)
    if not transom:
        poles[1, -ROUND_ROWS:, ::2] = poles[0, -ROUND_ROWS:, ::2]
    poles[:, -1, 2] = outline.sheer(poles[:, -1, 0])[0]
    return surface.with_poles(poles)


def _starting_net(outline: Outline, transom: bool) -> Surface:
    """A Coons patch within the outline, with elliptic sections."""
    u, v = greville(uniform_knots(COLUMNS)), greville(uniform_knots(ROWS))
    profile = outline.profile
    heel, forefoot = np.searchsorted(profile[:, 0], [_TRANSOM_X if transom else _HEEL_X, _FOREFOOT_X])
    keel, stem = at_shares(profile[heel : forefoot + 1], u), at_shares(profile[forefoot:], v)
    stern = at_shares(profile[[heel, 0]] if transom else profile[heel::-1], v)
    x = np.interp(u if transom else u**1.35, [0, 1], [-STERN_OVERHANG, outline.stem_head[0]])
    sheer = np.column_stack([x, outline.sheer(x)[0]])
    ruled = keel[:, None] + v[:, None] * (sheer - keel)[:, None]
    side_view = ruled + (1 - u)[:, None, None] * (stern - ruled[0]) + u[:, None, None] * (stem - ruled[-1])
    plan = np.sin(np.pi * (0.15 + 0.85 * u if transom else u)).round(12) ** 0.6
    return Surface.uniform(np.insert(side_view, 1, np.outer(plan, np.sin(np.pi / 2 * v)) * outline.parent.beam / 2, 2))


def _profile_parameters(count: int, transom: bool) -> tuple[Array, Array]:
    """(u, v) round the profile, with `count` steps on each end and three times as many on the keel."""
    u, v = np.meshgrid(np.linspace(0, 1, 3 * count), np.linspace(0, 1, count), indexing="ij")
    return round_the_profile(u, transom=transom), round_the_profile(v, transom=transom)


def _follow_outline(fit: NetFit, outline: Outline, transom: bool) -> None:
    surface = fit.surface
    # Poles on a convex sheer make a convex curve.
    x = surface.poles[:, -1, 0]
    height, slope = outline.sheer(x)
    fit.project(fit.poles[:, -1], np.column_stack([-slope, 0 * x, 1 + 0 * x]), height - slope * x, _EXACT)

    profile = np.insert(at_shares(outline.profile, np.linspace(0, 1, 4000)), 1, 0, axis=1)
    u, v = _profile_parameters(20, transom)
    points = surface.at(u, v)
    nearest = cKDTree(profile).query(points)[1]
    normals = left_normals(np.gradient(profile, axis=0)[nearest])
    # Under water the offsets know better than the outline; above it the outline is all there is.
    weights = np.interp(points[:, 2], [-0.04, -0.01], [0.4, 1.5])
    fit.project(fit.influence(u, v), normals, (normals * profile[nearest]).sum(axis=1), weights)

    u, v = _profile_parameters(300, transom)
    points = surface.at(u, v)
    wet = np.flatnonzero(points[:, 2] < 0)
    marks = [wet[0], wet[-1], points[:, 2].argmin()]
    normals = np.vstack([left_normals(np.gradient(points, axis=0)[marks[:2]]), [0, 0, 1]])
    fit.project(fit.influence(u[marks], v[marks]), normals, [0, normals[1, 0], -outline.parent.draft], _FIRM)


def _sags(fit: NetFit, transom: bool) -> tuple[Array, Array, Array]:
    """For each inner pole of the profile: the influence and direction that measure how far it stands outside its
    neighbours' chord, and what that would be at unit curvature."""
    points, picks = (round_the_profile(net, transom=transom) for net in (fit.surface.poles, fit.poles))
    legs = np.linalg.norm(np.diff(points, axis=0), axis=1)[:, None]
    chord = (picks[:-2] * legs[1:] + picks[2:] * legs[:-1]) / (legs[1:] + legs[:-1])
    return chord - picks[1:-1], left_normals(points[2:] - points[:-2]), (legs[1:] * legs[:-1])[:, 0] / 2


def _corners(transom: bool) -> list[int]:
    """Where the net's corners stand among `_sags`."""
    return [-ROWS + 1] if transom else [-ROWS + 1, ROWS - 2]


def _shape_ends(fit: NetFit, start: Array, transom: bool) -> None:
    influence, normals, _ = _sags(fit, transom)
    fit.project(influence[_corners(transom)], normals[_corners(transom)], 0, _EXACT)
    # A jump in the profile's curvature at a corner would be a jump in deadrise, and a hook in the lines that end there.
    for u, normal in zip(([1], [0]), normals[_corners(transom)], strict=False):
        keel, up = (
            fit.influence(u, [0], 2 * du, 2 * dv) / (fit.surface.at(u, [0], du, dv) ** 2).sum()
            for du, dv in ((1, 0), (0, 1))
        )
        fit.project(keel - up, normal, 0, _FIRM / np.linalg.norm(keel - up))
    # Poles that slid along the profile would crowd a corner into a cusp.
    picks, places = (round_the_profile(net, transom=transom) for net in (fit.poles, start))
    tangents = np.gradient(places, axis=0)
    tangents /= np.linalg.norm(tangents, axis=1, keepdims=True)
    fit.project(picks, tangents, (tangents * places).sum(axis=1), 0.08)
    if transom:
        normal = left_normals(start[0, -1] - start[0, 0])
        fit.project(fit.poles[0], normal, normal @ start[0, 0], _EXACT)
    else:
        for axis in ([1, 0, 0], [0, 0, 1]):
            fit.project(fit.poles[1, -ROUND_ROWS:] - fit.poles[0, -ROUND_ROWS:], axis, 0, _EXACT)


class _Bounds:
    """Where a gulet must be convex. Hollows are left to the entry, the flare and the garboard, where the parents have
    them. The same places on every parent keep the blends fair too, and the floors leave a margin for
    Lackenby's shift."""

    def __init__(self, transom: bool) -> None:
        self.transom = transom
        girth = np.linspace(0.05, 0.997, 20) ** 1.4
        self.u, self.v = (grid.ravel() for grid in np.meshgrid(np.linspace(0.006, 0.994, 52), girth))
        along = np.concatenate([np.linspace(0.25, 0.9, 14), np.linspace(0.92, 0.995, 8)])
        self.garboard_u, self.garboard_v = (
            grid.ravel() for grid in np.meshgrid(along, [0.01, 0.03, 0.06, 0.1, 0.15, 0.2])
        )
        self.garboard, self.deadrise = Floor(0.6), Floor(2.0)
        self.sections = [Floor(0.4) for _ in range(4)]
        self.profile, self.stem_angle = Floor(3.0), Floor(1.0)

    def hold(self, fit: NetFit) -> None:
        x, _, z = fit.surface.at(self.u, self.v).T
        run = np.interp(x, [0.1, 0.3], [0.4, 0.08])
        rules = [
            ((0, 0, 1), (x < 0.68) | ((z > 0.07) & (x < 0.85)), run),
            ((0, 1, 0), (x < 0.8) | (z < -0.02), np.where((z > 0) & (x > 0.7), 0.02, run - 0.02)),
            ((0, 1, 1), x < 0.75, 0.1),
            ((1, 0, 0), (x < 0.15) | ((x < 0.7) & (self.v > 0.5)), 0.3),
        ]
        for bound, (plane, where, floor) in zip(self.sections, rules, strict=True):
            bound.hold(fit, *fit.curvature(self.u, self.v, plane), np.where(where, floor, -np.inf))

        # No bulge at the garboard: a section leaves the keel straight, hollow, or on a radius of at least LWL/5.
        influence, inward = fit.curvature(self.garboard_u, self.garboard_v, (1, 0, 0))
        self.garboard.hold(fit, influence, -inward, -5.0)

        # The profile is convex up to one free pole near the waterline; above it the stem is straight or a clipper's.
        influence, normals, unit_sag = _sags(fit, self.transom)
        x = round_the_profile(fit.surface.poles, transom=self.transom)[1:-1, 0]
        floors = np.interp(x, [0.1, 0.25, 0.65, 0.85], [0.8, 0.15, 0.15, 0.7]) * unit_sag
        floors[-2:] = 0.15 * unit_sag[-2], 0
        floors[[*_corners(self.transom), -3]] = -np.inf
        normals[-2:] *= -1
        self.profile.hold(fit, influence, normals, floors)
        self._hold_deadrise(fit)
        # Left alone, the fullest bows close like a scow's. This keeps the half-angle at the stem under 55 degrees.
        self.stem_angle.hold(fit, fit.poles[-1, 1:] - fit.poles[-2, 1:], np.tile([1, 0.7, 0], (ROWS - 1, 1)), 0)

    def _hold_deadrise(self, fit: NetFit) -> None:
        """The bottom rises from the centreline everywhere, so that no full stern tucks up into a tunnel."""
        net, picks, stern = fit.surface.poles, fit.poles, slice(0, 0) if self.transom else slice(1, -ROUND_ROWS)
        influence = np.concatenate([picks[1, stern] - picks[0, stern], picks[:8, 1] - picks[:8, 0]])
        tangents = np.concatenate([-np.gradient(net[0], axis=0)[stern], np.gradient(net[:, 0], axis=0)[:8]])
        floors = np.zeros(len(influence))
        floors[-8] = 0 if self.transom else -np.inf  # a spoon's corner has no breadth to rise over
        self.deadrise.hold(fit, influence, left_normals(tangents) - [0, 0.1, 0], floors)
