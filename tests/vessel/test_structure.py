"""The structure as geometry: its masses by other routes, and that it stays inside the hull."""

from functools import cache

import numpy as np
import pytest
import shapely
import trimesh
from pytest import approx

import hullgen
from exporters.drawings.piece_outlines import cut
from hullgen.errors import InputError
from tests.designs import barge
from tests.gulets import reference_hull
from tests.shapes import outside_hull
from tests.vessel.containment import farthest_outside

BOX = {
    "spacing": 0.5,
    "plank": 0.05,
    "deck": 0.04,
    "frame_siding": 0.1,
    "frame_moulding": 0.2,
    "beam_siding": 0.08,
    "beam_moulding": 0.15,
    "floor_moulding": 0.3,
}


@cache
def gulet(construction="carvel"):
    return hullgen.Vessel(reference_hull(), structure={"construction": construction}, backbone={})


def total(structure, item, of="mass"):
    return sum(getattr(piece, of) for piece in structure.pieces if piece.item == item)


def named(structure, name):
    return next(piece for piece in structure.pieces if piece.name == name)


def test_a_box_has_the_volumes_of_its_closed_forms():
    structure = hullgen.Vessel(barge(), structure=BOX).framing
    shell = total(structure, "Planking", "volume") + total(structure, "Deck", "volume")
    assert shell == approx(20 * 6 * 4 - 19.9 * 5.9 * 3.91, rel=1e-3)
    assert structure.frames == approx(np.arange(1, 40) / 2)
    beam = named(structure, "Beam 20")
    assert (beam.volume, *beam.centre) == approx((5.9 * 0.08 * 0.15, 10 - 0.09, 0, 3.885), abs=1e-4)
    # Each half tapers from 0.2 to 0.14 m along 2.95 m of bottom and 3.91 m of side, which share a square at the bilge.
    bilge = 0.2 - 0.06 * 2.95 / 6.86
    assert named(structure, "Frame 20").volume == approx(2 * 0.1 * (0.17 * 6.86 - bilge**2), rel=0.01)
    assert named(structure, "Floor 20").volume == approx(2 * 0.1 * 0.3 * 6.86 / 3, rel=0.01)
    keelson = named(structure, "Keelson")
    assert (keelson.volume, keelson.centre[2]) == approx((19 * 0.2 * 0.2, 0.45), rel=1e-3)
    assert named(structure, "Shelf port").volume == approx(19 * 0.088 * 0.3, rel=1e-3)


def test_thin_plating_weighs_its_area_times_its_thickness():
    structure = gulet("steel").framing
    # The reference hull has 295.0 m^2 of shell at z 2.32, and 177.6 m^2 of deck at z 4.53.
    assert total(structure, "Plating") == approx(295.0 * 0.007 * 7.85, rel=0.007)
    assert total(structure, "Deck") == approx(177.6 * 0.004 * 7.85, rel=0.007)
    assert named(structure, "Plating port").centre[2] == approx(2.32, abs=0.01)
    assert {piece.material for piece in structure.pieces} == {"steel"}
    keel = named(structure, "Keel")
    assert keel.mass < 0.2 * 7.85 * keel.volume  # a box, and no solid bar


# Area times thickness, and area times section over spacing. Frames are shorter than the skin, being inside it.
@pytest.mark.parametrize(
    ("item", "tonnes", "within"),
    [("Planking", 9.6, 0.02), ("Deck", 4.6, 0.02), ("Beams", 5.0, 0.04), ("Frames", 10.4, 0.11)],
)
def test_the_reference_gulet_weighs_what_her_areas_give(item, tonnes, within):
    assert total(gulet().framing, item) == approx(tonnes, rel=within)


def test_each_timber_of_the_backbone_is_closed():
    timbers = [piece for piece in gulet().framing.pieces if piece.item == "Backbone"]
    assert [piece.name.lower() for piece in timbers] == [part.name for part in gulet().timbers.parts]
    for piece in timbers:
        assert trimesh.Trimesh(**trimesh.triangles.to_kwargs(piece.skin)).is_volume
    rudder = gulet().timbers.parts[-1]
    assert timbers[-1].volume == approx(rudder.area * rudder.siding)


def test_members_do_not_share_their_wood():
    pieces = gulet().framing.pieces
    for z in (0.55, 1.9, 4.0):
        figures = [cut(piece, 2, z) for piece in pieces if np.ptp(np.sign(piece.triangles[..., 2] - z))]
        assert shapely.union_all(figures).area == approx(sum(figure.area for figure in figures), rel=0.01)


@pytest.mark.parametrize(
    ("hull", "construction"),
    [
        (reference_hull, "carvel"),
        (lambda: hullgen.generate(13, 0.56, stern="transom"), "steel"),
        (lambda: hullgen.generate(30, 0.7, family="form", beam=7, draft=2.5, cm=0.95), "laminated"),
        (lambda: hullgen.import_offsets(outside_hull("chesapeake_sharpie.csv")).hull, "carvel"),
    ],
    ids=["spoon stern", "transom", "flat bottom", "chines"],
)
def test_nothing_pokes_through_the_hull(hull, construction):
    hull, points = hull(), []
    for piece in hullgen.Vessel(hull, structure={"construction": construction}).framing.pieces:
        for block in piece.blocks if "starboard" not in piece.name else ():
            is_skin = piece.item in ("Planking", "Plating", "Deck")
            points.append((block[:, :, 1] if is_skin else (block[1:] + block[:-1]) / 2).reshape(-1, 3))
    distance, where = farthest_outside(hull, np.concatenate(points))
    assert distance < 0.001, where


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"frame_moulding": 2.5}, "no room in this hull for frames"),
        ({"spacing": 0.15, "frame_siding": 0.1}, "do not fit side by side"),
        ({"spacing": 0.02}, "frame spacing must be from"),
    ],
)
def test_members_that_do_not_fit_are_refused(keys, message):
    with pytest.raises(InputError, match=message):
        _ = hullgen.Vessel(barge(), structure=keys).framing


def test_the_loft_takes_her_plank_her_spacing_and_her_frames():
    vessel = hullgen.Vessel(reference_hull(), structure={"spacing": 1.5, "plank": 0.08}, backbone={})
    loft = hullgen.loft_hull(vessel)
    assert (loft.plank, loft.frame_spacing) == (0.08, 1.5)
    for frame in loft.frames:
        assert named(vessel.framing, f"Frame {frame.name}").centre[0] == approx(frame.x, abs=0.02)
    overruled = hullgen.loft_hull(vessel, frame_spacing=6)
    assert (overruled.plank, overruled.frame_spacing) == (0.08, 6)
    assert any("not as the 1500 mm" in note for note in overruled.notes)
