import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullgen.errors import InputError
from hullgen.families.gulet.hull import generate
from hullgen.families.gulet.parents import parents
from hullgen.geometry import sections
from hullgen.geometry.fairness import measure_fairness
from hullgen.hydrostatics.particulars import compute_hydrostatics

LABELS = [parent.label for parent in parents()]
BETWEEN = [round((a + b) / 2, 4) for a, b in zip(LABELS, [*LABELS[1:], 0.72], strict=True)]


def optional(low, high):
    return st.none() | st.floats(low, high)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    lwl=st.floats(8, 45),
    cp=st.floats(0.55, 0.70),
    lcb=optional(-4, 2.5),
    shape=st.fixed_dictionaries(
        {
            "beam": optional(0.2, 0.45),
            "draft": optional(0.06, 0.14),
            "freeboard": optional(0.05, 0.13),
            "sheer": optional(0.01, 0.1),
            "bow_overhang": optional(0.05, 0.18),
            "stern_overhang": optional(0.05, 0.12),
        }
    ),
    method=st.sampled_from(["blend", "smooth"]),
    stern=st.sampled_from(["spoon", "transom"]),
)
def test_the_mesh_has_what_was_asked_for(lwl, cp, lcb, shape, method, stern):
    asked = {name: share * lwl for name, share in shape.items() if share is not None}
    hull = generate(lwl, cp, lcb=lcb, method=method, stern=stern, **asked)
    mesh = hull.mesh()
    figures = compute_hydrostatics(mesh, draft=hull.draft)
    (aft, _, keel), (forward, half_beam, _) = mesh.bounds
    assert mesh.is_watertight and mesh.is_winding_consistent and mesh.volume > 0
    assert figures.cp == pytest.approx(cp, abs=0.001)
    assert figures.lwl == pytest.approx(lwl, rel=0.001)
    assert (keel, hull.waterline_ends[0]) == pytest.approx((0, 0), abs=2e-4 * lwl)
    assert lcb is None or figures.lcb / lwl == pytest.approx(0.5 + lcb / 100, abs=0.001)
    measured = {
        "beam": 2 * half_beam,
        "draft": hull.draft - keel,
        "freeboard": hull.freeboard,
        "sheer": hull.side.poles[-1, -1, 2] - hull.depth,
        "bow_overhang": forward - lwl,
        "stern_overhang": -hull.side.poles[0, -1, 0],
    }
    for name, value in asked.items():
        assert measured[name] == pytest.approx(value, rel=0.002 if name in ("beam", "draft") else 0.005), name
    assert aft < 0


@pytest.mark.parametrize("fixed", [{}, {"beam": 7.0}, {"draft": 2.0}])
@pytest.mark.parametrize("density", [1.0, 1.025])
def test_a_displacement_is_met_by_what_is_left_free(fixed, density):
    hull = generate(24, 0.62, displacement=150, density=density, **fixed)
    assert compute_hydrostatics(hull, density=density).displacement == pytest.approx(150, rel=0.002)
    assert {name: getattr(hull, name) for name in fixed} == pytest.approx(fixed, rel=0.002)


def test_the_hull_passes_through_the_thesis_worked_example():
    z = np.array([-1.826, -1.372, -0.916, 0, 0.459, 0.919, 1.378])
    y = np.array([0.211, 1.612, 2.596, 3.592, 3.795, 3.911, 3.983])
    hull = generate(26.25, 0.641)
    section = np.concatenate(sections.station(hull, 26.25 * 5 / 19))[:, 1:]
    t = np.linspace(0, len(section) - 1, 20_000)
    dense = np.column_stack([np.interp(t, np.arange(len(section)), values) for values in section.T])
    gaps = np.linalg.norm(dense[:, None] - np.column_stack([y, z + hull.draft]), axis=2).min(axis=0)
    assert gaps.max() < 0.04


# The thesis's tables 2.1, 2.2 and 6.3, for fleet boats 24, 18, 23, 16 and 21.
@pytest.mark.parametrize(
    ("cp", "lwl", "displacement", "tpc"),
    [
        (0.606, 23.082, 143.0, 1.147),
        (0.623, 19.970, 114.3, 1.032),
        (0.648, 23.047, 108.6, 1.100),
        (0.661, 24.071, 151.4, 1.257),
        (0.680, 19.663, 112.1, 0.970),
    ],
)
def test_real_boats_come_back(cp, lwl, displacement, tpc):
    figures = compute_hydrostatics(generate(lwl, cp))
    assert figures.displacement == pytest.approx(displacement, rel=0.07)
    assert figures.tpc == pytest.approx(tpc, rel=0.05)


