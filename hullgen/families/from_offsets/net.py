"""The control net that passes nearest to a table's points: linear least squares with a penalty on bending."""

from itertools import pairwise

import numpy as np
from scipy.linalg import solve

from hullgen.constants import Array
from hullgen.families.from_offsets.guide import LOWER_EDGES, Guide, coordinates
from hullgen.geometry.surface import Surface, basis, greville

MOST_SPANS = 18  # along the length
GIRTH_SPANS = 9
CORRECTIONS = 4
GUIDE_WEIGHT = 2.0  # the whole guide counts as this many of the table's points
BENDING_WEIGHT = 2e-4  # beside that of all the table's points together
STIFFER = (3, 10, 30, 100, 300, 1000)  # times that
ROUNDED = 30.0  # degrees: a lesser turn from keel to stem is no corner
SLACK = 1.4  # times the RMS miss of the limpest fit


def fit_net(guide: Guide) -> Surface:
    """Fit the guide, then draw the surface along its normals to the table's own points."""
    knots_u, knots_v = _knots_u(guide), _knots_v(guide)
    along, across = basis(knots_u, guide.u), basis(knots_v, guide.v)
    shape = (along.shape[1], across.shape[1], 3)
    count = len(guide.u) * len(guide.v)
    gram = np.kron(along.T @ along, across.T @ across) / count
    pull = np.einsum("ui,vj,uvk->ijk", along, across, guide.grid, optimize=True).reshape(-1, 3) / count
    lengthwise = np.kron(_bending(knots_u), np.eye(shape[1]))
    bending = lengthwise + np.kron(np.eye(shape[0]), _bending(knots_v))
    bending *= BENDING_WEIGHT / len(gram)
    ruling = np.kron(np.eye(shape[0]), _ruling(knots_v, guide))
    points = coordinates(guide.used)
    low, high = _bounds(guide, shape)
    poles = _solve(np.kron(gram + bending + ruling, np.eye(3)), pull.ravel(), low, high)
    side = Surface(poles.reshape(shape), knots_u, knots_v)
    weight = GUIDE_WEIGHT / len(points)
    stiffness = np.kron(weight * gram + bending + ruling + _rounding(side.poles), np.eye(3))
    planes, offsets = _transom_planes(guide, shape)
    stiffness += planes.T @ planes
    anchor = weight * pull.ravel() + planes.T @ offsets
    for _ in range(CORRECTIONS):
        u, v, directions, places = _feet(side, guide, points)
        weights = (basis(knots_u, u)[:, :, None] * basis(knots_v, v)[:, None]).reshape(len(u), -1)
        rows = (weights[:, :, None] * directions[:, None]).reshape(len(u), -1)
        targets = (places * directions).sum(axis=1)
        matrix = stiffness + rows.T @ rows / len(points)
        right = anchor + rows.T @ targets / len(points)
        poles = _solve(matrix, right, low, high)
        side = side.with_poles(poles.reshape(shape))
    # A table's scatter shows as ripples. Take the stiffest battens that miss the points by little more:
    # up the stem and stern, then fore and aft.
    posts = np.kron(np.diag(np.isin(range(shape[0]), (0, 1, shape[0] - 2, shape[0] - 1))), _bending(knots_v))
    least = np.linalg.norm(rows @ poles - targets)
    for form, slack in ((10 * posts, np.sqrt(SLACK)), (lengthwise, SLACK)):
        batten, taken = np.kron(form, np.eye(3)) * BENDING_WEIGHT / len(gram), 0
        for factor in STIFFER:
            stiffer = _solve(matrix + factor * batten, right, low, high)
            if np.linalg.norm(rows @ stiffer - targets) > slack * least:
                break
            poles, taken = stiffer, factor
        matrix += taken * batten
    return side.with_poles(poles.reshape(shape))


