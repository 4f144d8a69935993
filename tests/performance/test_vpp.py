import json
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import fsolve

import hullgen
from exporters.data.pol_file import export_pol
from exporters.plots.polar import polar_plot
from hullgen.errors import InputError
from hullgen.performance.resistance.curve import resistance_curve
from hullgen.performance.sailing.sail_forces import SailPlan, apparent_wind
from hullgen.performance.sailing.side_force import FinKeel
from hullgen.performance.sailing.vpp import predict_speed
from hullgen.stability.gz import gz_curve
from hullgen.vessel.backbone.body import with_backbone
from hullgen.vessel.rig.sail_plan import typical_rig
from tests.designs import parabolic

KNOT = 1852 / 3600
FIN = FinKeel(1.5, 2.0, 1.3)


@pytest.fixture(scope="module")
def gulet():
    return with_backbone(hullgen.generate(lwl=24, cp=0.62))


@pytest.fixture(scope="module")
def yacht():
    return hullgen.generate(lwl=12.5, cp=0.56, beam=4.3, draft=0.9, lcb=-3, freeboard=1.2)


@pytest.fixture(scope="module")
def ketch(gulet):
    return predict_speed(gulet, winds=[6, 20, 35], headings=[0, 20, 60, 90, 140, 180], max_heel=12)


@pytest.fixture(scope="module")
def sloop(yacht):
    rig = typical_rig(yacht, "sloop", spinnaker=True)
    return predict_speed(yacht, rig, winds=[8, 25, 60], headings=[45, 90, 140, 180], fin_keel=FIN, kg=0.9)


@pytest.mark.parametrize(("boat", "body"), [("ketch", "gulet"), ("sloop", "yacht")])
def test_forces_and_moments_balance_on_the_hulls_own_gz(request, boat, body):
    polar, hull = request.getfixturevalue(boat), request.getfixturevalue(body)
    sailed = np.isfinite(polar.speed)
    assert sailed.sum() >= 9
    assert polar.drive[sailed] == pytest.approx(polar.resistance[sailed], rel=1e-5)
    assert polar.heeling_moment[sailed] == pytest.approx(polar.righting_moment[sailed], abs=1e-3)
    curve = gz_curve(hull, kg=polar.kg, heels=polar.heel[sailed])
    assert polar.heeling_moment[sailed] == pytest.approx(9.81 * curve.displacement * curve.gz, rel=3e-3, abs=1e-3)


def test_a_general_solver_finds_the_same_speed_and_heel(gulet, ketch):
    rig, draft = ketch.rig, ketch.total_draft
    freeboard = rig.sheer - gulet.draft
    plan, heels = SailPlan(rig, gulet.beam, freeboard), np.arange(0, 11.0)
    curve, form = gz_curve(gulet, heels=heels), resistance_curve(gulet, 5).form

    def unbalanced(unknowns):
        speed, heel = unknowns
        forces = plan.forces(*apparent_wind(20 * KNOT, np.pi / 2, speed * KNOT, np.radians(heel)), 1, 1)
        induced = forces.heeling**2 / (np.pi * 512.5 * (speed * KNOT * draft) ** 2)  # slender-wing theory
        righting = 9810 * curve.displacement * np.interp(heel, heels, curve.gz)
        return [
            forces.drive - induced - 1000 * resistance_curve(form, speed).total[0],
            forces.heeling * (forces.height + freeboard + 0.45 * draft) - righting,
        ]

    assert (ketch.speed[1, 3], ketch.heel[1, 3]) == pytest.approx(fsolve(unbalanced, [7, 5]), rel=2e-3)


def test_on_a_run_she_is_upright_and_meets_her_upright_resistance(gulet, ketch):
    assert ketch.heel[:, -1] == pytest.approx(0, abs=1e-6)
    assert ketch.drive[:, -1] == pytest.approx(resistance_curve(gulet, ketch.speed[:, -1]).total, rel=2e-3)
    assert (ketch.speed[:, -1] < ketch.winds).all()


