import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import simpson
from scipy.signal import csd, welch

import hullgen
from hullgen.performance.seakeeping.history import CHANNELS, motion_history
from hullgen.performance.seakeeping.motions import predict_motions
from hullgen.performance.seakeeping.response import MOTIONS, MotionParameters, respond
from hullgen.performance.seakeeping.sea import make_sea
from hullgen.units import KNOT
from tests.shapes import box, moved

SHIP = MotionParameters(
    82.8, 19.2, 6, cb=0.65, cwp=0.8, bmt=5.5, buoyancy_depth=2.7, roll_period=10.5, roll_damping=0.2
)
BARGE = box(30, 6, 4)
LOADED = hullgen.simple_loading(BARGE, displacement=369, kg=1.5)  # floats at 2 m
SEA = make_sea("jonswap", wave_height=1.5, peak_period=6)


def answer(frequency, speed, heading, place=(0, 0), vessel=SHIP):
    return respond(vessel, np.float64(frequency), speed, heading, place).motions


@pytest.fixture(scope="module")
def barge():
    return predict_motions(BARGE, LOADED, sea=SEA, speeds=[0, 12], headings=[0, 60, 180], place_x=27, place_y=2)


@pytest.mark.parametrize(
    ("frequency", "heading", "speed", "heave", "pitch"),
    [  # from a separate computation of Jensen, Mansour and Olsen's amplitudes, with exp(-kT)
        (0.6, 0, 5, 1.01205, 0.04449),
        (0.8, 0, 5, 0.11079, 0.02000),
        (1.0, 0, 5, 0.02483, 0.00054),
        (0.8, 45, 5, 0.50337, 0.03196),
        (0.8, 90, 0, 1.14918, 0),
    ],
)
def test_heave_and_pitch_have_their_check_values(frequency, heading, speed, heave, pitch):
    found = np.abs(answer(frequency, speed, heading))
    assert (found[0], np.radians(found[1])) == pytest.approx((heave, pitch), abs=6e-6)


@pytest.mark.parametrize("heading", [0, 40, 90, 150, 180, 250])
def test_in_long_waves_the_hull_lies_on_the_surface(heading):
    """A crest is at the middle. The water ahead, where the waves come from, is a quarter of a period early."""
    frequency, place, angle = 0.005, (30, 7), np.radians(heading)
    number = frequency**2 / 9.81
    heave, pitch, roll, acceleration = answer(frequency, 0, heading, place)
    assert heave == pytest.approx(1, abs=1e-4)
    assert pitch / np.degrees(number) == pytest.approx(-1j * np.cos(angle), abs=5e-3)  # bow down
    assert roll / np.degrees(number) == pytest.approx(-1j * np.sin(angle), abs=5e-3)  # to starboard
    lead = number * (place[0] * np.cos(angle) - place[1] * np.sin(angle))
    assert np.angle(-acceleration / heave) == pytest.approx(lead, rel=1e-3)


def test_heave_and_pitch_solve_the_equations_of_motion_of_a_row_of_strips():
    for frequency, speed, heading in (0.7, 5, 20), (1.3, 12, 170):  # in the second, she overtakes the waves
        number, breadth, x = frequency**2 / 9.81, 19.2 * 0.65, np.linspace(-41.4, 41.4, 2001)
        along = number * np.cos(np.radians(heading))
        met = frequency + along * speed
        radiated = 2 * np.sin(met**2 * breadth / (2 * 9.81)) * np.exp(-(met**2) * 6 / 9.81)
        mass, damping, stiffness = breadth * 6, 9.81**2 * radiated**2 / abs(met) ** 3, 9.81 * breadth
        water = np.exp(-number * 6 + 1j * along * x)
        rise = (stiffness - frequency**2 * mass + 1j * frequency * damping) * water
        rise /= stiffness - 2 * mass * met**2 + 1j * met * damping
        heave, pitch = simpson(rise, x=x) / 82.8, -simpson(rise * x, x=x) * 12 / 82.8**3
        assert answer(frequency, speed, heading)[:2] == pytest.approx([heave, pitch * 180 / np.pi])


def test_nothing_jumps_where_the_encounter_frequency_passes_zero():
    pace = 9.81 / 0.9
    before, at, after = (answer(0.9, pace * share, 180, (40, 5)) for share in (1 - 1e-7, 1, 1 + 1e-7))
    assert before == pytest.approx(at, abs=1e-6) and after == pytest.approx(at, abs=1e-6)
    depth, half = 0.81 / 9.81 * 6, 0.81 / 9.81 * 41.4
    assert at[0] == pytest.approx(np.exp(-depth) * (1 - depth) * np.sin(half) / half)


