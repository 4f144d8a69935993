import re

import cadquery
import numpy as np
import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st

import hullgen
from exporters.models.step import hull_solid
from hullgen.families.generate import FAMILY_PARAMETERS, generate
from hullgen.families.gulet import hull as gulet
from hullgen.geometry.fairness import measure_fairness

BOAT = {"lwl": 20, "cp": 0.6, "beam": 5.7, "draft": 2.2, "depth": 3.2, "cm": 0.8, "cwp": 0.78, "lcb": -2}
SHIP = {"lwl": 200, "cp": 0.824, "beam": 32, "draft": 12, "depth": 17, "cm": 0.995, "cwp": 0.885, "lcb": 2.4}


def form(**parameters):
    return generate(family="form", **parameters)


def assert_met(hull, asked):
    measured = hullgen.compute_hydrostatics(hull)
    for name in {"cp", "cm", "cwp"} & set(asked):
        assert getattr(measured, name) == pytest.approx(asked[name], abs=1e-3), name
    if "lcb" in asked:
        assert 100 * (measured.lcb / measured.lwl - 0.5) == pytest.approx(asked["lcb"], abs=0.02)
    for name in {"lwl", "beam", "draft", "depth"} & set(asked):
        assert getattr(hull, name) == pytest.approx(asked[name], rel=2e-4), name
    assert measured.bwl == pytest.approx(hull.beam, rel=1e-6)
    assert hull.side.poles[..., 2].min() == 0


@st.composite
def requests(draw):
    ship = draw(st.booleans())

    def between(boats, ships):
        low, high = ships if ship else boats
        return low + (high - low) * draw(st.integers(0, 20)) / 20

    lwl, cp = between((8, 45), (80, 250)), between((0.56, 0.72), (0.57, 0.83))
    beam = lwl / between((2.8, 4.5), (5, 7.5))
    draft = beam / between((2.2, 3.8), (2.1, 3.6))
    return {
        "lwl": lwl,
        "cp": cp,
        "beam": beam,
        "draft": draft,
        "depth": draft * between((1.25, 2), (1.2, 1.9)),
        "cm": between((0.67, 0.92), (0.96, 0.995)),
        "cwp": 0.3 + 0.7 * cp + between((0.02, 0.08), (0, 0.04)),
        "lcb": 19.4 * cp - 13.5 + between((-1, 1.5), (-1, 0.5)),
        "stern": draw(st.sampled_from(["transom", "spoon"])),
    }


@settings(max_examples=12, derandomize=True, deadline=None, phases=[Phase.generate])
@given(requests())
def test_boats_and_ships_are_fair_and_have_their_figures(asked):
    try:
        hull = form(**asked)
    except hullgen.InputError as error:
        assume("conflicts" not in str(error))
        raise
    assert_met(hull, asked)
    assert measure_fairness(hull).faults == ()


@pytest.mark.parametrize(
    "asked",
    [
        {"lwl": 0.2, "cp": 0.53, "cm": 0.9, "stern": "spoon"},
        {"lwl": 450, "cp": 0.86, "cm": 0.998, "beam": 45, "draft": 25, "depth": 28.75, "camber": 0},
        {"lwl": 10, "cp": 0.7, "cm": 0.65, "beam": 4.5, "draft": 0.75, "depth": 1.95, "camber": 0.1},
        {"lwl": 120, "cp": 0.57, "cm": 0.96, "cwp": 0.68, "stern": "spoon"},
    ],
)
def test_corners_of_the_range_are_valid_solids_with_the_volume_of_their_mesh(asked):
    hull = form(**asked)
    solid = cadquery.Solid(hull_solid(hull))
    assert_met(hull, asked)
    assert solid.isValid()
    assert solid.Volume() / 1e9 == pytest.approx(hull.mesh().volume, rel=2e-3)


@pytest.mark.parametrize(
    "figures",
    [
        pytest.param((123.96, 16.25, 6.5, 9.75, 0.614, 0.977, 0.706, -1.5), id="fine cargo ship"),
        pytest.param((24, 11, 3.5, 3.9, 0.68, 0.88, 0.88, 0), id="beamy tug with little freeboard"),
        pytest.param((150, 25, 6, 14, 0.62, 0.97, 0.83, -2.5), id="ferry with a broad stern"),
        pytest.param((9, 2.8, 0.45, 1.5, 0.62, 0.75, 0.77, -3), id="shallow launch with high sides"),
    ],
)
def test_everyday_types_are_fair_and_have_their_figures(figures):
    asked = dict(zip(("lwl", "beam", "draft", "depth", "cp", "cm", "cwp", "lcb"), figures, strict=True))
    hull = form(**asked)
    assert_met(hull, asked)
    assert measure_fairness(hull).faults == ()


