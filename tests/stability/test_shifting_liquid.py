"""Liquid that shifts in tanks cut by the hull. A barge of 20 x 6 x 4 m floats at 2 m, wall-sided to 33.7 degrees."""

import numpy as np
import pytest
from scipy.optimize import brentq

import hullgen
from hullgen import Compartment, Tank, Vessel, Weight
from hullgen.notes import Code, Note
from tests.shapes import box, loft

TONNES, KG, KB, BM, BML = 246.0, 1.5, 1.0, 1.5, 20**2 / 24
GM = KB + BM - KG
TANK = {"name": "Fuel", "x": [6, 14], "y": [-2, 2], "z": [0, 2], "density": 0.85}  # 8 x 4 x 2 m


def barge(fill, lcg=10.0, tank=TANK, **rest):
    weights = [Weight("Hull", 100, 10, 0, 1)]
    tanks = [{**tank, "fill": fill}]
    return Vessel(box(), weights=weights, hull_tanks=tanks, displacement=TONNES, lcg=lcg, tcg=0, kg=KG, **rest)


def frozen_lever(heel):
    return np.sin(heel) * (GM + BM * np.tan(heel) ** 2 / 2)


def lost_lever(mass, across, up, heel):
    """For liquid that moves so far to the low side, and so far up."""
    return mass * (across * np.cos(heel) + up * np.sin(heel)) / TONNES


def test_between_its_top_and_bottom_a_box_tank_follows_the_wall_sided_formula():
    heel = np.radians([0, 5, 15, 26])
    curve, rise = hullgen.gz_curve(barge(0.5), heels=np.degrees(heel)), 0.85 * 8 * 4**3 / 12 / TONNES
    assert curve.gz == pytest.approx(frozen_lever(heel) - rise * np.sin(heel) * (1 + np.tan(heel) ** 2 / 2), abs=1e-9)
    assert curve.gm == pytest.approx(GM - rise)
    assert not any("times the sine" in note or "no liquid" in note for note in curve.notes)


@pytest.mark.parametrize("fill", [0.02, 0.1, 0.9, 0.98])
def test_beyond_them_the_liquid_or_the_air_is_a_triangle_in_the_corner(fill):
    heel, share = np.radians([10, 20, 30]), min(fill, 1 - fill)
    base = np.sqrt(2 * share * 8 / np.tan(heel))
    lost = lost_lever(0.85 * 64 * share, 2 - base / 3, base * np.tan(heel) / 3 - share, heel)
    curve = hullgen.gz_curve(barge(fill), heels=np.degrees(np.r_[heel, -heel]))
    assert curve.gz == pytest.approx(np.r_[1, -1].repeat(3) * np.tile(frozen_lever(heel) - lost, 2), abs=1e-8)
    assert curve.gm == pytest.approx(GM - 0.85 * 8 * 4**3 / 12 / TONNES)


def test_on_her_side_a_half_full_tank_has_its_liquid_against_the_low_wall():
    assert hullgen.gz_curve(barge(0.5), heels=[90]).gz[0] == pytest.approx(2 - KG - 0.85 * 32 * 0.5 / TONNES)


def test_liquid_runs_to_the_low_end_and_trims_her_further():
    vessel, along, across = barge(0.5, lcg=10.5), 0.85 * 4 * 8**3 / 12 / TONNES, 0.85 * 8 * 4**3 / 12 / TONNES
    slope = brentq(lambda t: t * (KB - KG + (BML - along) * (1 + t**2 / 2)) - 0.5, 0, 1, xtol=1e-14)
    check, upright, curve = hullgen.check_stability(vessel), vessel.upright(), hullgen.gz_curve(vessel, heels=[0])
    flooded = hullgen.flood(vessel)
    trims = upright.trim, curve.trim[0], check.equilibrium.trim, flooded.waterline.trim
    assert (*trims, hullgen.compute_hydrostatics(vessel).trim) == pytest.approx([np.degrees(np.arctan(slope))] * 5)
    gm = (GM - across + (BML - along) * slope**2 / 2) * np.hypot(1, slope)
    assert (upright.gm, curve.gm, check.figures.gm, flooded.gm) == pytest.approx([gm] * 4)
    assert check.figures.gm_solid - check.figures.free_surface_correction == pytest.approx(gm)
    assert hullgen.gz_curve(vessel, heels=[0], trim=upright.trim).gm == pytest.approx(gm)


