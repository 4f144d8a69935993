"""Nothing that belongs inside a built vessel passes through her hull's own NURBS faces."""

import numpy as np
import pytest

import hullgen
from hullgen.geometry.blocks import box_block
from hullgen.vessel.pieces import Piece
from tests.gulets import reference_hull, reference_vessel

INSIDE = ("Structure", "Accommodation", "Tanks", "Ballast")
CLEARANCE = 0.002  # m


def poking(vessel, pieces=None):
    """How far each piece that pokes out does so, in metres, by its corners and the middles of its faces."""
    if pieces is None:
        pieces = [each for each in (*vessel.framing.pieces, *vessel.below.pieces) if each.group in INSIDE]
        pieces = [each for each in pieces if each.item not in ("Backbone", "Planking", "Plating", "Deck")]
    samples = [np.r_[each.triangles[:, 0], each.triangles[::2].mean(axis=1)] for each in pieces]
    points, owners = np.concatenate(samples), np.repeat(np.arange(len(pieces)), [len(each) for each in samples])
    points[:, 1] = np.abs(points[:, 1])
    # The quick table sets aside the points that are well inside, and the surface itself judges the rest.
    doubtful = ~vessel.interior.holds(points + np.diag([-0.1, 0.02, 0.02])[:, None]).all(axis=0)
    points, owners, hull = points[doubtful], owners[doubtful], vessel.hull
    if not len(points):
        return {}
    faces = [face for name, face in hull.faces.items() if name != "starboard"]
    nearest, outside = np.full(len(points), np.inf), np.zeros(len(points))
    for face in faces:
        middle = face.at([0.5], [0.5])[0] - [np.mean(hull.waterline_ends), 0, hull.depth / 2]
        sign = np.sign(face.normals([0.5], [0.5])[0] @ middle)
        u, v = face.nearest(points)
        offsets = points - face.at(u, v)
        distances = np.linalg.norm(offsets, axis=1)
        outside = np.where(distances < nearest, sign * (offsets * face.normals(u, v)).sum(axis=1), outside)
        nearest = np.minimum(nearest, distances)
    return {pieces[n].name: round(outside[owners == n].max(), 3) for n in np.unique(owners[outside > CLEARANCE])}


def test_nothing_pokes_through_the_reference_gulet():
    assert poking(reference_vessel()) == {}


def test_nothing_pokes_through_a_small_gulet_with_a_transom():
    assert poking(hullgen.build_vessel(hullgen.generate(13, 0.62, proportions="fleet", stern="transom"))) == {}


def test_a_box_through_the_deck_or_the_side_would_be_found():
    vessel, hull = reference_vessel(), reference_hull()
    top = hull.faces["deck"].at([0.5], [0.5])[0]
    boxes = {
        "deck": box_block([top[0] - 0.01, top[0]], [0, 0.01], [2, top[2] + 0.1]),
        "side": box_block([11, 12], [0, hull.beam / 2], [2, 2.1]),
        "clear": box_block([11, 12], [0, 1], [2, 2.1]),
    }
    found = poking(vessel, [Piece(name=n, item="", group="", material="", blocks=(b,)) for n, b in boxes.items()])
    assert list(found) == ["deck", "side"]
    assert found["deck"] == pytest.approx(0.1, abs=0.003)
