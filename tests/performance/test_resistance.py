"""The resistance methods against their published examples and the Delft tank data."""

import csv
import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullgen.errors import InputError
from hullgen.performance.resistance.curve import METHODS, compare_resistance, resistance_curve
from hullgen.performance.resistance.delft import residuary_ratios
from hullgen.performance.resistance.form import Form, WettedAppendage

TANK = Path(__file__).parents[3] / "shared" / "methods" / "delft_tank.csv"
KNOT = 1852 / 3600

# The examples of "An approximate power prediction method" and of "A statistical re-analysis of resistance and
# propulsion data".
SHIP_1982 = Form(
    lwl=205, bwl=32, draft=10, volume=37500, lcb=-0.75, cm=0.98, cwp=0.75, bulb_area=20, bulb_height=4,
    transom_area=16, stern_shape=10, appendages=(WettedAppendage("rudder", 50, 1.5),),
)  # fmt: skip
SHIP_1984 = Form(
    lwl=50, bwl=12, draft=3.2, draft_forward=3.1, draft_aft=3.3, volume=900, lcb=-4.5, cm=0.78, cwp=0.8,
    transom_area=10, half_entrance=25, appendages=(WettedAppendage("shafts", 50, 3),),
)  # fmt: skip


def yacht(lwl, bwl, draft, volume, cp, lcb, waterplane_area=None, **others):
    cwp = waterplane_area / (lwl * bwl) if waterplane_area else 0.68
    cm = volume / (lwl * bwl * draft * cp)
    return Form(lwl=lwl, bwl=bwl, draft=draft, volume=volume, cm=cm, cwp=cwp, lcb=lcb, **others)


# From "Principles of Yacht Design".
YD40 = yacht(10.02, 3.17, 0.57, 7.63, 0.56, -3.5)
YD41 = yacht(11.9, 3.18, 0.4, 6.05, 0.56, -4.2, 26.75, lcf=-7.3, wetted_area=28.2)


def at_froude(form, froude, method, **options):
    return resistance_curve(form, np.atleast_1d(froude) * math.sqrt(9.81 * form.lwl) / KNOT, method=method, **options)


def test_holtrop_1982_gives_its_published_example():
    curve = resistance_curve(SHIP_1982, 25, method="holtrop-1982")
    printed = {"friction": 869.63, "appendages": 8.83, "wave": 557.11, "transom": 0, "correlation": 221.98}
    assert {name: curve.components[name][0] for name in printed} == approx(printed, rel=0.002)
    assert curve.components["bulb"][0] == approx(0.049, abs=0.0005)
    assert (curve.total[0], curve.effective_power[0], SHIP_1982.wetted_area) == approx(
        (1793.26, 23063, 7381.45), rel=0.0002
    )
    assert curve.coefficients == approx(
        {"form_factor": 1.156, "correlation_allowance": 0.000352, "half_entrance": 12.08}, rel=0.002
    )
    assert curve.in_range.all() and not curve.warnings
    assert sum("Holtrop's estimate" in note for note in curve.notes) == 2


def test_holtrop_1984_gives_its_published_example():
    curve = resistance_curve(SHIP_1984, range(25, 36, 2))
    assert curve.total == approx([662, 715, 756, 807, 864, 925], rel=0.001)
    assert curve.components["wave"] == approx([475, 512, 539, 564, 590, 618], rel=0.002)
    assert curve.components["appendages"] == approx([21, 24, 28, 31, 35, 39], abs=0.6)
    assert curve.components["transom"] == approx([25, 16, 2, 0, 0, 0], abs=0.6)
    assert curve.coefficients["form_factor"] == approx(1.297, abs=0.0005)
    assert not curve.warnings


def test_holtrop_1984_below_its_published_speeds_matches_an_independent_computation():
    assert resistance_curve(SHIP_1984, [15, 20]).total == approx([136.71, 402.19], rel=1e-4)
    assert resistance_curve(SHIP_1982, 25).total == approx([1815.33], rel=1e-4)


@pytest.mark.parametrize("joint", [0.4, 0.55])
def test_the_wave_formulas_of_1984_join(joint):
    before, after = at_froude(SHIP_1984, [joint - 1e-7, joint + 1e-7], "holtrop").total
    assert before == approx(after, rel=1e-5)


def test_delft_gives_the_books_examples():
    assert at_froude(YD40, 0.35, "delft-1992").components["residuary"] == approx([0.611], rel=0.002)
    curve = at_froude(YD41, 0.35, "delft", viscosity=1e-6)
    assert curve.components["residuary"] == approx([0.3949], rel=0.002)
    assert curve.components["friction"] == approx([0.5127], rel=0.0002)


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("delft-1992", [1.12, 2.48, 4.63, 8.50, 20.55, 42.89, 51.31, 65.18, 75.69, 100.53]),
        ("delft-1998", [0.445, 1.355, 2.926, 6.498, 15.002, 29.858, 44.742, 53.248, 62.193, math.nan]),
        ("delft", [0.409, 1.335, 3.179, 6.493, 13.942, 27.918, 43.387, 56.387, 66.837, 84.454]),
    ],
)
def test_delft_matches_an_independent_computation_of_the_yd41(method, expected):
    # The book's rounded Cp, Cm and volume disagree by 0.2 %, which a Form cannot: so this one is told them all.
    class AsPrinted(Form):
        cp = 0.56

    curve = at_froude(
        AsPrinted(**vars(YD41) | {"cm": 0.715}), [0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.75], method
    )
    ratio = 1000 * curve.components["residuary"] / (6.05 * 1.025 * 9.81)
    assert ratio == approx(expected, abs=0.005 if method == "delft-1992" else 0.0005, nan_ok=True)


