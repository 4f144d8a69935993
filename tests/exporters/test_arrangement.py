"""The general arrangement."""

import numpy as np
import pytest
import shapely
from pytest import approx

from exporters.drawings.arrangement import arrangement_drawing
from exporters.drawings.lettering import outline
from hullgen import Vessel
from hullgen.errors import InputError
from tests.designs import barge
from tests.gulets import reference_vessel
from tests.shapes import box


@pytest.fixture(scope="module")
def drawing():
    return arrangement_drawing(reference_vessel())


def in_metres(drawing, view, layer):
    lines = [curve.points for curve in drawing.curves if curve.layer.name == layer]
    return [(points - drawing.origins[view]) * drawing.scale / 1000 for points in lines]


def test_each_room_sail_and_opening_is_named_with_its_figures(drawing):
    vessel = reference_vessel()
    in_views = " ".join(label.text for label in drawing.labels if label.layer.name == "LABELS")
    for room in vessel.below.rooms:
        assert f"{room.name} {room.area:.1f} m² h {room.headroom:.2f} m" in in_views.replace(",", "")
    for name in ("JIB", "MAINSAIL", "MIZZEN"):
        assert f"{name} {vessel.sail_plan.sails[name.lower().removesuffix('sail')].area:.1f} m²" in in_views
    for part in (*vessel.doors, *vessel.hatches, *vessel.vents, *vessel.bulkheads, *vessel.ballast):
        assert part.name in in_views


def test_the_sail_plan_is_to_a_standard_scale(drawing):
    rig = reference_vessel().sail_plan
    assert drawing.scale in (50, 75, 100)
    masthead = max(line[:, 1].max() for line in in_metres(drawing, "PROFILE", "SPARS"))
    assert masthead == approx(rig.sheer + rig.mast_height, abs=0.02)


def test_her_waterline_is_where_she_floats(drawing):
    vessel = reference_vessel()
    afloat, line = vessel.upright(), in_metres(drawing, "PROFILE", "WATERLINE")[0]
    assert np.interp([0, 24], *line.T) == approx([afloat.draft_aft, afloat.draft_forward], abs=0.01)
    assert abs(afloat.draft - vessel.hull.draft) > 0.05  # or the design waterline would pass


def test_all_lies_on_the_sheet_and_no_line_of_a_view_crosses_a_label(drawing):
    points = np.vstack([*(curve.points for curve in drawing.curves), *map(outline, drawing.labels)])
    assert (points > 0).all()
    assert (points < drawing.size).all()
    text = [shapely.Polygon(outline(label)).buffer(-0.1) for label in drawing.labels if label.layer.name == "LABELS"]
    lines = shapely.STRtree([shapely.LineString(curve.points) for curve in drawing.curves])
    assert lines.query(text, predicate="intersects").size == 0


def test_a_bare_hull_is_drawn_and_a_mesh_is_refused():
    drawing = arrangement_drawing(Vessel(barge()))
    assert list(drawing.origins) == ["PROFILE", "DECK_PLAN"]
    assert any("no weights" in label.text for label in drawing.labels)
    with pytest.raises(InputError, match="needs a design"):
        arrangement_drawing(Vessel(box()))