def test_resonant_roll_is_the_wave_slope_over_twice_the_damping_and_lags_it():
    slow = replace(SHIP, roll_period=200)
    frequency = 2 * np.pi / 200
    assert answer(frequency, 0, 90, vessel=slow)[2] == pytest.approx(-np.degrees(frequency**2 / 9.81) / 0.4, rel=1e-3)
    assert answer(0.6, 5, 0)[2] == answer(0.6, 5, 180)[2] == 0


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.floats(0.02, 4), st.floats(0.1, 2), st.floats(0, 12), st.floats(0, 360))
def test_every_response_obeys_froude_scaling(scale, frequency, speed, heading):
    lengths = {key: scale * getattr(SHIP, key) for key in ("lwl", "bwl", "draft", "bmt", "buoyancy_depth")}
    model, root = replace(SHIP, **lengths, roll_period=10.5 * scale**0.5), scale**0.5
    scaled = answer(frequency / root, speed * root, heading, (30 * scale, 5 * scale), model)
    assert scaled * [1, scale, scale, scale] == pytest.approx(answer(frequency, speed, heading, (30, 5)), abs=1e-8)


def test_a_model_in_a_model_sea_moves_as_the_ship_does():
    def at(scale):
        hull, root = box(30 * scale, 6 * scale, 4 * scale), scale**0.5
        loading = hullgen.simple_loading(hull, displacement=369 * scale**3, kg=1.5 * scale)
        sea = make_sea(wave_height=scale, peak_period=6 * root, spreading="swop")
        found = predict_motions(hull, loading, sea=sea, speeds=8 * root, headings=120, roll_period=5 * root)
        return np.ravel([found.heave / scale, found.pitch, found.roll, found.vertical_acceleration])

    assert at(1 / 16) == pytest.approx(at(1))


def test_a_box_is_measured_exactly_wherever_it_lies(barge):
    period = 2 * (0.373 + 0.023 * 3 - 0.043 * 0.3) * 6  # IS Code 2008, part A, 2.3.4, with GM = 1
    expected = MotionParameters(30, 6, 2, 1, 1, bmt=1.5, buoyancy_depth=1, roll_period=period, roll_damping=0.1)
    assert list(vars(barge.vessel).values())[:-1] == pytest.approx(list(vars(expected).values())[:-1])
    assert (barge.gm, *barge.vessel.middle) == pytest.approx((1, 15, 0))
    far = moved(BARGE, [100, 20, 7])
    loading = hullgen.simple_loading(far, displacement=369, kg=8.5)
    there = predict_motions(far, loading, sea=SEA, speeds=12, headings=60, place_x=127, place_y=22)
    assert [getattr(there, name)[0, 0] for name in MOTIONS] == pytest.approx([getattr(barge, n)[1, 1] for n in MOTIONS])


def test_free_surfaces_lengthen_the_roll(barge):
    slack = predict_motions(BARGE, replace(LOADED, free_surface_moment=0.75 * 369), speeds=0, headings=90)
    assert (slack.gm, slack.vessel.roll_period) == pytest.approx((0.25, 2 * barge.vessel.roll_period))


def test_significant_amplitudes_are_twice_the_root_of_a_finer_integral(barge):
    frequency, angle = np.linspace(0.3, 8, 1201), np.linspace(-90, 90, 121)[:, None]
    energy = SEA.density(frequency) * 2 / np.pi * np.cos(np.radians(angle)) ** 2
    for column, heading in (1, 60), (2, 180):
        squares = np.abs(respond(barge.vessel, frequency, 12 * KNOT, heading + angle, (27, 2)).motions) ** 2
        variances = simpson(simpson(squares * energy, x=frequency), x=np.radians(angle[:, 0]))
        assert [getattr(barge, name)[1, column] for name in MOTIONS] == pytest.approx(2 * variances**0.5, rel=2e-3)
        assert simpson(barge.response_spectra["roll"][1, column], x=barge.frequencies) == pytest.approx(
            variances[2], rel=0.02
        )


def test_a_cork_heaves_by_half_the_significant_wave_height():
    cork = box(0.3, 0.2, 0.1)
    loading, sea = hullgen.simple_loading(cork, displacement=0.003, kg=0.03), make_sea(wave_height=2, peak_period=20)
    assert predict_motions(cork, loading, sea=sea, speeds=0, headings=30).heave == pytest.approx(1, rel=2e-3)


def test_head_seas_are_met_sooner_than_following_ones(barge):
    w = barge.frequencies
    assert barge.encounter_frequencies[1, 0] == pytest.approx(w + w**2 * 12 * KNOT / 9.81)
    assert barge.encounter_frequencies[1, 2] == pytest.approx(w - w**2 * 12 * KNOT / 9.81)
    record = json.loads(json.dumps(barge.as_dict(), allow_nan=False))
    assert record["heading_names"] == ["head", "bow", "following"] and record["estimate"]