def _ruling(knots: Array, guide: Guide) -> Array:
    """The quadratic form that keeps a strake straight from edge to edge, where the table gives nothing between."""
    t, rows = greville(knots), np.zeros((len(knots) - 4,) * 2)
    for (low, high), straight in zip(pairwise(guide.breaks), guide.straight, strict=True):
        for j in np.flatnonzero((t > low + 1e-9) & (t < high - 1e-9) & straight):
            share = (t[j] - t[j - 1]) / (t[j + 1] - t[j - 1])
            rows[j, j - 1 : j + 2] = share - 1, 1, -share
    return 1e3 * rows.T @ rows


def _transom_planes(guide: Guide, shape: tuple[int, int, int]) -> tuple[Array, Array]:
    """Equations in the poles, as rows and right sides, that keep the edge of a plane, raked transom in its plane."""
    rows, offsets = np.zeros((2, shape[1], *shape)), np.zeros((2, shape[1]))
    length, beam, _ = np.ptp(guide.grid, axis=(0, 1))
    for end in (0, -1):
        x, y, z = guide.grid[end].T
        if y.max() > 0.05 * beam and np.ptp(z) > 1e-3 * length:
            rake, offset = np.polyfit(z, x, 1)
            if np.abs(x - rake * z - offset).max() < 1e-4 * length:
                rows[end, range(shape[1]), end, range(shape[1])], offsets[end] = (1, 0, -rake), offset
    return rows.reshape(offsets.size, -1), offsets.ravel()


def _rounding(poles: Array) -> Array:
    """The quadratic form that runs the keel into a rounded stem or stern with no kink. A sharp heel is left sharp."""
    rows = np.zeros((2, *poles.shape[:2]))
    for row, (end, inner) in zip(rows, ((0, 1), (-1, -2)), strict=True):
        keel, post = poles[inner, 0] - poles[end, 0], poles[end, 1] - poles[end, 0]
        a, b = np.linalg.norm(keel), np.linalg.norm(post)
        if keel @ post < -np.cos(np.radians(ROUNDED)) * a * b and abs(keel[1]) + abs(post[1]) < 1e-9:
            row[end, 0], row[inner, 0], row[end, 1] = -1, b / (a + b), a / (a + b)
    rows = rows.reshape(2, -1)
    return 1e3 * rows.T @ rows


def _knots_u(guide: Guide) -> Array:
    """Knots as dense as the stations, and closer at the ends, where a hull turns fastest."""
    marks = np.unique(np.r_[0, guide.stations, 1])
    spans = min(len(marks) + 1, MOST_SPANS) if len(marks) > 9 else max(len(marks) - 3, 2)
    share = np.linspace(0, 1, spans + 1)
    inner = (np.interp(share, np.linspace(0, 1, len(marks)), marks) + share + (1 - np.cos(np.pi * share)) / 2) / 3
    return np.r_[[0.0] * 4, inner[1:-1], [1.0] * 4]


def _knots_v(guide: Guide) -> Array:
    """Even knots on each strake, and a triple one at each chine."""
    spans = min(GIRTH_SPANS, len(guide.used) / len(guide.stations) + 1)
    knots = [0.0] * 4
    for low, high in pairwise(guide.breaks):
        count = max(int(spans * (high - low)) - (len(guide.breaks) > 2), 1)
        knots += [*np.linspace(low, high, count + 1)[1:-1], high, high, high]
    return np.array([*knots, 1.0])


def _bending(knots: Array) -> Array:
    """The quadratic form of the change of bend along a row of poles. It does not reach across a knuckle."""
    t = greville(knots)
    rows = np.eye(len(t))
    for order in (1, 2, 3):
        rows = np.diff(rows, axis=0) / ((t[order:] - t[:-order]) / order)[:, None]
    rows *= ((t[3:] - t[:-3]) / 3)[:, None] ** 3
    values, counts = np.unique(knots, return_counts=True)
    for knuckle in values[counts == 3]:
        rows[(t[:-3] < knuckle - 1e-9) & (t[3:] > knuckle + 1e-9)] = 0
    return rows.T @ rows


