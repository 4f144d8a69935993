"""Meshes as they come: wound any way, unwelded, doubled, in several bodies, or not closed at all."""

import numpy as np
import pytest
import trimesh
from pytest import approx

from hullgen.errors import InputError
from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.stability.gz import gz_curve
from tests.shapes import boat, box, moved, rewound


def raw(vertices, faces):
    return trimesh.Trimesh(vertices, faces, process=False)


def soup(mesh, jitter=0.0):
    points = mesh.triangles.reshape(-1, 3)
    noise = jitter * np.random.default_rng(1).uniform(-1, 1, points.shape)
    return raw(points + noise, np.arange(len(points)).reshape(-1, 3))


def figures(mesh):
    result = compute_hydrostatics(mesh, draft=2, heel=7, trim=1).as_dict()
    del result["notes"]
    return [*result.values(), *gz_curve(mesh, displacement=80, heels=[30, 100]).gz]


DISGUISES = {
    "inside out": lambda mesh: rewound(mesh, True),
    "mixed winding": lambda mesh: rewound(mesh, np.random.default_rng(0).random(len(mesh.faces)) < 0.5),
    "one face flipped": lambda mesh: rewound(mesh, np.arange(len(mesh.faces)) == 0),
    "reordered": lambda mesh: raw(mesh.vertices[::-1], len(mesh.vertices) - 1 - mesh.faces[::-1, [1, 2, 0]]),
    "unwelded": soup,
    "unwelded and rounded": lambda mesh: soup(mesh, 1e-9),
    "a stray vertex": lambda mesh: raw([*mesh.vertices, [900, 900, -900]], mesh.faces),
    "an empty face": lambda mesh: raw(mesh.vertices, [*mesh.faces, [0, 0, 1]]),
    "a repeated face": lambda mesh: raw(mesh.vertices, [*mesh.faces, mesh.faces[3]]),
    "double-sided": lambda mesh: raw(mesh.vertices, [*mesh.faces, *mesh.faces[:, ::-1]]),
}


@pytest.mark.parametrize("disguise", DISGUISES)
def test_the_same_surface_gives_the_same_figures(disguise):
    assert figures(DISGUISES[disguise](boat())) == approx(figures(boat()), abs=1e-6)


def test_the_users_mesh_is_left_as_it_was():
    mesh = rewound(box(), True)
    before = mesh.vertices.copy(), mesh.faces.copy()
    compute_hydrostatics(mesh, draft=1)
    assert (mesh.vertices == before[0]).all() and (mesh.faces == before[1]).all()


def test_each_hull_of_a_catamaran_is_turned_outward_on_its_own():
    twins = moved(box(20, 2, 3), [0, 4, 0]) + rewound(moved(box(20, 2, 3), [0, -4, 0]), True)
    result = compute_hydrostatics(twins, draft=1)
    assert (result.volume, result.bmt) == approx((80, 2 * (20 * 2**3 / 12 + 40 * 4**2) / 80))
    assert "2 separate bodies" in result.notes[0]


@pytest.mark.parametrize("flipped", [False, True])
def test_a_body_inside_the_hull_displaces_nothing(flipped):
    result = compute_hydrostatics(box() + rewound(moved(box(4, 2, 2), [3, 0, 0]), flipped), draft=1)
    assert (result.volume, result.wetted_area) == approx((120, 172))
    assert "left out" in result.notes[0]


def test_overlapping_bodies_are_pointed_out():
    mesh = box() + moved(box(2, 0.2, 2), [3, 0, -1])
    assert "counted twice" in compute_hydrostatics(mesh, draft=1).notes[0]


def test_bodies_that_share_a_wall_add_up():
    assert compute_hydrostatics(soup(box() + moved(box(), [20, 0, 0])), draft=1).volume == approx(240)


@pytest.mark.parametrize("analysis", [compute_hydrostatics, gz_curve])
def test_an_open_deck_gives_no_number_and_is_located(analysis):
    mesh = box()
    mesh.update_faces(mesh.face_normals[:, 2] < 0.5)
    with pytest.raises(InputError, match="not closed: 4 edges are open, within x 0 to 20, y -3 to 3, z 4 to 4"):
        analysis(mesh, displacement=100)


# The projective plane on six vertices: every edge has two faces, yet it has no inside.
ONE_SIDED = [
    [0, 1, 2],
    [0, 2, 3],
    [0, 3, 4],
    [0, 4, 5],
    [0, 5, 1],
    [1, 2, 4],
    [2, 3, 5],
    [3, 4, 1],
    [4, 5, 2],
    [5, 1, 3],
]


@pytest.mark.parametrize(
    ("mesh", "message"),
    [
        (trimesh.Trimesh(), "no faces"),
        (raw(box().vertices * [1, 1, 0], box().faces), "no volume"),
        (raw(box().vertices * 0, box().faces), "no volume"),
        (raw(np.zeros((3, 3)), [[0, 1, 2]]), "no volume"),
        (raw(box().vertices * [1, 1, np.nan], box().faces), "not finite"),
        (raw(box().vertices[:5], box().faces), "does not exist"),
        (raw(boat().vertices[:6], ONE_SIDED), "no clear inside"),
    ],
)
def test_a_mesh_that_bounds_nothing_is_refused(mesh, message):
    with pytest.raises(InputError, match=message):
        compute_hydrostatics(mesh, draft=1)
