"""The rules against their own worked examples, and the sizes against values worked separately for four gulets."""

import pytest
from pytest import approx

from hullgen.errors import InputError
from hullgen.vessel.pieces import Mark
from hullgen.vessel.specs.structure import StructureSpec
from hullgen.vessel.structure import abs_guide, gerr, iso
from hullgen.vessel.structure.materials import find_timber
from hullgen.vessel.structure.profiles import Demand, Tee
from hullgen.vessel.structure.scantlings import Dimensions, Sizing

# LOA, LWL, B, BWL, canoe draft, displacement, depth, and the frame's span and crown.
GULETS = {
    12: Dimensions(14.4, 12, 4.64, 4.10, 1.14, 21.6, 2.32, 3.26, 0.65),
    16: Dimensions(19.2, 16, 5.54, 4.90, 1.52, 46.0, 2.96, 4.03, 0.8),
    20: Dimensions(24.0, 20, 6.36, 5.63, 1.90, 82.5, 3.59, 4.77, 0.95),
    24: Dimensions(28.8, 24, 7.11, 6.30, 2.28, 132.8, 4.20, 5.47, 1.1),
}


def sized(lwl=24, **keys):
    return Sizing(StructureSpec.of(keys, "structure"), GULETS[lwl], sailing=True)


def millimetres(row):
    return 1000 * row.siding, 1000 * row.moulding


# ISO 12215-5:2008, annex E, at 60 kN/m^2: plywood, khaya veneers, and cedar strips with and without veneers.
@pytest.mark.parametrize(
    ("short", "strength", "printed"), [(450, 33, 19.2), (250, 14, 16.5), (800, 36, 33), (800, 21, 43)]
)
def test_wooden_panels_match_the_standards_examples(short, strength, printed):
    assert iso.plating_thickness(short, 60, 0.5 * strength) == approx(printed, rel=0.011)


def test_gerrs_sizes_match_his_examples():
    small = gerr.scantling_number((12.19, 12.19), (3.83, 3.83), 1.80)
    assert (small, gerr.gerr_sizes(small, "carvel").shell) == approx((2.97, 29), rel=0.002)
    large = gerr.scantling_number((19.50, 16.58), (5.38, 5.38), 2.54)
    assert (large, gerr.gerr_sizes(large, "steel").shell) == approx((8.71, 6.84), rel=0.002)


@pytest.mark.parametrize(
    ("lwl", "head", "base", "least", "area_factor", "number", "moulded"),
    [
        (12, 6.89, 71.9, 22.9, 0.889, 4.73, 25.2),
        (16, 8.64, 87.1, 30.0, 0.909, 9.61, 33.0),
        (20, 10.40, 101.8, 37.1, 0.992, 16.73, 40.7),
        (24, 12.16, 116.1, 44.0, 0.982, 26.26, 48.4),
    ],
)
def test_heads_and_pressures_of_four_gulets(lwl, head, base, least, area_factor, number, moulded):
    sizing, hull = sized(lwl), GULETS[lwl]
    assert abs_guide.basic_head((hull.loa + lwl) / 2, hull.draft) == approx(head, abs=0.006)
    assert (sizing.craft.bottom_base, sizing.craft.least_bottom) == approx((base, least), abs=0.06)
    assert sizing.craft.panel_factor(1000 * sizing.rows["spacing"].siding, 5000) == approx(area_factor, abs=0.001)
    assert sizing.gerr_number == approx(number, rel=0.003)
    assert gerr.gerr_sizes(sizing.gerr_number, "laminated").shell == approx(moulded, abs=0.06)


@pytest.mark.parametrize(
    ("lwl", "spacing", "plank", "frame", "beam", "gerrs_plank"),
    [
        (12, 350, 38.6, (63, 105), (61, 101), "35"),
        (16, 400, 45.5, (83, 138), (75, 125), "46"),
        (20, 400, 46.4, (99, 166), (85, 142), "58"),
        (24, 450, 52.8, (120, 200), (99, 165), "69"),
    ],
)
def test_carvel_sizes_of_four_gulets(lwl, spacing, plank, frame, beam, gerrs_plank):
    rows = sized(lwl).rows
    assert 1000 * rows["spacing"].siding == approx(spacing)
    assert 1000 * rows["plank"].siding == approx(plank, abs=0.6)
    assert millimetres(rows["frame"]) == approx(frame, abs=1.01)  # the span above is rounded
    assert millimetres(rows["beam"]) == approx(beam, abs=0.1)
    assert rows["plank"].second_opinion.startswith(gerrs_plank)
    assert (rows["plank"].density, rows["frame"].density) == (0.62, 0.78)