def _bounds(guide: Guide, shape: tuple[int, int, int]) -> tuple[Array, Array]:
    """Limits on the poles: edges stay on the centreplane, and a flat of side or bottom does not bulge."""
    low, high, grid = np.full(shape, -np.inf), np.full(shape, np.inf), guide.grid
    beam, keel = grid[..., 1].max(), grid[..., 2].min()
    # The two sides must not touch between the edges, nor pass inside the rabbet.
    low[..., 1] = max(1e-3 * beam, grid[..., 1].min())
    for edge in (np.s_[0, :], np.s_[-1, :], np.s_[:, 0]):
        low[edge][:, 1] = 0
    low[1:-1, 0, 1] = 1e-3 * beam
    for edge in (np.s_[0, :], np.s_[-1, :], np.s_[:, 0]):
        if grid[edge][:, 1].max() < 1e-3 * beam:
            low[edge][:, 1] = high[edge][:, 1] = 0
        elif np.ptp(grid[edge][:, 1]) < 1e-9:
            low[edge][:, 1] = high[edge][:, 1] = grid[edge][0, 1]
        else:
            low[edge][1:-1, 1] = 1e-3 * beam
    for end in (0, -1):
        if np.ptp(grid[end, :, 0]) < 1e-9:
            low[end, :, 0] = high[end, :, 0] = grid[end, 0, 0]
    if np.ptp(grid[:, -1, 2]) < 1e-9:
        low[:, -1, 2] = high[:, -1, 2] = grid[0, -1, 2]
    if (grid[..., 1] > 0.998 * beam).mean() > 0.02:
        high[..., 1] = np.minimum(high[..., 1], beam)
    level = grid[:, 0, 2] < keel + 1e-9
    if level.mean() > 0.2:
        low[..., 2] = np.maximum(low[..., 2], keel)
    if level.all():
        high[:, 0, 2] = keel
    return low.ravel(), high.ravel()


def _solve(matrix: Array, right: Array, low: Array, high: Array) -> Array:
    """Solve, holding each pole that passes a limit at that limit."""
    held = low == high
    poles = np.where(held, low, 0.0)
    for _ in range(4):
        free = ~held
        poles[free] = solve(matrix[np.ix_(free, free)], (right - matrix @ (poles * held))[free], assume_a="pos")
        beyond = (poles < low) | (poles > high)
        poles, held = poles.clip(low, high), held | beyond
        if not beyond.any():
            break
    return poles


def _feet(side: Surface, guide: Guide, points: Array) -> tuple[Array, Array, Array, Array]:
    """u, v, the direction and the point of each condition. A point of an edge holds that edge in two directions."""
    u, v = side.nearest(points)
    kinds, breaks = np.array([p.line.kind for p in guide.used]), guide.breaks
    chine = (kinds == "chine") & (len(breaks) > 2)
    if chine.any():
        v[chine] = breaks[1:-1][np.abs(v[chine, None] - breaks[1:-1]).argmin(axis=1)]
    v[kinds == "sheer"] = 1
    lower = np.isin(kinds, LOWER_EDGES) | (points[:, 1] < points[:, 1].min() + 1e-9)
    ends = (lower & (np.minimum(u, 1 - u) * 3 < v)) | np.array([p in guide.ends for p in guide.used])
    u[ends] = u[ends].round()
    keel = lower & ~ends & (v < 0.1)
    v[keel] = 0
    normals = side.normals(u, v)
    edge = np.flatnonzero(chine | (kinds == "sheer") | ends | keel)
    tangents = np.where(ends[:, None], side.at(u, v, dv=1), side.at(u, v, du=1))[edge]
    square = np.cross(normals[edge], tangents)
    square /= np.maximum(np.linalg.norm(square, axis=1, keepdims=True), 1e-300)
    # A point that makes a corner of a strake holds it in all three.
    corners = guide.grid[[0, -1]][:, np.abs(guide.v - breaks[:, None]).argmin(axis=1)]
    held, end, row = np.nonzero(np.linalg.norm(points[:, None, None] - corners, axis=3) < 1e-6)
    u[held], v[held] = end, breaks[row]
    index = np.r_[np.arange(len(points)), edge, np.repeat(held, 3)]
    return u[index], v[index], np.vstack([normals, square, np.tile(np.eye(3), (len(held), 1))]), points[index]