def test_a_full_ship_has_a_flat_bottom_and_a_parallel_middle_body():
    hull = form(**SHIP)
    x, y, z = hull.side.grid(np.linspace(0, 1, 300), np.linspace(0, 1, 200)).reshape(-1, 3).T
    assert y[z < 1e-3].max() > 0.6 * 16
    assert np.ptp(x[(y > 16 - 0.01) & (z < 6)]) > 0.3 * 200
    assert measure_fairness(hull).fair


@pytest.mark.parametrize("stern", ["transom", "spoon"])
def test_topsides_are_as_asked(stern):
    asked = {**BOAT, "stern": stern, "sheer": 1.2, "bow_overhang": 1.5, "stern_overhang": 1.1, "camber": 0}
    hull = form(**{**asked, "depth": None}, freeboard=1, name="Hamsi")
    assert_met(hull, asked)
    assert hull.overall_ends == pytest.approx((-1.1, 21.5))
    assert hull.side.poles[-1, -1, 2] == pytest.approx(4.4)
    assert (hull.name, "transom" in hull.faces) == ("Hamsi", stern == "transom")
    assert not any("ssumed" in note for note in hull.notes)


@pytest.mark.parametrize("known", [{}, {"beam": 6}, {"draft": 2}])
def test_displacement_sets_what_is_left_of_beam_and_draft(known):
    hull = form(lwl=20, cp=0.6, displacement=120, density=1.0, **known)
    assert_met(hull, known)
    assert hullgen.compute_hydrostatics(hull).volume == pytest.approx(120, rel=5e-4)


def test_what_is_left_out_follows_the_relation_that_the_notes_name():
    hull = form(lwl=150, cp=0.7)
    measured, notes = hullgen.compute_hydrostatics(hull), " ".join(hull.notes)
    assert measured.cm == pytest.approx(1.006 - 0.0056 * measured.cb**-3.56, abs=5e-4)
    assert_met(hull, {"lcb": 0.08, "beam": 150 / 6.5, "draft": 150 / 6.5 / 2.5, "depth": 1.4 * 150 / 6.5 / 2.5})
    for words in ("Kerlen", "Schneekluth", "beam 23.08 m", "sheer 3.00 m", f"Cwp is {measured.cwp:.3f}"):
        assert words in notes


@pytest.mark.parametrize(
    ("asked", "name"),
    [
        ({**BOAT, "cwp": 0.62}, "cwp"),
        ({**SHIP, "cwp": 0.8}, "cwp"),
        ({**BOAT, "cwp": None, "cp": 0.55, "lcb": -6}, "lcb"),
    ],
)
def test_a_conflict_names_a_range_whose_ends_can_be_met_and_not_much_more(asked, name):
    with pytest.raises(hullgen.InputError, match=f"(?i)^{name} .* conflicts with Cp") as caught:
        form(**asked)
    ends = map(float, re.search(r"from (\S+) to (\S+)", str(caught.value)).groups())
    for end, outwards in zip(ends, (-1, 1), strict=True):
        assert_met(form(**{**asked, name: end}), {name: end})
        with pytest.raises(hullgen.InputError):
            form(**{**asked, name: end + outwards * (0.005 if name == "cwp" else 0.3)})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"cp": 0.9}, "Cp must be from 0.53 to 0.88"),
        ({"cm": float("nan")}, "Cm must be from"),
        ({"lwl": None}, "LWL must be a number"),
        ({"draft": 0.5}, "draft must be from 0.712 to 3.4 m for LWL 20 m and a beam of 5.7 m"),
        ({"depth": 2}, "depth must be from 2.37 to 8.8 m for a draft of 2.2 m"),
        ({"freeboard": 1}, "depth and freeboard"),
        ({"displacement": 100}, "at most two of the three"),
        ({"draft": None, "displacement": 900}, "displacement 900 t needs"),
        ({"stern": "canoe"}, "stern must be spoon or transom"),
        ({"method": "smooth"}, "the form family takes no method; the gulet family does"),
        ({"family": "gulet"}, "the gulet family takes no depth or cm or cwp; the form family does"),
        ({"family": "barge"}, "family must be gulet or form"),
    ],
)
def test_bad_requests_name_their_cause(change, message):
    with pytest.raises(hullgen.InputError, match=message):
        generate(**{"family": "form", **BOAT, **change})


def test_the_default_family_is_the_gulet_and_every_parameter_has_a_family():
    assert generate(20, 0.6, beam=6).side == gulet.generate(20, 0.6, beam=6).side
    listed = {name for names in FAMILY_PARAMETERS.values() for name in names}
    assert listed == {"lwl", "cp", *generate.__kwdefaults__} - {"family"}
