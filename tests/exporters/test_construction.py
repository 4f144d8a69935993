"""The construction drawing."""

import numpy as np
import pytest
from pytest import approx

import hullgen
from exporters.drawings.construction import construction_drawing
from exporters.drawings.construction_views import Members
from hullgen.errors import InputError
from tests.designs import barge
from tests.gulets import reference_vessel


@pytest.fixture(scope="module")
def drawing():
    return construction_drawing(reference_vessel())


def test_each_member_is_named_and_sized_and_each_mark_is_shown(drawing):
    texts = {label.text for label in drawing.labels}
    assert {"Frame: 120 × 200, oak", "Beam: 99 × 165, oak", "Planking: 53, pine", "Deck: 42, pine"} <= texts
    assert {"Floor", "Keelson", "Stringer", "Shelf", "Keel"} <= {
        text.partition(":")[0] for text in texts if ":" in text
    }
    assert {"rule", "second hand", "assumed", "Sternpost", "Main mast", "Collision"} <= texts
    assert any("no class approval" in text for text in texts)


def test_the_views_are_to_scale_and_on_the_sheet(drawing):
    points = np.concatenate([curve.points for curve in drawing.curves])
    assert ((points > 0) & (points < drawing.size)).all()
    x, y = drawing.origins["PLAN"]
    edge = np.concatenate([curve.points for curve in drawing.curves if curve.layer.name == "CUT_MEMBERS"])
    edge = edge[np.abs(edge[:, 1] - y) < 3600 / drawing.scale]
    assert drawing.scale * np.ptp(edge, axis=0) == approx([28800, 7110], rel=0.005)
    assert drawing.scale * (edge[:, 0].min() - x) == approx(1000 * reference_vessel().hull.overall_ends[0], abs=5)


def test_the_midship_section_of_a_box_cuts_members_at_their_sizes():
    sizes = {"plank": 0.05, "beam_moulding": 0.15, "keelson_siding": 0.3, "keelson_moulding": 0.2}
    vessel = hullgen.Vessel(barge(), structure=sizes)
    areas = {piece.name.rstrip(" 0123456789"): cut.area for piece, cut in Members(vessel, vessel.framing).midship_cuts}
    assert (areas["Keelson"], areas["Beam"], areas["Flat bottom"]) == approx((0.06, 5.9 * 0.15, 5.95 * 0.05), rel=1e-3)


def test_a_vessel_without_a_structure_is_refused():
    with pytest.raises(InputError, match="needs a vessel with a"):
        construction_drawing(hullgen.Vessel(barge()))
