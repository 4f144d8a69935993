import numpy as np
import pytest
from pytest import approx

from hullgen.errors import InputError
from hullgen.readers.surfaces import meshes
from hullgen.readers.surfaces.meshes import read_mesh
from tests.shapes import boat, box, rewound

FORMATS = {
    "binary.stl": {"file_type": "stl"},
    "TEXT.STL": {"file_type": "stl_ascii"},
    "hull.obj": {"file_type": "obj"},
    "binary.ply": {"file_type": "ply"},
    "text.ply": {"file_type": "ply", "encoding": "ascii"},
}
TEXTS = ["TEXT.STL", "hull.obj", "text.ply"]


def exported(mesh, name):
    data = mesh.export(**FORMATS[name])
    return data.encode() if isinstance(data, str) else data


def read(folder, name, data):
    (folder / name).write_bytes(data)
    return read_mesh(folder / name)


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("flipped", [0, 0.5, 1])
def test_every_format_and_winding_gives_the_same_solid(tmp_path, name, flipped):
    original = boat()
    written = rewound(original, np.random.default_rng(0).random(len(original.faces)) < flipped)
    mesh = read(tmp_path, name, exported(written, name))
    assert mesh.is_volume
    assert (mesh.volume, *mesh.center_mass) == approx((original.volume, *original.center_mass), abs=1e-4)


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode(),
        lambda text: text.replace(" ", "\t").encode(),
        lambda text: text.replace(".", ",").encode(),
    ],
    ids=["byte-order mark", "UTF-16", "CR LF", "CR", "tabs", "decimal commas"],
)
def test_text_is_read_however_it_was_saved(tmp_path, name, save):
    text = exported(box(20.5, 6.5, 4.5), name).decode()
    assert read(tmp_path, name, save(text)).volume == approx(20.5 * 6.5 * 4.5)


def test_a_solids_name_is_not_data(tmp_path):
    body = exported(box(), "TEXT.STL").split(b"\n", 1)[1]
    assert read(tmp_path, "a.stl", "solid Ayna kıç vertex 2\n".encode("cp1254") + body).volume == approx(480)


def test_a_binary_stl_may_begin_with_solid_and_end_in_padding(tmp_path):
    assert read(tmp_path, "a.stl", b"solid" + exported(box(), "binary.stl")[5:] + b"\0\0").volume == approx(480)


def test_an_obj_of_quads_in_groups_with_textures_is_one_solid(tmp_path):
    corners = "".join(f"v {x} {y} {z}\n" for x in (0, 5) for y in (-1, 1) for z in (0, 3))
    quads = [(1, 2, 4, 3), (5, 7, 8, 6), (1, 5, 6, 2), (3, 4, 8, 7), (1, 3, 7, 5), (2, 6, 8, 4)]
    faces = "".join(
        f"o part{n}\nusemtl paint{n}\nf {' '.join(f'{corner}/1/1' for corner in quad)}\n"
        for n, quad in enumerate(quads)
    )
    mesh = read(tmp_path, "a.obj", f"mtllib absent.mtl\n{corners}vt 0 0\nvn 0 0 1\n{faces}".encode())
    assert mesh.is_volume and mesh.volume == approx(30)


@pytest.mark.parametrize("name", FORMATS)
def test_a_mesh_without_its_bottom_is_refused(tmp_path, name):
    mesh = box()
    mesh.update_faces(mesh.face_normals[:, 2] > -0.5)
    with pytest.raises(InputError, match=f"{name}: the mesh is not closed.* z 0 to 0"):
        read(tmp_path, name, exported(mesh, name))


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("damage", ["empty", "stub", "half", "nearly whole", "noise", "prose"])
def test_a_damaged_file_gets_one_line_that_names_it(tmp_path, capfd, name, damage):
    whole = exported(boat(), name)
    data = {
        "empty": b"",
        "stub": whole[:30],
        "half": whole[: len(whole) // 2],
        "nearly whole": whole[:-40],
        "noise": np.random.default_rng(0).bytes(3000),
        "prose": b"Dear yard,\nplease find the hull attached.\n" * 9,
    }[damage]
    with pytest.raises(InputError, match=name) as caught:
        read(tmp_path, name, data)
    assert "\n" not in str(caught.value)
    assert capfd.readouterr() == ("", "")


def test_a_missing_file_a_folder_and_another_format_are_refused(tmp_path):
    (tmp_path / "folder.stl").mkdir()
    for name, message in (("absent.stl", "cannot read"), ("folder.stl", "cannot read"), ("hull.3dm", "must end in")):
        with pytest.raises(InputError, match=message):
            read_mesh(str(tmp_path / name))


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.stl").open("wb") as file:
        file.truncate(meshes.LARGEST_FILE + 1)
    with pytest.raises(InputError, match="up to 500 MB"):
        read_mesh(tmp_path / "huge.stl")
