"""Every analysis floats a Vessel alike, and only what she holds counts."""

import dataclasses
import math
import pickle

import pytest
from pytest import approx

import hullgen
from hullgen import InputError, LoadCondition, Opening, Tank, Vessel, Weight
from tests.shapes import box
from tests.vessel.barge import FREE_SURFACE_MOMENT, KG, MASS, draft, gm, write_barge


@pytest.fixture(scope="module")
def barge(tmp_path_factory):
    return hullgen.read_vessel(write_barge(tmp_path_factory.mktemp("barge")))


@pytest.fixture(scope="module")
def gulet():
    hull = hullgen.generate(18, 0.6, beam=6.0, draft=1.7)
    weights = [Weight("Boat", 62.0, 8.6, 0.0, 1.9)]
    tank = Tank.box("Fuel", x=7, y=0, z=1, length=2, breadth=2, height=1, fill=0.5, density=0.85)
    return Vessel(hull, backbone={"siding": 0.2}, rig={}, weights=weights, tanks=[tank], density=1.0)


@pytest.mark.parametrize("name", MASS)
def test_each_analysis_finds_the_barges_mass_draft_and_gm(barge, name):
    vessel, mass = barge.in_condition(name.lower()), MASS[name]
    afloat, curve = hullgen.compute_hydrostatics(vessel), hullgen.gz_curve(vessel, heels=[10])
    check, intact = hullgen.check_stability(vessel, max_kg=False), hullgen.flood(vessel)
    motions, form = hullgen.predict_motions(vessel, speeds=0, headings=0), hullgen.measure_form(vessel)
    masses = afloat.displacement, curve.displacement, check.loading.displacement, form.displacement
    assert masses == approx([mass] * 4)
    drafts = afloat.draft, check.equilibrium.draft, intact.waterline.draft, motions.vessel.draft, form.draft
    assert (*drafts, hullgen.sectional_areas(vessel).draft, vessel.upright().draft) == approx([draft(mass)] * 7)
    assert (curve.gm, check.figures.gm, intact.gm, motions.gm, vessel.upright().gm) == approx([gm(mass, KG[name])] * 5)
    wall_sided = gm(mass, KG[name]) + 3 / draft(mass) / 2 * math.tan(math.radians(10)) ** 2
    assert curve.gz[0] == approx(wall_sided * math.sin(math.radians(10)))


def test_she_floats_in_her_heaviest_condition_and_says_so(barge):
    for result in (hullgen.compute_hydrostatics(barge), hullgen.gz_curve(barge), hullgen.measure_form(barge)):
        assert result.displacement == approx(240) and any("only the heaviest" in note for note in result.notes)


def test_a_verdict_covers_every_condition(barge):
    top_heavy = LoadCondition("Deck load", weights=[Weight("Crane", 50, 10, 0, 7.5)])
    vessel = barge.changed(conditions=[*barge.conditions, top_heavy])
    assert vessel.loading().name == "Laden" and hullgen.check_stability(vessel.in_condition("Laden")).passed
    check = hullgen.check_stability(vessel)
    assert (check.passed, check.loading.name) == (False, "Deck load")
    assert check.figures.gm == approx(gm(230, (171 * 2 + 4.5 + 375) / 230))


def test_a_keyword_overrides_one_figure_and_leaves_the_rest(barge):
    curve = hullgen.gz_curve(barge, kg=2.2, density=1.025)
    assert (curve.displacement, curve.gm) == approx((240, gm(240, 2.2, 1.025)))
    assert any("KG 2.200 for 1.694" in note for note in curve.notes)
    loading = barge.changed(displacement=200, kg=2.2).loading("Light")
    listed = hullgen.Loading.of("sum", loading.weights, loading.tanks)
    assert (listed.displacement, *listed.cog, listed.free_surface_moment) == approx(
        (200, 10, 0, 2.2, FREE_SURFACE_MOMENT)
    )


def test_an_off_centre_weight_trims_her_as_the_wall_sided_formula_says():
    vessel = Vessel(box(), weights=[Weight("All", 240, 10.5, 0, 1.0)], density=1.0)
    slope = math.tan(math.radians(hullgen.compute_hydrostatics(vessel).trim))
    bml = 20**2 / (12 * 2)
    assert slope * (bml + bml / 2 * slope**2) == approx(0.5)  # G is at the height of the level B
    assert (vessel.upright().draft_forward, vessel.upright().draft_aft) == approx((2 + 10 * slope, 2 - 10 * slope))


