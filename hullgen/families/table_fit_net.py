"""The control net that passes nearest to a table's points: linear least squares with a penalty on bending."""

from itertools import pairwise

import numpy as np
from scipy.linalg import solve

from hullgen.constants import Array
from hullgen.families.table_fit_guide import LOWER_EDGES, Guide, coordinates
from hullgen.geometry.offsets_table import OffsetPoint
from hullgen.geometry.surface import Surface, basis, greville

MOST_SPANS = 18  # along the length
GIRTH_SPANS = 9
CORRECTIONS = 4
# Weights beside that of all the table's points together.
GUIDE_WEIGHT = 0.02
BENDING_WEIGHT = 2e-4


def fit_net(guide: Guide) -> Surface:
    """Fit the guide, then draw the surface along its normals to the table's own points."""
    knots_u, knots_v = _knots_u(guide), _knots_v(guide)
    along, across = basis(knots_u, guide.u), basis(knots_v, guide.v)
    shape = (along.shape[1], across.shape[1], 3)
    count = len(guide.u) * len(guide.v)
    gram = np.kron(along.T @ along, across.T @ across) / count
    pull = np.einsum("ui,vj,uvk->ijk", along, across, guide.grid, optimize=True).reshape(-1, 3) / count
    bending = np.kron(_bending(knots_u), np.eye(shape[1])) + np.kron(np.eye(shape[0]), _bending(knots_v))
    bending *= BENDING_WEIGHT / len(gram)
    points = coordinates(guide.used)
    low, high = _bounds(guide, shape)
    poles = _solve(np.kron(gram + bending, np.eye(3)), pull.ravel(), low, high)
    side = Surface(poles.reshape(shape), knots_u, knots_v)
    stiffness = np.kron(GUIDE_WEIGHT * gram + bending, np.eye(3))
    for _ in range(CORRECTIONS):
        u, v, directions, index = _feet(side, guide.used, points, guide.breaks)
        weights = (basis(knots_u, u)[:, :, None] * basis(knots_v, v)[:, None]).reshape(len(u), -1)
        rows = (weights[:, :, None] * directions[:, None]).reshape(len(u), -1)
        targets = (points[index] * directions).sum(axis=1)
        matrix = stiffness + rows.T @ rows / len(points)
        poles = _solve(matrix, GUIDE_WEIGHT * pull.ravel() + rows.T @ targets / len(points), low, high)
        side = side.with_poles(poles.reshape(shape))
    return side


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
    low[..., 1] = 1e-3 * beam  # the two sides must not touch between the edges
    for edge in (np.s_[0, :], np.s_[-1, :], np.s_[:, 0]):
        low[edge][:, 1] = 0
    low[1:-1, 0, 1] = 1e-3 * beam
    for edge in (np.s_[0, :], np.s_[-1, :], np.s_[:, 0]):
        if grid[edge][:, 1].max() < 1e-3 * beam:
            low[edge][:, 1] = high[edge][:, 1] = 0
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


def _feet(
    side: Surface, used: tuple[OffsetPoint, ...], points: Array, breaks: Array
) -> tuple[Array, Array, Array, Array]:
    """u, v, the direction and the point of each condition. A point of an edge holds that edge in two directions."""
    u, v = side.nearest(points)
    kinds = np.array([p.line.kind for p in used])
    chine = (kinds == "chine") & (len(breaks) > 2)
    if chine.any():
        v[chine] = breaks[1:-1][np.abs(v[chine, None] - breaks[1:-1]).argmin(axis=1)]
    v[kinds == "sheer"] = 1
    lower = np.isin(kinds, LOWER_EDGES) | (points[:, 1] == 0)
    ends = lower & (np.minimum(u, 1 - u) * 3 < v)
    u[ends] = u[ends].round()
    keel = lower & ~ends & (v < 0.1)
    v[keel] = 0
    normals = side.normals(u, v)
    edge = np.flatnonzero(chine | (kinds == "sheer") | ends | keel)
    tangents = np.where(ends[:, None], side.at(u, v, dv=1), side.at(u, v, du=1))[edge]
    square = np.cross(normals[edge], tangents)
    square /= np.maximum(np.linalg.norm(square, axis=1, keepdims=True), 1e-300)
    index = np.r_[np.arange(len(points)), edge]
    return u[index], v[index], np.vstack([normals, square]), index