def test_there_is_no_figure_head_to_wind(ketch):
    assert np.isnan([ketch.speed[:, :2], ketch.heel[:, :2], ketch.drive[:, :2]]).all()
    record = json.loads(json.dumps(ketch.as_dict(), allow_nan=False))
    assert record["speed"][0][0] is record["headsail"][0][0] is None


def test_sail_is_shortened_in_a_blow_and_not_in_light_air(ketch):
    assert (ketch.reef[0, 2:] == 1).all()
    assert ketch.reef[2, 2] < 1
    assert np.nanmax(ketch.heel) == pytest.approx(12)


def test_assumptions_and_the_side_force_method_are_named(ketch, sloop):
    assert (ketch.side_force, ketch.method, ketch.kg_assumed) == ("low-aspect-ratio", "holtrop", True)
    assert (sloop.side_force, sloop.method, sloop.kg_assumed) == ("delft", "delft", False)
    for words in ("rig is assumed", "m is assumed", "low-aspect-ratio", "backbone is counted"):
        assert words in " ".join(ketch.notes)


def test_the_spinnaker_is_set_off_the_wind_and_not_in_a_gale(sloop):
    assert (sloop.headsail[0][0], sloop.headsail[0][2]) == ("jib", "spinnaker")
    assert "spinnaker" not in sloop.headsail[2]


def test_there_is_no_figure_beyond_the_resistance_method(yacht, sloop):
    polar = predict_speed(yacht, replace(sloop.rig, main_foot=12), winds=[10, 60], headings=180, fin_keel=FIN, kg=0.9)
    assert np.isnan(polar.speed[:, 0]).tolist() == [False, True]
    assert "would pass" in polar.warnings[-1]


def test_a_method_with_no_figure_for_the_hull_gives_no_speed_and_no_file(tmp_path):
    polar = predict_speed(parabolic().mesh(), draft=3.5, winds=12, headings=90, method="delft-1998", kg=2)
    assert np.isnan(polar.speed).all()
    assert "choose another method" in polar.warnings[-1]
    assert "No figure" in [text.get_text() for text in polar_plot(polar).axes[0].texts]
    with pytest.raises(InputError, match="no speed"):
        export_pol(polar, tmp_path / "none.pol")


def test_a_higher_centre_of_gravity_is_slower_to_windward(yacht, sloop):
    tender = predict_speed(yacht, sloop.rig, winds=25, headings=45, fin_keel=FIN, kg=1.3)
    assert tender.speed[0, 0] < sloop.speed[1, 0]
    assert tender.reef[0, 0] < sloop.reef[1, 0]


def test_a_mesh_sails_like_its_hull_wherever_its_origin_is(yacht, sloop):
    mesh = yacht.mesh().apply_translation([5, 2, 3])
    rig = typical_rig(mesh, "sloop", spinnaker=True)
    moved = predict_speed(mesh, rig, winds=8, headings=sloop.headings, fin_keel=FIN, kg=3.9, draft=3.9)
    assert moved.speed[0] == pytest.approx(sloop.speed[0], rel=0.01)


def test_the_pol_file_and_the_diagram_hold_the_speeds(ketch, tmp_path):
    export_pol(ketch, tmp_path / "ketch.pol")
    assert (tmp_path / "ketch.pol").read_text().startswith("TWA\\TWS\t6\t20\t35\n0\t0.00\t")
    table = np.loadtxt(tmp_path / "ketch.pol", skiprows=1)
    np.testing.assert_allclose(table[:, 1:].T, np.nan_to_num(ketch.speed), atol=0.005)
    np.testing.assert_array_equal([line.get_ydata() for line in polar_plot(ketch).axes[0].lines], ketch.speed)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"winds": [-5]}, "wind speed must be"),
        ({"headings": [190]}, "heading must be"),
        ({"max_heel": 45}, "greatest heel"),
        ({"kg": 4}, "cannot carry sail"),
        ({"fin_keel": FinKeel(0.1, 2, 1)}, "Delft side force does not hold"),
    ],
)
def test_bad_input_is_refused(yacht, options, message):
    with pytest.raises(InputError, match=message):
        predict_speed(yacht, **{"fin_keel": FIN} | options)