def test_a_wedge_of_liquid_turns_in_the_vee_of_the_hull():
    """With sides at 45 degrees, a wedge of area h^2 has its centre at 2 h (sin, cos) / (3 sqrt(cos 2 heel))."""
    hull, heel = loft([0.0, 20.0], [np.array([[0.0, 0], [4, 4], [-4, 4]])] * 2), np.radians([5, 15, 25])
    tank = {"name": "Water", "x": [5, 15], "y": [-9, 9], "z": [-1, 2], "density": 1.0, "fill": 0.25}
    vessel = Vessel(hull, weights=[Weight("Hull", 70, 10, 0, 1.5)], hull_tanks=[tank], density=1.0)
    per_depth = 4 / 3 * np.sin(heel) * np.cos(heel) / np.sqrt(np.cos(2 * heel))
    lever = 2 * per_depth - (10 * per_depth + 70 * 1.5 * np.sin(heel)) / 80
    assert hullgen.gz_curve(vessel, heels=np.degrees(heel)).gz == pytest.approx(lever, abs=1e-8)


def test_a_check_has_the_area_and_the_highest_kg_of_the_shifted_curve():
    check, rise, end = hullgen.check_stability(barge(0.5)), 0.85 * 8 * 4**3 / 12 / TONNES, np.radians(26)
    area = (GM - rise) * (1 - np.cos(end)) + (BM - rise) / 2 * (1 / np.cos(end) + np.cos(end) - 2)
    levers = check.curve.gz[(check.curve.heel >= 0) & (check.curve.heel <= 26)]
    assert np.radians(levers.sum() - levers[-1] / 2) == pytest.approx(area, rel=1e-3)
    for kg, passes in ((check.max_kg, True), (check.max_kg + 0.002, False)):
        rows = hullgen.check_stability(barge(0.5), kg=kg, max_kg=False).criteria
        assert all(row.passed is not False for row in rows) == passes
    assert hullgen.max_kg_curve(barge(0.5), displacements=[TONNES]).max_kg == (check.max_kg,)


def test_each_free_surface_is_counted_once_when_tanks_of_both_kinds_are_aboard():
    plain = Tank.box("Water", x=3, y=0, z=1, length=2, breadth=3, height=1, fill=0.5)
    heel, shifted, fixed = np.radians([20]), 0.85 * 8 * 4**3 / 12 / TONNES, 2 * 3**3 / 12 / TONNES
    curve = hullgen.gz_curve(barge(0.5, tanks=[plain]), heels=[20])
    assert curve.gm == pytest.approx(GM - shifted - fixed)
    assert curve.gz == pytest.approx(
        frozen_lever(heel) - np.sin(heel) * (fixed + shifted * (1 + np.tan(heel) ** 2 / 2))
    )
    full = hullgen.gz_curve(barge(1.0, tank={**TANK, "slack": True}), heels=[20])
    assert full.gz == pytest.approx(frozen_lever(heel) - np.sin(heel) * shifted)


def test_the_liquid_shifts_in_a_flooded_hull():
    ends = [Compartment("Aft", 0, 1, 1.0), Compartment("Fore", 19, 20, 1.0)]
    case, heel, draft = hullgen.flood(barge(0.5), None, ends, heels=[20]), np.radians(20), 2 * 20 / 18
    radius = 3 / draft - 0.85 * 8 * 4**3 / 12 / TONNES
    assert case.gz[0] == pytest.approx(np.sin(heel) * (draft / 2 - KG + radius * (1 + np.tan(heel) ** 2 / 2)))


def test_a_tank_to_one_side_gives_each_side_its_own_curve():
    hull = hullgen.generate(18, 0.62)
    tank = {"name": "Wing", "x": [6, 12], "y": [0.3, 9], "z": [0, 2.2], "density": 1.0, "fill": 0.3}
    vessel = Vessel(hull, weights=[Weight("Hull", 50, 8.5, 0, 2)], hull_tanks=[tank], tcg=0)
    check, heels = hullgen.check_stability(vessel, max_kg=False), np.array([-40, 40])
    side = 1 if check.side == "starboard" else -1
    levers = side * hullgen.gz_curve(vessel, heels=side * heels).gz
    assert abs(levers.sum()) > 0.002
    assert np.interp(heels, check.curve.heel, check.curve.gz) == pytest.approx(levers, abs=1e-4)


def test_an_estimated_kg_is_a_warning_of_the_check():
    note = Note(Code.KG_ESTIMATED, "KG is estimated.")
    assert note in hullgen.check_stability(barge(1.0, notes=[note]).changed(kg=None), max_kg=False).warnings
