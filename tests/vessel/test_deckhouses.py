"""Deckhouses on the deck, and their buoyancy. The barge is 20 x 6 x 4 m, and its house 10 x 4 x 2 m."""

import numpy as np
import pytest
import trimesh

import hullgen
from hullgen import InputError, Vessel
from hullgen.notes import Code, with_code
from tests.gulets import reference_hull
from tests.shapes import box, loft, moved

HOUSE = {"name": "Saloon", "x": [5, 15], "breadth": 4, "height": 2, "enclosed": True}
LOADED = {"displacement": 240.0, "lcg": 10.0, "kg": 2.0, "density": 1.0}


def housed(hull=None, **keys):
    return Vessel(box() if hull is None else hull, deckhouses=[HOUSE | keys], **LOADED)


def one_piece():
    """The barge and its house as one skin, from the faces of a grid of cells that part full from empty."""
    bounds = np.array([0, 5, 15, 20.0]), np.array([-3, -2, 2, 3.0]), np.array([0, 4, 6.0])
    cells = [(i, j, 0) for i in range(3) for j in range(3)] + [(1, 1, 1)]
    triangles = []
    for cell in cells:
        part = trimesh.creation.box(
            bounds=np.array([along[at : at + 2] for along, at in zip(bounds, cell, strict=True)]).T
        )
        outside = [tuple(np.add(cell, normal.round())) not in cells for normal in part.face_normals]
        triangles.append(part.triangles[outside])
    return trimesh.Trimesh(**trimesh.triangles.to_kwargs(np.concatenate(triangles)))


def test_an_enclosed_house_is_buoyant_and_another_is_not():
    assert housed().solid.volume == pytest.approx(560)
    heels = range(0, 181, 15)
    bare = hullgen.gz_curve(box(), heels=heels, **LOADED)
    assert hullgen.gz_curve(housed(enclosed=False), heels=heels).gz == pytest.approx(bare.gz, abs=1e-12)


def test_a_barge_with_a_house_has_the_levers_of_the_same_shape_in_one_piece():
    heels = range(-180, 181, 10)
    whole = hullgen.gz_curve(one_piece(), heels=heels, **LOADED)
    assert hullgen.gz_curve(housed(), heels=heels).gz == pytest.approx(whole.gz, abs=1e-9)


def test_on_her_side_and_upside_down_the_house_carries_its_share():
    # On her side, 80 d + 20 (d - 1) = 240, so 32 m^3 of the house are wet, 3 m from G.
    # Upside down, the house and 4/3 m of the barge are, and B lies (80 x 5 + 160 x 10/3) / 240 m from her bottom.
    gz = hullgen.gz_curve(housed(), heels=[90, 179, 180]).gz
    turn, gm = np.radians(1), 1.5 + 2 - (80 * 5 + 160 * 10 / 3) / 240
    assert gz == pytest.approx([32 * 3 / 240, -np.sin(turn) * (gm + 0.75 * np.tan(turn) ** 2), 0], abs=1e-9)


def test_no_water_wets_the_floor_of_a_house_or_the_top_of_a_keel():
    two = Vessel(box(), deckhouses=[HOUSE, HOUSE | {"name": "Store", "x": [16, 18]}])
    assert hullgen.compute_hydrostatics(two, draft=9).wetted_area == pytest.approx(448 + 2 * (28 + 12))
    keeled = Vessel(reference_hull(), backbone={})
    housed_too = hullgen.compute_hydrostatics(keeled.changed(deckhouses=[HOUSE]))
    assert housed_too.wetted_area == pytest.approx(hullgen.compute_hydrostatics(keeled).wetted_area)


def test_a_house_follows_camber_and_sheer():
    ridge = np.array([[3.0, 0], [3, 4], [0, 4.6], [-3, 4], [-3, 0]])
    rising = ridge + np.outer(ridge[:, 1] > 0, [0, 1])
    vessel = housed(loft([0.0, 20.0], [ridge, rising]))
    whole, hull = vessel.solid, vessel.solid.moulded
    assert whole.volume - hull.volume == pytest.approx(80)
    # The deck's mean height under it is 4.6 - 0.2 + 0.5.
    assert (whole.moment - hull.moment) / 80 + whole.centre == pytest.approx([10, 0, 4.9 + 1])


