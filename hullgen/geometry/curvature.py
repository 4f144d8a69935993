"""The curvature of a surface. It is positive where a hull's port side is convex, in 1/m."""

import numpy as np
from numpy.typing import ArrayLike

from hullgen.constants import Array
from hullgen.geometry.surface import Surface

DERIVATIVES = ((1, 0), (0, 1), (2, 0), (1, 1), (0, 2))


def _dot(a: Array, b: Array) -> Array:
    return (a * b).sum(axis=-1)


def principal_curvatures(surface: Surface, u: ArrayLike, v: ArrayLike) -> tuple[Array, Array]:
    """The least and the greatest normal curvature at the pairs (u[i], v[i]). Their product is the Gaussian one."""
    u, v = (np.clip(np.asarray(t, dtype=float), 1e-3, 1 - 1e-3) for t in (u, v))
    su, sv, suu, suv, svv = (surface.at(u, v, *order) for order in DERIVATIVES)
    inward = -surface.normals(u, v)
    e, f, g = _dot(su, su), _dot(su, sv), _dot(sv, sv)
    uu, uv, vv = _dot(suu, inward), _dot(suv, inward), _dot(svv, inward)
    area = np.maximum(e * g - f * f, 1e-300)
    mean = (e * vv - 2 * f * uv + g * uu) / (2 * area)
    spread = np.sqrt(np.maximum(mean**2 - (uu * vv - uv * uv) / area, 0))
    return mean - spread, mean + spread


def section_curvature(surface: Surface, u: Array, v: Array, plane_normal: ArrayLike) -> tuple[Array, Array, Array]:
    """The normal curvature along the section that a plane through each (u[i], v[i]) cuts.

    Returns it (n,), the inward normals (n, 3), and factors (5, n) that make it linear in the poles for a small move:
    it is the sum over `DERIVATIVES` of factor x (derivative . inward normal).
    """
    su, sv, suu, suv, svv = (surface.at(u, v, *order) for order in DERIVATIVES)
    inward = -surface.normals(u, v)
    a, b = -sv @ np.asarray(plane_normal, dtype=float), su @ np.asarray(plane_normal, dtype=float)
    speed = np.maximum(np.linalg.norm(a[:, None] * su + b[:, None] * sv, axis=1), 1e-300)
    second = np.array([a * a, 2 * a * b, b * b]) / speed**2
    bend = np.einsum("in,ink->nk", second, np.array([suu, suv, svv]))
    # Taking off the part that lies in the surface keeps the result right to first order when the normal tilts.
    e, f, g, bend_u, bend_v = _dot(su, su), _dot(su, sv), _dot(sv, sv), _dot(bend, su), _dot(bend, sv)
    first = np.array([f * bend_v - g * bend_u, f * bend_u - e * bend_v]) / np.maximum(e * g - f * f, 1e-300)
    return _dot(bend, inward), inward, np.vstack([first, second])