@pytest.mark.parametrize(
    ("cp", "method", "stern"),
    [(cp, "blend", "spoon") for cp in LABELS + BETWEEN]
    + [(cp, "blend", "transom") for cp in BETWEEN[::2]]
    + [(cp, "smooth", stern) for cp in (0.55, 0.6, 0.65, 0.7) for stern in ("spoon", "transom")],
)
def test_the_whole_range_is_fair(cp, method, stern):
    hull = generate(24, cp, method=method, stern=stern)
    assert measure_fairness(hull, lines=10).faults == ()
    for x in [0.01, 1, 2, 3, 4, 8, 12, 16, 19, 20, 20.5, 21, 22, 23]:
        section = np.concatenate(sections.station(hull, x))[:, 1:]
        assert section[:, 1].argmin() == 0, f"a tunnel at x = {x}"
        # No bulge at the garboard: the first half metre from the keel is hollow, straight, or barely round.
        girth = np.concatenate([[0], np.hypot(*np.diff(section, axis=0).T).cumsum()])
        dy, dz = (np.diff(np.interp(np.linspace(0, 0.5, 6), girth, values)) for values in section.T)
        deadrise = np.degrees(np.arctan2(dz, dy))
        assert deadrise.max() - deadrise[0] < 12, f"a bulge at x = {x}"


@pytest.mark.parametrize("stern", ["spoon", "transom"])
def test_a_side_is_one_small_orderly_c2_net(stern):
    side = generate(24, 0.62, stern=stern).side
    assert side.poles.shape[0] <= 20 and side.poles.shape[1] <= 9
    assert (side.degree_u, side.degree_v) == (3, 3)
    assert all((np.diff(knots[3:-3]) > 0).all() for knots in (side.knots_u, side.knots_v))
    assert (np.diff(side.poles[..., 0], axis=0) > -1e-9).all() and (np.diff(side.poles[..., 2], axis=1) > 0).all()


@pytest.mark.parametrize("cp", [0.55, 0.62, 0.7])
def test_the_boat_is_of_the_type_that_the_thesis_describes(cp):
    hull = generate(24, cp)
    sheer, profile = np.concatenate(sections.sheer(hull)), np.concatenate(sections.profile(hull))
    assert 1.15 < hull.loa / hull.lwl < 1.21
    assert 0.07 < hull.freeboard / hull.lwl < 0.11
    assert (sheer[sheer[:, 2].argmin(), 0] - sheer[0, 0]) / hull.loa == pytest.approx(0.4, abs=0.02)
    counter = profile[(profile[:, 0] < 0) & (profile[:, 0] > -0.5)]
    assert np.degrees(np.arctan(-np.polyfit(counter[:, 0], counter[:, 2], 1)[0])) == pytest.approx(
        33, abs=8
    )  # the offsets lead it
    assert np.interp(0, sheer[:, 0], sheer[:, 1]) > 0.3 * hull.beam  # a wide aft deck
    crown = np.concatenate(sections.deck_centreline(hull))
    widest = sheer[sheer[:, 1].argmax()]
    assert np.interp(widest[0], crown[:, 0], crown[:, 2]) - widest[2] == pytest.approx(widest[1] / 25, rel=0.01)


@pytest.mark.parametrize("cp", BETWEEN)
def test_a_transom_is_flat_and_clear_of_the_water(cp):
    hull = generate(24, cp, stern="transom", freeboard=2.3, stern_overhang=1.4, lcb=-2)
    points = hull.faces["transom"].poles.reshape(-1, 3)
    assert np.linalg.svd(points - points.mean(axis=0))[1][-1] < 1e-3
    assert points[:, 2].min() > hull.draft


def test_the_smooth_family_changes_gradually_with_cp():
    hulls = [generate(24, cp, method="smooth") for cp in np.linspace(0.55, 0.70, 16)]
    for values in ([hull.beam for hull in hulls], [compute_hydrostatics(hull).displacement for hull in hulls]):
        steps = np.diff(values) / values[0]
        assert np.abs(steps).max() < 0.02 and np.abs(np.diff(steps)).max() < 0.002


def test_length_only_scales_the_hull():
    assert generate(30, 0.6).side.poles == pytest.approx(2 * generate(15, 0.6).side.poles)


def test_the_parents_are_named():
    hull = generate(24, 0.641)
    assert hull.source["parents"] == [{"cp": 0.64, "weight": 0.875}, {"cp": 0.648, "weight": 0.125}]
    assert "0.640" in hull.notes[0] and "0.648" in hull.notes[0]
    assert any("rebuilt" in note for note in generate(24, 0.63).notes)


@pytest.mark.parametrize(
    ("options", "word"),
    [({"lwl": 40}, "LWL 40"), ({"beam": 5}, "Beam/LWL"), ({"draft": 1.2}, "draft"), ({"lcb": -5}, "LCB")],
)
def test_outside_the_fleet_is_warned_of(options, word):
    assert generate(24, 0.62).warnings == ()
    (warning,) = generate(**{"lwl": 24, "cp": 0.6, **options}).warnings
    assert word in warning


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cp": 0.71}, "Cp must be from 0.55 to 0.7"),
        ({"cp": float("nan")}, "Cp must be"),
        ({"lwl": 0}, "LWL must be a finite number above 0"),
        ({"lwl": float("inf")}, "LWL must be a finite"),
        ({"lwl": "long"}, "LWL must be a number"),
        ({"beam": -7}, "beam must be from 2.88 to 14.4 m"),
        ({"displacement": 5000}, "needs a beam of"),
        ({"beam": 7, "draft": 2, "displacement": 150}, "contradict"),
        ({"lcb": 20}, "LCB must be from"),
        ({"stern": "canoe"}, "spoon or transom"),
    ],
)
def test_bad_input_names_its_cause(options, message):
    with pytest.raises(InputError, match=message):
        generate(**{"lwl": 24, "cp": 0.62, **options})
