"""Solids and proofs that are kept between analyses must never answer for another shape."""

from dataclasses import replace

import numpy as np
import pytest
import trimesh

import hullgen
from hullgen.hydrostatics.recent_solids import solid_of_hull, solid_of_mesh


def box():
    return trimesh.creation.box(bounds=[[0, -2, 0], [10, 2, 3]])


def volume(mesh):
    return hullgen.compute_hydrostatics(mesh, draft=1).volume


def test_equal_meshes_share_their_work_but_not_their_notes():
    first = solid_of_mesh(box())
    first.notes += ("Added by one analysis.",)
    second = solid_of_mesh(box())
    assert second.points is first.points
    assert second.notes == ()


def test_a_mesh_edited_in_place_is_measured_again():
    mesh = box()
    assert volume(mesh) == pytest.approx(40)
    np.asarray(mesh.vertices)[:, 0] *= 2  # behind trimesh's back
    assert volume(mesh) == pytest.approx(80)


def test_a_hole_made_in_place_is_refused_and_spoils_no_other_mesh():
    mesh, twin = box().apply_translation([0.125, 0, 0]), box().apply_translation([0.125, 0, 0])
    assert volume(mesh) == pytest.approx(40)
    np.asarray(mesh.faces)[0] = mesh.faces[1]
    with pytest.raises(hullgen.InputError, match="not closed"):
        volume(mesh)
    assert volume(twin) == pytest.approx(40)


def test_proved_faces_are_still_wound_outward_and_refused_when_flat():
    mesh = box()
    assert volume(mesh) == pytest.approx(40)
    assert volume(trimesh.Trimesh(mesh.vertices * [1, -1, 1], mesh.faces, process=False)) == pytest.approx(40)
    with pytest.raises(hullgen.InputError, match="encloses no volume"):
        volume(trimesh.Trimesh(mesh.vertices * [1, 0, 1], mesh.faces, process=False))


def test_each_hull_gets_the_solid_of_its_own_mesh():
    hull = hullgen.generate(24, 0.62)
    for other in (hull, replace(hull, camber=0.06), hull.with_poles(hull.side.poles * [1, 1.1, 1]), hull):
        assert solid_of_hull(other).volume == pytest.approx(other.mesh().volume, rel=1e-12)