def test_delft_1992_matches_the_towing_tank():
    if not TANK.exists():
        pytest.skip(f"the Delft tank data are not ours to ship, and are not at {TANK}")
    lines = [line for line in TANK.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    errors, raw = [], []
    for runs in np.array(list(csv.reader(lines))[1:], dtype=float).reshape(22, 14, 8):
        _, lcb, cp, slenderness, flatness, length = runs[0, :6]
        form = yacht(10, 10 / length, 10 / length / flatness, (10 / slenderness) ** 3, cp, lcb)
        residuary = at_froude(form, runs[:, 6], "delft-1992").components["residuary"]
        errors += list(1000 * residuary / (form.displacement * 9.81) - runs[:, 7])
        raw += list(1000 * residuary_ratios(form, 1992)[1][:14] - runs[:, 7])
    assert np.sqrt(np.mean(np.square(raw))) == approx(0.535, abs=0.001)
    assert np.sqrt(np.mean(np.square(errors))) < 0.536
    assert np.abs(errors).max() == approx(3.43, abs=0.01)


@pytest.mark.parametrize("method", ["delft", "delft-1998", "delft-1992"])
def test_delft_warns_just_outside_the_series_and_gives_nothing_far_outside(method):
    assert at_froude(YD41, 0.35, method).in_range.all()
    near = at_froude(replace(YD41, cm=YD41.cb / 0.605), 0.35, method)
    assert near.total[0] > 0 and not near.in_range[0] and "Cp 0.605" in near.warnings[0]
    far = at_froude(replace(YD41, cm=YD41.cb / 0.7), 0.35, method)
    assert far.as_dict()["total"] == [None] and "no figure" in far.warnings[0] and "Cp 0.7" in far.warnings[0]


def test_the_later_delft_methods_need_the_lcf():
    assert "LCF" in at_froude(YD40, 0.3, "delft").warnings[0]


def test_holtrop_warns_above_its_speeds_and_then_stops():
    curve = at_froude(SHIP_1984, [0.3, 0.42, 0.5], "holtrop-1982")
    assert curve.in_range.tolist() == [True, False, False]
    assert np.isfinite(curve.total).tolist() == [True, True, False]
    assert "Fn over 0.38" in curve.warnings[0] and "no figure" in curve.warnings[1]


def test_a_beamy_hull_is_warned_of_holtrops_fast_formula():
    assert "Fn over 0.4)" in at_froude(YD40, 0.45, "holtrop").warnings[-1]


def test_a_full_ship_is_out_of_range_at_a_fine_ships_speed():
    assert at_froude(replace(SHIP_1982, volume=52000), [0.2, 0.3], "holtrop").in_range.tolist() == [True, False]


@pytest.mark.parametrize("method", ["holtrop", "holtrop-1982", "delft", "delft-1998", "delft-1992"])
def test_wave_making_scales_as_the_cube_of_length(method):
    doubled = replace(YD41, lwl=23.8, bwl=6.36, draft=0.8, volume=48.4, wetted_area=112.8)
    small, large = (at_froude(form, [0.27, 0.38], method).components for form in (YD41, doubled))
    name = "wave" if "wave" in small else "residuary"
    assert large[name] == approx(8 * small[name]) and small[name].min() > 0


@settings(derandomize=True, max_examples=80, deadline=None, database=None)
@given(
    lwl=st.floats(1, 300), length=st.floats(1.5, 14), flatness=st.floats(1, 12),
    cp=st.floats(0.45, 0.7) | st.floats(0.2, 1), cm=st.floats(0.4, 1), cwp=st.floats(0.5, 1),
    lcb=st.floats(-12, 6), transom=st.floats(0, 1), bulb=st.floats(0, 0.2),
)  # fmt: skip
def test_any_form_gets_sound_figures_or_a_warning(lwl, length, flatness, cp, cm, cwp, lcb, transom, bulb):
    bwl, draft = lwl / length, lwl / length / flatness
    section = cm * bwl * draft
    form = Form(
        lwl=lwl, bwl=bwl, draft=draft, volume=cp * section * lwl, cm=cm, cwp=cwp, lcb=lcb, lcf=lcb - 2,
        transom_area=transom * section, bulb_area=round(bulb, 2) * section, bulb_height=0.4 * draft,
    )  # fmt: skip
    for curve in compare_resistance(form, np.linspace(0, 1.1, 23) * math.sqrt(9.81 * lwl) / KNOT):
        figures = np.isfinite(curve.total)
        assert not figures[-1] and any("no figure" in warning for warning in curve.warnings)
        assert all((force[figures] >= 0).all() for force in curve.components.values())
        assert (curve.total[figures & (curve.speed > 0)] > 0).all() and not curve.total[0] > 0
        assert not curve.in_range[~figures].any()
        json.dumps(curve.as_dict(), allow_nan=False)


def test_the_comparison_has_every_method_at_round_speeds():
    curves = compare_resistance(YD41)
    assert [curve.method for curve in curves] == list(METHODS)
    assert curves[0].speed.tolist() == np.arange(3.5, 9.1, 0.5).tolist()  # Fn 0.15 is 3.15 kn, and 0.45 is 9.45


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"speeds": [5, -1]}, "not -1"),
        ({"speeds": [math.nan]}, "finite"),
        ({"speeds": []}, "not none"),
        ({"method": "savitsky"}, "choose from"),
        ({"draft": 1}, "measured already"),
        ({"viscosity": 1.19}, "viscosity"),
    ],
)
def test_bad_input_is_named(options, cause):
    with pytest.raises(InputError, match=cause):
        resistance_curve(YD41, **options)
