import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen.errors import InputError
from hullgen.performance.propulsion.wake import fit_wake_field
from hullgen.performance.propulsion.wake_file import read_wake

RADII, HALF = np.arange(2, 12) / 10, range(0, 181, 10)
MEAN_RADIUS = 2 / 3 * (1 - 0.2**3) / (1 - 0.2**2)  # by area, from 0.2 to 1


def readings(wake, radii=RADII, angles=HALF):
    return np.array([(r, angle, wake(r, math.radians(angle))) for r in radii for angle in angles])


@pytest.fixture
def survey(tmp_path):
    """A Pitot survey of a uniform wake of 0.2 at 2 m/s, on a manometer at 50 degrees, with one edit."""

    def write(old="", new=""):
        head = 1000 * 1.6**2 / (2 * 9.81) / 0.76604
        rows = [f"2,{r},{angle},{head + 30:.4f},30" for r in (0.2, 0.7, 1.1) for angle in range(0, 181, 45)]
        path = tmp_path / "survey.csv"
        path.write_text("\n".join(["speed,r/R,angle,total (mm),static (mm)", *rows]).replace(old, new, 1))
        return path

    return write


@settings(derandomize=True, max_examples=15, deadline=None)
@given(st.floats(0, 0.4), st.floats(-0.3, 0.3), st.floats(-0.2, 0.2))
def test_both_means_match_their_closed_forms(level, slope, swing):
    field = fit_wake_field(readings(lambda r, angle: level + slope * r + swing * math.cos(angle)), 2)
    assert (field.nominal, field.nominal_by_area) == pytest.approx((level + slope * 0.65, level + slope * MEAN_RADIUS))


def test_readings_off_the_grid_are_fitted_onto_it():
    points = readings(lambda r, angle: r**2 * math.sin(angle / 2) ** 2, np.linspace(0.15, 1.15, 12), range(5, 180, 17))
    field = fit_wake_field(points, 2)
    assert field.wake.shape == (10, 19)
    assert field.nominal == pytest.approx((1.1**3 - 0.2**3) / 3 / 0.9 / 2, abs=2e-3)
    assert field.nominal_by_area == pytest.approx((1 + 0.2**2) / 4, abs=2e-3)


def test_a_lopsided_field_is_averaged_over_the_whole_disc():
    field = fit_wake_field(readings(lambda r, angle: 0.2 + 0.1 * math.sin(angle), angles=range(-180, 181, 20)), 2)
    assert (field.angle[-1], field.nominal) == pytest.approx((360, 0.2))


def test_a_short_rake_is_not_extrapolated():
    field = fit_wake_field(readings(lambda r, angle: r / 2, (0.35, 0.6, 0.9)), 2)
    assert field.nominal == pytest.approx(0.3125)
    assert "only r/R 0.35 to 0.9" in field.warnings[0]


def test_pitot_heads_give_the_wake_and_froudes_law_the_ships_speed(survey):
    result = read_wake(survey(), incline=50, scale=9)
    assert result.fields[0].wake == pytest.approx(0.2, abs=1e-5)
    assert result.fields[0].ship_speed == pytest.approx(6 * 3600 / 1852)
    assert not result.warnings


def test_an_unstated_incline_is_named_as_assumed(survey):
    assert "assumed to be upright" in read_wake(survey()).warnings[0]


def test_turkish_velocities_are_read_and_several_runs_need_a_scale(tmp_path):
    rows = [f"{v};{r};{angle};1,5" for v in (2, 3) for r in ("0,2", "1,1") for angle in (0, 90, 180)]
    (path := tmp_path / "iz.csv").write_text("\n".join(["HIZ;Yarıçap;Açı (°);Eksenel hız", *rows]), "cp1254")
    result = read_wake(path)
    assert [field.nominal for field in result.fields] == pytest.approx([0.25, 0.5])
    with pytest.raises(InputError, match="--scale"):
        result.wake_at(10)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2,0.2,45", "2,0.2,x", "row 3, column C: 'x' is not"),
        (",30\n", ",\n", "row 2, column E: the cell is empty"),
        (",30\n", ",900\n", "row 2, column D: the total pressure is below"),
        ("2,0.2,45", "2,0.2,0", "row 3, column C: .* also in row 2"),
        ("2,0.2,45", "-2,0.2,45", "row 3, column A: the speed must"),
        ("2,0.2,45", "2,18,45", "row 3, column B: the radius, as r/R"),
        ("2,0.2,45", "2,0.25,45", "row 2, column A: .* gap of 270 degrees at r/R 0.25"),
        ("2,0.2,45", "3,0.2,45", "row 3, column A: the run at 3 m/s spans"),
        ("total (mm)", "total", "row 2, column D: .* check it, and the unit"),
        ("total (mm)", "total (Pa)", "row 1, column D: 'Pa' is no unit"),
        ("static (mm)", "wake", "row 1, column A: the headings need"),
    ],
)
def test_an_unreadable_survey_names_file_row_and_column(survey, old, new, message):
    with pytest.raises(InputError, match=f"survey.csv, {message}"):
        read_wake(survey(old, new))