def test_warnings_come_only_outside_the_range():
    def warned(hull=BARGE, loading=LOADED, height=0.5, period=7, **course):
        sea = make_sea(wave_height=height, peak_period=period, spreading="none")
        return " ".join(predict_motions(hull, loading, sea=sea, **{"speeds": 5, "headings": 90, **course}).warnings)

    assert warned() == ""
    assert "Froude number is above 0.3 at 11 kn" in warned(speeds=[5, 11])
    assert "so short a sea" in warned(period=3.9)  # the box's own period is 4.01 s
    assert "Surf-riding" in warned(period=4, speeds=9.5, headings=180)
    rough = warned(height=9, period=5)
    assert all(words in rough for words in ("would break", "higher than the draft", "Significant roll", "slamming"))
    assert "far from the 5.15 s" in warned(roll_period=2.6) and warned(roll_period=6) == ""  # half a roll was timed
    assert "no sign of safety" in warned(loading=replace(LOADED, cog=(15, 0, 2.4)))
    assert "list of about 6" in warned(loading=replace(LOADED, cog=(15, 0.1, 1.5)))
    assert "LWL/BWL is 3.33" in warned(box(), hullgen.simple_loading(box(), displacement=246, kg=1.5))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"loading": replace(LOADED, cog=(15, 0, 2.7))}, r"GM is -0\.200 m.*below 2\.500 m"),
        ({"loading": replace(LOADED, displacement=738)}, "awash"),
        ({"loading": [LOADED]}, "one Loading"),
        ({"speeds": -1}, "speeds must be from 0"),
        ({"headings": 400}, "headings must be from 0 to 360"),
        ({"speeds": range(60), "headings": range(60)}, "too many"),
        ({"place_x": 27000}, "place's x"),
        ({"roll_damping": 10}, "share of critical"),
    ],
)
def test_bad_input_is_refused_with_its_cause(change, cause):
    with pytest.raises(hullgen.InputError, match=cause):
        predict_motions(BARGE, **{"loading": LOADED, **change})


@pytest.mark.parametrize(("speed", "heading", "seed"), [(0, 60, 0), (12, 0, 1), (12, 60, 2), (12, 180, 3)])
def test_a_history_has_the_variance_of_each_spectrum(barge, speed, heading, seed):
    history = motion_history(barge, speed=speed, heading=heading, duration=600, seed=seed)
    case = barge.speeds.tolist().index(speed), barge.headings.tolist().index(heading)
    amplitudes = [2 * getattr(history, name).std() for name in CHANNELS]
    assert amplitudes[1:] == pytest.approx([getattr(barge, name)[case] for name in MOTIONS], rel=1e-4)
    assert amplitudes[0] == pytest.approx(0.75, rel=2e-3) and not history.warnings


def test_a_history_is_repeated_by_its_seed_alone(barge):
    first, same, other = (motion_history(barge, speed=0, heading=0, duration=200, seed=s).roll for s in (5, 5, 6))
    assert np.array_equal(first, same) and abs(np.corrcoef(first, other)[0, 1]) < 0.7


def test_a_historys_acceleration_is_the_second_derivative_of_its_motions(barge):
    history = motion_history(barge, speed=12, heading=180, duration=300, time_step=0.02)
    rise = history.heave - 12 * np.radians(history.pitch) + 2 * np.radians(history.roll)
    assert np.diff(rise, 2) / 0.02**2 == pytest.approx(history.vertical_acceleration[1:-1], abs=1e-3)


def test_a_history_runs_at_the_encounter_frequency_with_the_response_functions_phases():
    sea = make_sea("jonswap", wave_height=1, peak_period=7, peak_enhancement=7, spreading="none")
    motions = predict_motions(BARGE, LOADED, sea=sea, speeds=10, headings=30, frequencies=sea.peak_frequency)
    history = motion_history(motions, duration=7200, time_step=0.2)
    hertz, power = welch(history.wave, fs=5, nperseg=4096)
    met = sea.peak_frequency * (1 + sea.peak_frequency * 10 * KNOT * np.cos(np.pi / 6) / 9.81)
    assert 2 * np.pi * hertz[power.argmax()] == pytest.approx(met, rel=0.03)
    near = np.abs(2 * np.pi * hertz - met).argmin()
    for name in MOTIONS:
        found = csd(history.wave, getattr(history, name), fs=5, nperseg=4096)[1][near] / power[near]
        assert found == pytest.approx(motions.response_functions[name][0, 0, 0], rel=0.05)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"speed": None}, "choose one of 0, 12"),
        ({"heading": 45}, "no heading of 45"),
        ({"duration": 30}, "120 s"),
        ({"time_step": 2}, "would miss the shorter waves"),
        ({"duration": 1e9}, "shorten"),
        ({"seed": -1}, "seed"),
    ],
)
def test_a_history_that_could_not_match_is_refused(barge, change, cause):
    with pytest.raises(hullgen.InputError, match=cause):
        motion_history(barge, **{"speed": 12, "heading": 0, **change})