def test_steel_and_veneers_follow_the_standard():
    # At 91.2 kN/m^2: 450 sqrt(91.2 x 0.5 / 212000) = 6.6 mm, and with 0.5 x 0.3 x 67 MPa for 212, 30.3 mm.
    steel = sized(construction="steel").rows
    assert (steel["plank"].size, sized(construction="laminated").rows["plank"].size) == ("7", "30")
    assert steel["deck"].size == "4"  # 1.5 + 0.07 x 24 = 3.2 mm at least
    web, depth = millimetres(steel["frame"])
    asked = 801 * 0.4 * 77 / 188  # oak's modulus, at steel's stress
    assert asked <= Tee(7, 450).strength(web, depth).modulus < 1.02 * asked


def test_a_tee_on_plating_as_wide_as_its_flange_is_an_i_beam():
    inertia = (80 * 215**3 - 70 * 185**3) / 12
    assert Tee(15, 80).strength(10, 200).modulus == approx(inertia / 107.5 / 1000)


@pytest.mark.parametrize("modulus", [20, 130, 400, 2000, 9000])
@pytest.mark.parametrize("web", [None, 12])
def test_a_tee_is_just_deep_enough(modulus, web):
    tee = Tee(10, 500)
    web, depth = tee.section(Demand(modulus, 0), web, None)
    assert tee.strength(web, depth - 1).modulus < modulus <= tee.strength(web, depth).modulus


def test_only_what_a_rule_sizes_is_marked_as_a_rule():
    marks = {key: row.mark for key, row in sized().rows.items()}
    assert (marks.pop("plank"), marks.pop("frame"), marks.pop("beam")) == (Mark.TRANSCRIBED, Mark.RULE, Mark.RULE)
    assert set(marks.values()) == {Mark.ASSUMED}
    assert sized(frame_timber="Kestane").rows["frame"].mark is Mark.TRANSCRIBED
    assert sized(plank_timber="black pine").rows["plank"].mark is Mark.MEMORY
    assert find_timber("chestnut").bending == approx(57, abs=0.2)


def test_the_standards_limit_is_warned_of():
    assert any("up to 24 m" in warning for warning in sized(24).warnings)
    assert not sized(20).warnings
    assert "no class approval" in sized(20).notes[0]


def test_a_given_size_is_kept_and_warned_of_if_it_is_weak():
    weak = sized(20, plank=0.03, frame_siding=0.099, frame_moulding=0.083, frame_density=0.9)
    assert (weak.rows["plank"].size, weak.rows["plank"].mark, weak.rows["frame"].mark) == ("30", Mark.GIVEN, Mark.GIVEN)
    assert (weak.rows["frame"].density, weak.rows["frame"].density_mark) == (0.9, Mark.GIVEN)
    assert len(weak.warnings) == 2
    assert "asks 46 mm" in weak.warnings[0]
    assert "25 %" in weak.warnings[1]  # half the depth
    assert not sized(20, plank=0.046, frame_siding=0.099, frame_moulding=0.166).warnings


def test_a_given_siding_gets_the_moulding_that_keeps_the_modulus():
    assert millimetres(sized(frame_siding=0.15).rows["frame"]) == approx((150, (6000 * 801 / 150) ** 0.5), abs=0.6)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"plank": 50}, "for 50 mm give 0.05"),
        ({"frame_density": 780}, "give 0.78"),
        ({"spacing": 0}, "spacing is in metres"),
        ({"beam_timber": "balsa"}, "beam_timber: there is no timber 'balsa'"),
        ({"construction": "steel", "deck_timber": "teak"}, "deck_timber is for a wooden hull"),
    ],
)
def test_bad_keys_are_refused_by_name(keys, message):
    with pytest.raises(InputError, match=message):
        sized(**keys)
