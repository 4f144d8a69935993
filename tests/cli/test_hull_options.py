import json

from pytest import approx

from tests.shapes import box


def test_millimetres_read_as_metres_are_warned_of_beside_the_json(command):
    box(20_000, 6000, 4000).export("mm.stl")
    out, err = command("hydrostatics mm.stl --draft 2 --json")
    assert err.startswith("warning:") and "millimetres?" in err
    assert "millimetres?" in json.loads(out)["notes"][0]
    out, err = command("hydrostatics mm.stl --draft 2 --units mm --axes -x,z --json")
    assert (json.loads(out)["volume"], json.loads(out)["lcb"], err) == (approx(240), approx(-10), "")


def test_a_closed_deck_is_named_in_every_result(command):
    mesh = box()
    mesh.update_faces(mesh.face_normals[:, 2] < 0.5)
    mesh.export("open.obj")
    out, err = command("hydrostatics open.obj --draft 2 --table --sections --json")
    record = json.loads(out)
    curve = json.loads(command("gz open.obj --displacement 246 --kg 2 --json").out)
    assert "deck was open" in err
    for result in (record, record["table"], record["sectional_areas"], curve):
        assert any("deck was open" in note for note in result["notes"])


def test_a_design_takes_no_other_units(command):
    assert "leave out units and axes" in command("hydrostatics design.json --units mm", status=2).err
