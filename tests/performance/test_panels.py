import numpy as np
import pytest
import trimesh

import hullgen
from exporters.models.panels import export_gdf
from hullgen.performance.seakeeping.panels import panel_mesh
from tests.shapes import OUTSIDE_HULLS, boat, box, cylinder, moved


@pytest.fixture
def loaded(tmp_path):
    """The exported file, as Capytaine reads it."""
    capytaine = pytest.importorskip("capytaine")

    def load(mesh):
        export_gdf(mesh, tmp_path / "hull.gdf")
        return capytaine.load_mesh(tmp_path / "hull.gdf")

    return load


def whole(mesh):
    triangles = mesh.vertices[mesh.faces]
    if mesh.symmetric:
        triangles = np.vstack([triangles, triangles[:, ::-1] * [1, -1, 1]])
    return trimesh.Trimesh(**trimesh.triangles.to_kwargs(triangles))


def assert_open_only_at_the_waterline(mesh):
    skin = whole(mesh)
    rim = skin.edges[trimesh.grouping.group_rows(skin.edges_sorted, require_count=1)]
    assert len(rim) and not skin.vertices[rim, 2].any()
    assert skin.is_winding_consistent and skin.vertices[:, 2].max() == 0 > skin.triangles_center[:, 2].max()


def test_capytaine_finds_the_gulets_volume_waterplane_and_outward_normals(loaded):
    hull = hullgen.generate(lwl=24, cp=0.62)
    mesh, afloat = panel_mesh(hull), hullgen.compute_hydrostatics(hull)
    theirs = loaded(mesh)
    assert theirs.nb_faces == mesh.panels == pytest.approx(1500, rel=0.15)
    assert mesh.symmetric and not mesh.warnings
    assert theirs.volume == pytest.approx(afloat.volume, rel=0.005)
    vectors = theirs.faces_normals * theirs.faces_areas[:, None]
    assert vectors.sum(axis=0) == pytest.approx([0, 0, -afloat.waterplane_area], rel=0.005, abs=1e-4)
    assert (vectors * theirs.faces_centers).sum(axis=0) == pytest.approx(afloat.volume, rel=0.005)
    assert (((theirs.faces_centers - [12, 0, 0]) * theirs.faces_normals).sum(axis=1) > 0).all()
    assert np.degrees(whole(mesh).face_angles.min()) > 20
    assert_open_only_at_the_waterline(mesh)


def test_a_box_keeps_its_edges_and_is_brought_to_the_waterline_and_the_centreplane(loaded):
    barge = moved(box(), [5, 10, -3])
    mesh = panel_mesh(barge, hullgen.simple_loading(barge, displacement=246, kg=-1.5), panels=300)
    theirs = loaded(mesh)
    assert (theirs.volume, theirs.faces_areas.sum()) == pytest.approx((240, 120 + 80 + 24))
    assert whole(mesh).bounds == pytest.approx(np.array([[5, -3, -2], [25, 3, 0]]))
    assert mesh.cog == pytest.approx((15, 0, -0.5))


def test_a_trimmed_hull_has_its_buoyancy_under_g(loaded):
    mesh = panel_mesh(box(), hullgen.simple_loading(box(), displacement=246, kg=1.5, lcg=9), panels=300)
    theirs = loaded(mesh)
    x, _, z = theirs.faces_centers.T
    lift = z * theirs.faces_normals[:, 2] * theirs.faces_areas
    assert (lift.sum(), lift @ x / lift.sum()) == pytest.approx((240, mesh.cog[0]), rel=1e-3)


@pytest.mark.parametrize(
    ("hull", "symmetric"),
    [
        (boat(1), False),
        (cylinder(sides=120), True),
        (trimesh.util.concatenate([moved(box(20, 2, 3), [0, y, 0]) for y in (-3, 3)]), True),
    ],
    ids=["lopsided", "slivers", "catamaran"],
)
def test_any_closed_mesh_gives_even_panels(hull, symmetric):
    mesh = panel_mesh(hull, hullgen.simple_loading(hull, displacement=82, kg=1), panels=600)
    assert mesh.symmetric == symmetric and mesh.volume == pytest.approx(80, rel=0.03)
    assert np.degrees(np.percentile(whole(mesh).face_angles.min(axis=1), 5)) > 20
    assert_open_only_at_the_waterline(mesh)


def test_too_few_panels_are_warned_of():
    log = cylinder(sides=60)
    assert "more panels" in panel_mesh(log, hullgen.simple_loading(log, displacement=82, kg=1), panels=100).warnings[0]


def test_a_ship_with_a_sonar_dome_and_a_transom_loads(loaded):
    if not (path := OUTSIDE_HULLS / "dtmb5415.stl").exists():
        pytest.skip("the DTMB 5415 mesh is not shipped")
    ship = hullgen.read_hull(path)
    mesh = panel_mesh(ship, hullgen.simple_loading(ship, displacement=8635, kg=7.555))
    assert loaded(mesh).volume == pytest.approx(8635 / 1.025, rel=0.02)
    assert_open_only_at_the_waterline(mesh)
