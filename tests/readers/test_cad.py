"""STEP and IGES files, through the real kernel."""

import math
import subprocess
import sys

import pytest
from pytest import approx

import hullgen
from exporters.models.step import export_step, hull_solid
from hullgen.errors import InputError
from hullgen.readers.surfaces import cad
from tests.shapes import outside_hull

cq = pytest.importorskip("cadquery")


def write(shape, path, unit="MM"):
    """Write a shape that is in millimetres, in another unit."""
    from OCP.IGESControl import IGESControl_Writer

    if path.suffix == ".step":
        shape.exportStep(str(path))
    else:
        writer = IGESControl_Writer(unit, 0)
        writer.AddShape(shape.wrapped)
        writer.Write(str(path))
    return path


def barge():
    return cq.Solid.makeBox(20_000, 6000, 4000, (0, -3000, 0))


def test_our_own_step_comes_back_within_a_thousandth(tmp_path, capfd):
    hull = hullgen.generate(lwl=24, cp=0.62)
    export_step(hull, tmp_path / "hull.step")
    mesh = hullgen.read_hull(tmp_path / "hull.step")
    assert capfd.readouterr() == ("", "")
    assert mesh.volume == approx(cq.Solid(hull_solid(hull)).Volume(1e-9) / 1e9, rel=1e-3)
    afloat = hullgen.compute_hydrostatics(mesh, draft=hull.draft)
    assert afloat.volume == approx(hullgen.compute_hydrostatics(hull).volume, rel=1e-3)


def test_the_open_half_wigley_has_its_closed_form_volume():
    afloat = hullgen.compute_hydrostatics(hullgen.read_hull(outside_hull("wigley.iges")), draft=0)
    assert afloat.volume == approx(4 / 9 * 2.5 * 0.25 * 0.15625, rel=1e-3)
    assert all(words in " ".join(afloat.notes) for words in ("metres, as it declares", "mirrored", "deck was open"))


@pytest.mark.parametrize("name", ["a.step", "a.igs"])
def test_a_cylinder_is_meshed_to_a_thousandth(tmp_path, name):
    cylinder = cq.Solid.makeCylinder(2000, 20_000, (0, 0, 2000), (1, 0, 0))
    assert hullgen.read_hull(write(cylinder, tmp_path / name)).volume == approx(math.pi * 4 * 20, rel=1e-3)


@pytest.mark.parametrize("unit", ["MM", "M", "IN", "FT"])
def test_an_iges_files_unit_is_honoured(tmp_path, unit):
    assert hullgen.read_hull(write(barge(), tmp_path / "a.iges", unit)).volume == approx(480)


def test_a_step_files_unit_is_honoured_unless_overruled(tmp_path):
    path = write(cq.Solid.makeBox(20, 6, 4), tmp_path / "a.step")
    assert "only 0.02 m" in " ".join(hullgen.compute_hydrostatics(hullgen.read_hull(path), draft=0.002).notes)
    afloat = hullgen.compute_hydrostatics(hullgen.read_hull(path, units="m"), draft=2)
    assert afloat.volume == approx(240) and "though it declares millimetres" in afloat.notes[0]
    path.write_text(path.read_text().replace(".MILLI.,.METRE.", "$,.METRE."))
    assert hullgen.read_hull(path).volume == approx(480)
    assert hullgen.read_hull(path, units="ft").volume == approx(480 * 0.3048**3)


@pytest.mark.parametrize("name", ["a.step", "a.igs"])
def test_loose_surfaces_are_sewn_across_small_gaps_and_a_missing_one_is_located(tmp_path, name):
    faces = [face.translate(face.normalAt() * 0.2) for face in barge().Faces()]
    mesh = hullgen.read_hull(write(cq.Compound.makeCompound(faces), tmp_path / name))
    assert mesh.volume == approx(480, rel=1e-3)
    with pytest.raises(InputError, match="a hole within x 0 to 0, y -3 to 3, z 0 to 4"):
        hullgen.read_hull(write(cq.Compound.makeCompound(faces[1:]), tmp_path / name))


@pytest.mark.parametrize("name", ["a.step", "a.igs"])
def test_curves_alone_are_refused(tmp_path, name):
    with pytest.raises(InputError, match="no surfaces"):
        hullgen.read_hull(write(cq.Compound.makeCompound(barge().Edges()), tmp_path / name))


@pytest.mark.parametrize("name", ["a.step", "a.igs"])
def test_a_file_with_lines_lost_from_its_middle_is_refused_quietly(tmp_path, capfd, name):
    lines = write(barge(), tmp_path / name).read_text().splitlines(keepends=True)
    (tmp_path / name).write_text("".join(lines[:100] + lines[110:]))
    capfd.readouterr()
    with pytest.raises(InputError, match="damaged"):
        hullgen.read_hull(tmp_path / name)
    assert capfd.readouterr() == ("", "")


def test_empty_cut_and_oversize_files_are_refused_before_the_kernel_loads(tmp_path):
    for suffix in (".step", ".igs"):
        whole = write(barge(), tmp_path / f"cut{suffix}").read_bytes()
        (tmp_path / f"cut{suffix}").write_bytes(whole[:-100])
        (tmp_path / f"empty{suffix}").touch()
        with (tmp_path / f"large{suffix}").open("wb") as file:
            file.truncate(cad.LARGEST_FILE + 1)
    script = (
        "import sys, hullgen\n"
        "for path in sys.argv[1:]:\n"
        "    try: hullgen.read_hull(path)\n"
        "    except hullgen.InputError as error: print(error)\n"
        "assert 'OCP' not in sys.modules"
    )
    command = [sys.executable, "-c", script, *sorted(tmp_path.iterdir())]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    for line, cause in zip(lines, ["cut short"] * 2 + ["is empty"] * 2 + ["up to 100 MB"] * 2, strict=True):
        assert cause in line