def test_a_gulet_with_her_backbone_floats_alike_everywhere(gulet):
    upright, check = gulet.upright(), hullgen.check_stability(gulet, max_kg=False)
    polar, afloat = hullgen.predict_speed(gulet, winds=12, headings=90), hullgen.compute_hydrostatics(gulet)
    motions, intact = hullgen.predict_motions(gulet, speeds=0, headings=0), hullgen.flood(gulet)
    assert abs(upright.trim) > 0.1
    assert (afloat.displacement, polar.displacement, hullgen.design_ratios(gulet).displacement) == approx([63.7] * 3)
    assert (polar.gm, check.figures.gm, motions.gm, intact.gm) == approx([upright.gm] * 4, abs=1e-5)
    assert afloat.kmt - upright.kg - upright.free_surface_correction == approx(upright.gm, abs=1e-4)
    assert (check.equilibrium.draft, motions.vessel.draft, afloat.trim) == approx((*[upright.draft] * 2, upright.trim))
    assert afloat.draft == approx(intact.waterline.draft, abs=1e-4)  # both are at the middle of the overall length


def test_her_propeller_is_taken_unless_a_keyword_overrides_it(gulet):
    vessel = gulet.changed(propeller={"blades": 3, "diameter": 0.8, "screws": 2})
    power = hullgen.estimate_power(vessel, speed=8, blades=5)
    assert (power.propeller.blades, power.propeller.diameter, power.screws) == (5, 0.8, 2)


def test_her_parts_follow_another_hull(gulet):
    longer = gulet.changed(hull=hullgen.generate(24, 0.6))
    assert (longer.timbers.siding, longer.timbers.keel_depth) == approx((0.2, 0.008 * 24), abs=1e-3)
    assert longer.sail_plan.main_hoist / gulet.sail_plan.main_hoist == approx(
        longer.hull.loa / gulet.hull.loa, rel=1e-3
    )


def test_only_what_she_holds_counts_under_sail(gulet):
    polar = hullgen.predict_speed(gulet.changed(backbone=None), winds=12, headings=90)
    assert polar.total_draft < gulet.hull.draft + 0.1 and any("no keel" in text for text in polar.warnings)


def test_a_hull_with_its_backbone_is_the_same_vessel(gulet):
    fitted = Vessel(hullgen.with_backbone(gulet.hull, hullgen.make_backbone(gulet.hull, siding=0.2)))
    assert fitted.hull is gulet.hull and fitted.backbone == gulet.backbone
    assert hullgen.loft_hull(gulet, frame_spacing=6).backbone.siding == 0.2


def test_a_loading_from_elsewhere_gets_her_openings_and_her_rig_once(barge):
    check = hullgen.check_stability(barge, hullgen.Loading("Other", 240, (10, 0, 2), density=1.0), max_kg=False)
    assert check.loading.openings == (Opening("Vent", 10, 1, 4.8),) and check.loading.sails is not None
    assert barge.fitted_out(check.loading) == check.loading


def test_she_is_frozen_and_reaches_another_process(gulet):
    with pytest.raises(dataclasses.FrozenInstanceError):
        gulet.density = 1.025
    assert pickle.loads(pickle.dumps(gulet)).upright() == gulet.upright()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"backbone": {}}, "needs a design"),
        ({"rig": {"main_hoyst": 9}}, "did you mean 'main_hoist'"),
        ({"rig": "ketch"}, "rig must be a dictionary"),
        ({"propeller": {"screws": 3}}, "1 or 2 screws"),
        ({"weights": [("Engine", 1, 2, 0, 3)]}, "must be a Weight, not a tuple"),
        ({"tanks": [Tank("Fuel", 1, 2, 0, 1, 1)]}, "tanks and no weights"),
        ({"conditions": [LoadCondition("A", fills={"Fuel": 0.5})]}, "'Fuel' is not aboard in 'A'"),
        ({"conditions": [LoadCondition("A"), LoadCondition("a")]}, "given twice"),
        ({"density": 1025}, "density must be from"),
        ({"kg": float("nan")}, "KG must be a finite"),
    ],
)
def test_a_faulty_vessel_is_refused(arguments, cause):
    with pytest.raises(InputError, match=cause):
        Vessel(box(), **arguments)
