import numpy as np
import pytest
from scipy.integrate import quad

from hullgen.errors import InputError
from hullgen.performance.seakeeping.sea import make_sea, wave_number
from hullgen.units import KNOT

# Sabuncu, "Düzensiz Dalgalar ve Gemi Hareketleri" (1970), table 1: deep-water waves with periods of 1 to 20 s.
LENGTHS = [1.56, 6.2, 14, 25, 39, 56, 76, 100, 126, 156, 189, 225, 264, 306, 351, 400, 451, 506, 564, 625]
SPEEDS = "1.56 3.1 4.7 6.2 7.8 9.4 10.9 12.5 14.0 15.6 17.2 18.7 20.3 21.8 23.4 25.0 26.5 28.1 29.6 31.2"


def moment(sea, order):
    spans = (0, sea.peak_frequency), (sea.peak_frequency, np.inf)
    return sum(quad(lambda w: w**order * float(sea.density(w)), *span)[0] for span in spans)


def test_wave_lengths_and_speeds_are_those_of_sabuncus_table():
    for period, (length, speed) in enumerate(zip(LENGTHS, SPEEDS.split(), strict=True), 1):
        frequency = 2 * np.pi / period
        assert make_sea(peak_period=period).peak_length == pytest.approx(length, abs=0.05 if period < 3 else 0.51)
        # The table cuts a few speeds short where it should round them up.
        assert frequency / wave_number(frequency) == pytest.approx(float(speed), abs=0.07)


@pytest.mark.parametrize(
    ("spectrum", "densities", "area", "mean", "crossing"),
    [  # from a separate computation of the published formulas
        ("bretschneider", [0.35062, 1.02597, 0.66510, 0.12829], 0.56250, 0.7718, 0.7104),
        ("jonswap", [0.23142, 2.22557, 0.44243, 0.08433], 0.56386, 0.8343, 0.7774),
    ],
)
def test_spectra_have_their_known_ordinates_and_moments(spectrum, densities, area, mean, crossing):
    sea = make_sea(spectrum, wave_height=3, peak_period=8)
    assert sea.density([0.6, np.pi / 4, 1.0, 1.5]) == pytest.approx(densities, abs=6e-6)
    m0, m1, m2 = (moment(sea, order) for order in range(3))
    assert m0 == pytest.approx(area, abs=6e-6)
    assert [2 * np.pi * m0 / m1 / 8, 2 * np.pi * np.sqrt(m0 / m2) / 8] == pytest.approx([mean, crossing], abs=6e-5)


def test_pierson_moskowitz_is_the_same_sea_by_wind_or_by_height():
    sea, w = make_sea(wind=15 / KNOT), np.linspace(0.3, 3, 20)
    assert sea.density(w) == pytest.approx(0.0081 * 9.81**2 * w**-5 * np.exp(-0.74 * (9.81 / (15 * w)) ** 4))
    assert (sea.wave_height, sea.peak_frequency) == pytest.approx((4.799, 0.5737), rel=1e-4)
    assert sea.density(sea.peak_frequency) == pytest.approx(3.5947, abs=1e-4)
    again = make_sea(wave_height=sea.wave_height)
    assert (again.wind, again.peak_period) == pytest.approx((sea.wind, sea.peak_period))
    assert sea.density(0) == 0


@pytest.mark.parametrize("spectrum", ["pierson-moskowitz", "bretschneider", "jonswap"])
@pytest.mark.parametrize("spreading", ["cos2", "swop", "none"])
def test_spreading_integrates_to_one_at_every_frequency(spectrum, spreading):
    shares = (np.arange(60)[:, None] + 0.5) / 60
    _, weights = make_sea(spectrum, spreading=spreading).spread(np.linspace(0.1, 5, 30), shares)
    assert weights.mean(axis=0) == pytest.approx(1)


def test_swop_spreads_short_waves_more_widely_than_long_ones():
    _, weights = make_sea(spreading="swop").spread(np.array([0.01, 10]), np.array([[0.5], [1.0]]))
    assert weights == pytest.approx(np.array([[2.64, 1.5], [0, 0.5]]), abs=1e-6)


def test_the_spectrum_follows_from_what_is_given_and_assumptions_are_named():
    assert [make_sea(**given).spectrum for given in ({}, {"peak_period": 6}, {"peak_enhancement": 2})] == [
        "pierson-moskowitz",
        "bretschneider",
        "jonswap",
    ]
    assert make_sea().assumed and not make_sea(wind=20).assumed
    assert "assumed" in make_sea("jonswap", wave_height=2).notes[0]


def test_steep_and_breaking_seas_are_warned_of():
    calm, steep, breaking = (make_sea(wave_height=height, peak_period=5).warnings for height in (1.9, 2.1, 3))
    assert not calm and "steep" in steep[0] and "would break" in breaking[0]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"wind": 20, "wave_height": 2}, "not both"),
        ({"wind": 20, "peak_period": 6}, "only a Pierson-Moskowitz"),
        ({"spectrum": "pierson-moskowitz", "peak_period": 6}, "its own peak period"),
        ({"spectrum": "bretschneider", "peak_enhancement": 2}, "belongs to jonswap"),
        ({"spectrum": "ittc"}, "one of pierson-moskowitz"),
        ({"spreading": "cos"}, "one of cos2"),
        ({"wave_height": float("nan")}, "wave height must"),
    ],
)
def test_a_sea_that_cannot_be_is_refused(given, cause):
    with pytest.raises(InputError, match=cause):
        make_sea(**given)
