"""vessel.glb and the painted meshes in it, read back with trimesh."""

import json
import struct

import numpy as np
import pytest
import trimesh

import hullgen
from exporters.models.glb import export_glb
from exporters.plots.colours import COLOURS, paint_of
from exporters.plots.scene import vessel_meshes
from exporters.plots.shading import mesh_pixels
from tests.designs import parabolic, parabolic_volume
from tests.exporters.toy_vessel import NAME, toy_vessel

VESSEL, _ = toy_vessel()


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("glb") / "vessel.glb"
    export_glb(VESSEL, path)
    return path


def by_paint(path):
    scene = trimesh.load(path, process=False)
    return {mesh.visual.material.name: mesh for mesh in scene.geometry.values()}


def volume(meshes):
    return sum(np.linalg.det(mesh.triangles).sum() / 6 for mesh in meshes)


def test_nodes_are_named_for_the_vessel_her_groups_and_their_items(path):
    content = path.read_bytes()
    *header, length, kind = struct.unpack_from("<4sIII4s", content)
    assert (header, kind, length % 4, len(content) % 4) == ([b"glTF", 2, len(content)], b"JSON", 0, 0)
    nodes = json.loads(content[20 : 20 + length])["nodes"]
    tree = {nodes[g]["name"]: [nodes[i]["name"] for i in nodes[g]["children"]] for g in nodes[0]["children"]}
    assert nodes[0]["name"] == NAME
    assert tree == {"Structure": ["Planking", "Frames", "Knees"], "Ballast": ["Ballast"], "Rig": [NAME]}
    assert {"Structure", "Frames", "Rig"} <= set(trimesh.load(path).graph.nodes)


def test_she_is_in_metres_with_y_up_and_is_not_mirrored(path):
    assert trimesh.load(path).bounds == pytest.approx(np.array([[0, 0, -3], [20, 14, 3]]))
    assert by_paint(path)["steel"].bounds[:, 2] == pytest.approx([-2, 0.1], abs=1e-6)  # the knee is to port


def test_every_piece_keeps_its_volume(path):
    meshes = by_paint(path)
    planking = [meshes[paint] for paint in ("pine", "antifouling", "boot top", "topsides")]
    read = [volume(planking), *(volume([meshes[paint]]) for paint in ("oak", "steel", "lead", "unknown"))]
    assert read == pytest.approx([piece.volume for piece in VESSEL.pieces], rel=1e-5)


def test_only_the_outside_of_the_planking_is_painted_and_changes_at_the_waterline(path):
    meshes = by_paint(path)
    heights = np.array([meshes[paint].bounds[:, 1] for paint in ("antifouling", "boot top", "topsides")])
    assert heights == pytest.approx(np.array([[0, 2], [2, 2.16], [2.16, 4]]))
    assert np.abs(meshes["pine"].triangles_center[:, 2]).min() == pytest.approx(2.9)
    assert np.abs(meshes["boot top"].triangles_center[:, 2]).min() > 2.9


def test_a_mast_is_smooth_round_its_girth_and_sharp_at_its_ends(path):
    mast = by_paint(path)["unknown"]
    is_end = np.abs(mast.vertex_normals[:, 1]) > 0.999
    radial = (mast.vertices[~is_end] - [12, 0, 0]) * [1, 0, 1] / 0.2
    assert (len(radial), is_end.sum()) == (2 * 12, 2 * 16)
    assert (mast.vertex_normals[~is_end] * radial).sum(axis=1).min() > np.cos(np.radians(6))


def test_with_no_structure_her_hull_and_backbone_are_shown(tmp_path):
    export_glb(hullgen.Vessel(parabolic()), tmp_path / "bare.glb")
    assert volume(by_paint(tmp_path / "bare.glb").values()) == pytest.approx(parabolic_volume(4), rel=5e-3)
    keeled = hullgen.Vessel(hullgen.generate(18, 0.62), backbone={})
    lowest = min(mesh.points[:, 2].min() for mesh in vessel_meshes(keeled) if mesh.item == "Backbone")
    assert lowest == pytest.approx(keeled.hull.draft - keeled.timbers.total_draft)


def test_a_mesh_for_a_hull_is_shown_whole(tmp_path):
    export_glb(hullgen.Vessel(trimesh.creation.box(bounds=[[0, -2, 0], [10, 2, 3]])), tmp_path / "box.glb")
    assert volume(by_paint(tmp_path / "box.glb").values()) == pytest.approx(120)


def test_a_material_is_known_by_any_of_its_words_and_else_is_grey():
    words = ("European oak", "Black water", "stainless steel", "soak")
    assert [paint_of(each) for each in words] == ["oak", "black water", "stainless", "unknown"]
    assert len(set(COLOURS["unknown"])) == 1


def test_the_picture_hides_what_is_behind_the_planking():
    def browns(meshes):
        red, green, blue = mesh_pixels(meshes, bearing=90, elevation=0, width=200).reshape(-1, 3).T.astype(float)
        return np.count_nonzero((np.abs(green / red - 0.56 / 0.74) < 0.02) & (np.abs(blue / red - 0.33 / 0.74) < 0.02))

    meshes = vessel_meshes(VESSEL)
    assert browns(meshes) == 0 < browns([mesh for mesh in meshes if mesh.item != "Planking"])
