"""Blocks and the interior table, against closed forms and the hull's own sections."""

import math

import numpy as np
import pytest
import trimesh
from pytest import approx

import hullgen
from hullgen.geometry import sections
from hullgen.geometry.blocks import block_triangles, box_block, mirrored, spar_block, volume_and_centre
from hullgen.geometry.interior import Interior


@pytest.mark.parametrize("flip", [lambda block: block, mirrored])
def test_a_box_is_closed_and_outward_either_way_round(flip):
    triangles = block_triangles(flip(box_block((1, 4), (-1, 1), (0, 0.5))))
    volume, centre = volume_and_centre(triangles)
    assert (volume, *centre) == approx((3, 2.5, 0, 0.25))
    assert trimesh.Trimesh(**trimesh.triangles.to_kwargs(triangles)).is_volume


def test_a_tapered_spar_is_a_frustum_on_twelve_sides():
    volume, _ = volume_and_centre(block_triangles(spar_block([(0, 0, 0), (3, 0, 4)], [0.4, 0.2])))
    assert volume == approx(5 * 6 * math.sin(math.pi / 6) * (0.2**2 + 0.2 * 0.1 + 0.1**2) / 3)


@pytest.mark.parametrize("stern", ["spoon", "transom"])
def test_the_interior_agrees_with_the_hulls_sections(stern):
    hull = hullgen.generate(20, 0.62, stern=stern)
    interior = Interior(hull)
    for x in (1.0, 6.0, 12.0, 19.0):
        _, y, z = np.concatenate(sections.station(hull, x)).T
        heights = np.linspace(z[0] + 0.2, z[-1] - 0.05, 7)
        assert interior.half_breadth(x, heights) == approx(np.interp(heights, z, y), abs=0.01)
        assert interior.bottom(x, y[-1] / 2) == approx(np.interp(y[-1] / 2, y, z), abs=0.01)
        inside = np.column_stack([np.full(4, x), interior.half_breadth(x, heights[3:], 0.2), heights[3:]])
        skin = hull.side.grid(np.linspace(0, 1, 500), np.linspace(0, 1, 200)).reshape(-1, 3)
        clearances = [np.linalg.norm(skin - point, axis=1).min() for point in inside if point[1] > 0]
        assert clearances == approx([0.2] * len(clearances), abs=0.03)
    assert list(interior.holds([(10, 0, 1), (10, 5, 1), (10, 0, 9), (30, 0, 1)])) == [True, False, False, False]