def test_a_house_stands_on_the_deck_of_a_mesh_and_not_on_its_awning_or_its_keel():
    parts = [box(), moved(box(20, 6, 0.1), [0, 0, 7]), moved(box(8, 0.5, 0.2), [4, 0, -1])]
    mesh = moved(trimesh.util.concatenate(parts), [0, 10, 0])
    floor = housed(mesh).houses[0].floor.vertices
    assert [*floor.min(axis=0), *floor.max(axis=0)] == pytest.approx([5, 8, 4, 15, 12, 4])
    with pytest.raises(InputError, match=r"'Saloon'.* no one clear deck"):
        _ = housed(mesh, height=3.5).houses


@pytest.mark.parametrize("keys", [{"breadth": 6.01}, {"x": [15, 20.1]}, {"x": [5000, 15000]}])
def test_a_house_that_overhangs_is_refused_by_name(keys):
    with pytest.raises(InputError, match=r"the deckhouse 'Saloon'.* overhangs the deck"):
        _ = housed(enclosed=False, **keys).houses


def test_houses_may_reach_the_side_and_share_a_wall_but_not_overlap():
    fore = HOUSE | {"name": "Fore", "x": [15, 20], "breadth": 6}
    assert Vessel(box(), deckhouses=[HOUSE, fore]).solid.volume == pytest.approx(620)
    with pytest.raises(InputError, match=r"'Saloon' overlaps the deckhouse 'Fore' from x = 14 to 15 m"):
        _ = Vessel(box(), deckhouses=[HOUSE, fore | {"x": [14, 20]}]).houses


def test_an_assumed_kg_the_deck_edge_and_the_margin_line_stay_the_hulls():
    vessel = housed(breadth=6).changed(kg=None)
    check = hullgen.check_stability(vessel, criteria="weather", max_kg=False)
    assert check.loading.cog[2] == pytest.approx(0.65 * 4)
    assert check.deck_edge_angle == pytest.approx(np.degrees(np.arctan(2 / 3)), abs=1e-3)
    assert hullgen.flood(vessel.changed(kg=2)).waterline.freeboard == pytest.approx(2 - 0.076)
    assert check.weather.wind_area == pytest.approx(20 * 2 + 10 * 2)
    assert "taken as weathertight" in with_code(check.notes, Code.HOUSE_COUNTED)[0]


@pytest.mark.parametrize("backbone", [None, {}])
def test_a_body_that_is_handed_back_keeps_its_design_its_backbone_and_its_houses(backbone):
    bare = Vessel(reference_hull(), backbone=backbone)
    vessel = bare.changed(deckhouses=[HOUSE])
    again = Vessel(vessel.body)
    assert again.design is vessel.design
    assert (again.backbone, again.solid.notes) == (vessel.backbone, vessel.solid.notes)
    assert again.changed(backbone=None).solid.volume == pytest.approx(reference_hull().mesh().volume + 80)
    assert hullgen.compute_hydrostatics(vessel.body).draft == reference_hull().draft
    assert hullgen.flood(vessel.body, heels=[0]).waterline.freeboard == pytest.approx(
        hullgen.flood(bare, heels=[0]).waterline.freeboard
    )
    with_house, without = (hullgen.measure_form(each) for each in (vessel, bare))
    assert with_house.notes == without.notes
    assert with_house.wetted_area == pytest.approx(without.wetted_area)


def test_a_house_is_in_the_wind_once_whether_it_is_enclosed_or_not():
    winds = [
        hullgen.check_stability(housed(enclosed=enclosed), criteria="weather", max_kg=False).weather
        for enclosed in (True, False)
    ]
    # 40 m^2 of side at z = 3 and 20 of house at z = 5, against the water's centre at z = 1.
    assert [(wind.wind_area, wind.wind_arm) for wind in winds] == [pytest.approx((60, 220 / 60 - 1))] * 2


def test_only_a_house_with_no_door_is_said_to_be_weathertight():
    vessel = Vessel(reference_hull(), deckhouses=[HOUSE])
    for doors, assumed in (([], True), ([{"name": "Door"}], False)):
        vessel = vessel.changed(doors=doors)
        assert ("weathertight" in with_code(vessel.solid.notes, Code.HOUSE_COUNTED)[0]) == assumed
