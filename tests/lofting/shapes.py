"""Hulls whose lines are known in closed form. A polynomial surface is exactly a B-spline."""

import numpy as np

from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface, basis, greville, uniform_knots


def polynomial_side(function, degree):
    """The surface (x, y, z) = function(u, v), for a polynomial of at most `degree` in each."""
    knots = uniform_knots(degree + 1, degree)
    t = greville(knots)
    points = np.stack(np.broadcast_arrays(*function(t[:, None], t[None, :])), axis=-1)
    inverse = np.linalg.inv(basis(knots, t))
    return Surface(np.einsum("ia,jb,abk->ijk", inverse, inverse, points).round(12) + 0.0, knots, knots)


def double_ender(*, size=1.0, name="Double-ender"):
    """A Wigley form with both ends raked at 45 degrees: LWL 20, LOA 24, beam 6, draft 2 and depth 4, times `size`."""

    def side(u, v):
        along, z = 2 * u - 1, 4 * v
        return size * (10 + along * (8 + z)), size * 3 * (1 - along**2) * v * (2 - v), size * z

    # The deck's crown goes with the square of its breadth, so it takes degree 4 to be exact.
    return Hull(polynomial_side(side, 4), 2 * size, 0.02, name)


def double_ender_half_breadth(x, z):
    """Negative beyond the stem and the stern."""
    return 3 * (1 - ((x - 10) / (8 + z)) ** 2) * (z / 4) * (2 - z / 4)


def waisted():
    """10 m long and 2 m deep, with a deck 2 m wide amidships and 3.125 m wide at the quarters."""

    def side(u, v):
        along = 2 * u - 1
        return 10 * u, (1 - along**2) * (1 + 4 * along**2) * v, 2 * v

    return Hull(polynomial_side(side, 4), 1.0)


def prism(section, *, length=10.0, draft=1.0, rake=0.0):
    """A barge with the section [(y, z), ...]. Its transom leans aft by `rake` for each metre of height."""
    knots_v = np.concatenate([[0], np.linspace(0, 1, len(section)), [1]])
    poles = [[(rake * (draft - z), y, z) for y, z in section], [(length, y, z) for y, z in section]]
    return Hull(Surface(np.array(poles, dtype=float), np.array([0.0, 0, 1, 1]), knots_v), draft)


def box():
    """10 m by 4 m by 2 m."""
    return prism([(2, 0), (2, 2)])


def chine_barge():
    """A vee bottom to a chine at y = 2, z = 0.5, then flared to y = 2.3 at z = 2, with a transom raked 1 in 2."""
    return prism([(0, 0), (2, 0.5), (2.3, 2)], rake=0.5)
