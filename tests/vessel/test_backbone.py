import csv
import json
from pathlib import Path

import cadquery
import numpy as np
import pytest

import hullgen
from exporters.models.step import backbone_solids, export_step
from hullgen.cli.main import run
from hullgen.errors import InputError
from hullgen.geometry import sections
from hullgen.vessel.backbone.body import with_backbone
from hullgen.vessel.backbone.profile import make_backbone
from hullgen.vessel.backbone.timbers import timber_rims
from tests.lofting.shapes import box, chine_barge


@pytest.fixture(scope="module")
def hull():
    return hullgen.generate(24, 0.62)


@pytest.fixture(scope="module")
def backbone(hull):
    return make_backbone(hull)


def test_default_drafts_are_like_the_fleets():
    with (Path(__file__).parents[2] / "tables/fleet.csv").open(encoding="utf-8") as file:
        fleet = [float(boat["draft"]) / float(boat["lwl"]) for boat in csv.DictReader(file)]
    cases = [
        (13, 0.56, "spoon"),
        (16, 0.59, "transom"),
        (18, 0.61, "spoon"),
        (21, 0.65, "transom"),
        (24, 0.69, "spoon"),
    ]
    ours = [make_backbone(hullgen.generate(lwl, cp, stern=stern)).total_draft / lwl for lwl, cp, stern in cases]
    assert min(fleet) < min(ours)
    assert max(ours) < max(fleet)
    assert np.median(ours) == pytest.approx(np.median(fleet), rel=0.15)


def test_the_keel_drops_aft_by_its_drag(hull):
    run_, rise = np.diff(make_backbone(hull, drag=3).parts[0].outline[:2], axis=0)[0]
    assert np.degrees(np.arctan2(rise, run_)) == pytest.approx(3)


def test_added_volume_is_the_integral_of_siding_less_the_hulls_breadth(hull, backbone):
    from matplotlib.path import Path as Polygon

    step, expected = 0.004, 0.0
    z = np.arange(hull.draft - step / 2, -1.5, -step)
    for x in np.arange(-0.45, 25, 0.1):
        cut = sections.station(hull, x)
        _, y, height = np.concatenate(cut).T
        breadth = 2 * np.interp(z, height, y, left=0)
        for part in backbone.parts:
            inside = Polygon(part.outline).contains_points(np.column_stack([np.full(len(z), x), z]))
            expected += (part.siding - breadth).clip(0)[inside].sum() * step * 0.1
    bare, whole = (hullgen.compute_hydrostatics(each) for each in (hull, with_backbone(hull, backbone)))
    assert whole.volume - bare.volume == pytest.approx(expected, rel=0.01)
    assert whole.draft == bare.draft
    assert any("count the backbone" in note for note in whole.notes)


def test_the_keel_is_the_bar_keel_unless_the_loading_has_one(hull, backbone):
    from dataclasses import replace

    from hullgen.vessel.vessel import simple_loading

    whole = with_backbone(hull, backbone)
    loading = replace(simple_loading(whole), windage=())
    ours, given = (
        hullgen.check_stability(whole, replace(loading, keel_area=area), criteria="weather", max_kg=False)
        for area in (None, 1.0)
    )
    assert 0.7 * backbone.parts[0].area < ours.loading.keel_area < backbone.parts[0].area
    assert given.loading.keel_area == 1.0


@pytest.mark.parametrize("options", [{"siding": 240}, {"keel_depth": -1}, {"drag": float("nan")}])
def test_impossible_sizes_are_refused(hull, options):
    with pytest.raises(InputError):
        make_backbone(hull, **options)


@pytest.mark.parametrize("name", ["hydrostatics", "gz", "stability"])
def test_commands_say_that_they_count_the_backbone(hull, name, tmp_path, capfd):
    from exporters import export_design

    export_design(hull, tmp_path / "hull.json")
    assert run([name, str(tmp_path / "hull.json"), "--backbone", "--json"]) in (0, 1)
    assert any("count the backbone" in note for note in json.loads(capfd.readouterr().out)["notes"])
    assert run([name, str(tmp_path / "hull.json"), "--drag", "3"]) == 2


def test_the_backbone_does_not_lower_an_assumed_kg(hull, backbone):
    bare, whole = (hullgen.gz_curve(each, heels=[30]) for each in (hull, with_backbone(hull, backbone)))
    assert whole.cog[2] == bare.cog[2]


@pytest.mark.parametrize("make", [lambda: hullgen.generate(16, 0.68, stern="transom"), box, chine_barge])
def test_the_timbers_are_valid_solids_that_hold_the_volume_which_is_counted(make):
    hull = make()
    backbone = make_backbone(hull)
    solids = [cadquery.Solid(solid) for solid in backbone_solids(hull, backbone).values()]
    counted = np.linalg.det(with_backbone(hull, backbone).appendage.triangles).sum() / 6
    assert all(solid.isValid() for solid in solids)
    assert sum(solid.Volume(1e-7) for solid in solids) / 1e9 == pytest.approx(counted, rel=0.002)


def test_under_a_flat_bottom_the_timbers_are_their_side_areas_times_their_sidings_and_stay_outside():
    backbone = make_backbone(box())
    for part, solid in zip(backbone.parts, backbone_solids(box(), backbone).values(), strict=True):
        assert cadquery.Solid(solid).Volume(1e-7) / 1e9 == pytest.approx(part.area * part.siding, rel=0.002)
        x, z = part.outline.T
        assert not ((x > 0) & (x < 10 - 1e-9) & (z > 1e-9)).any()


def test_step_holds_the_hull_and_each_timber_and_their_inner_faces_lie_on_the_hull(hull, backbone, tmp_path):
    export_step(hull, tmp_path / "hull.step", backbone=backbone)
    solids = cadquery.importers.importStep(str(tmp_path / "hull.step")).solids().vals()
    assert len(solids) == 6 and all(solid.isValid() for solid in solids)
    t = np.linspace(0.02, 0.98, 25)
    for name, rim in timber_rims(hull, backbone).items():
        gaps = [hull.side.distances(face.grid(t, t[::6]).reshape(-1, 3)).max() for face in rim[1::2]]
        assert (min(gaps) < 0.002) == (name != "rudder")
