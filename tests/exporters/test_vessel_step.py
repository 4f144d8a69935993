"""vessel.step, read back with OpenCascade."""

import numpy as np
import pytest
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

import hullgen
from exporters.models.block_solids import block_solid
from exporters.models.vessel_step import export_vessel_step
from exporters.plots.colours import COLOURS
from hullgen.geometry.blocks import box_block
from tests.exporters.toy_vessel import NAME, toy_vessel
from tests.gulets import reference_vessel


def read_assembly(path):
    """Each part's shape and colour, by the names that lead to it."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("XmlXCAF")), STEPCAFControl_Reader()
    reader.ReadFile(str(path))
    assert reader.Transfer(document)
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())

    def walk(label, names):
        name, uses, colour = TDataStd_Name(), TDF_LabelSequence(), Quantity_Color()
        label.FindAttribute(TDataStd_Name.GetID_s(), name)
        names = (*names, name.Get().ToExtString())
        if not shapes.GetComponents_s(label, uses):
            shape = shapes.GetShape_s(label)
            colours.GetColor(shape, XCAFDoc_ColorSurf, colour)
            yield names, (shape, colour.Values(Quantity_TOC_sRGB))
        for number in range(1, uses.Length() + 1):
            shapes.GetReferredShape_s(uses.Value(number), child := TDF_Label())
            yield from walk(child, names)

    shapes.GetFreeShapes(roots := TDF_LabelSequence())
    assert roots.Length() == 1
    return dict(walk(roots.Value(1), ()))


def count(shape, kind):
    found, number = TopExp_Explorer(shape, kind), 0
    while found.More():
        number += 1
        found.Next()
    return number


def volume(shape):
    """m^3, of a shape that must be valid."""
    assert BRepCheck_Analyzer(shape).IsValid()
    BRepGProp.VolumeProperties_s(shape, mass := GProp_GProps(), 1e-6)
    return mass.Mass() / 1e9


@pytest.fixture(scope="module")
def toy(tmp_path_factory):
    path = tmp_path_factory.mktemp("step") / "vessel.step"
    export_vessel_step(toy_vessel()[0], path)
    return path


def test_the_assembly_runs_from_vessel_to_piece_with_names_intact(toy):
    pieces = [(NAME, piece.group, piece.item, piece.name) for piece in toy_vessel()[0].pieces]
    assert list(read_assembly(toy)) == [(NAME, "Hull", "Hull", "Moulded hull"), *pieces]
    text = toy.read_text(encoding="ascii")
    assert "SI_UNIT(.MILLI.,.METRE.)" in text
    assert r"FILE_NAME('Ay\X2\015F\X0\e''s" in text


def test_each_block_is_a_valid_solid_with_the_volume_of_its_smooth_shape(toy):
    (vessel, volumes), parts = toy_vessel(), read_assembly(toy)
    assert volume(parts[NAME, "Hull", "Hull", "Moulded hull"][0]) == pytest.approx(20 * 6 * 4)
    for piece in vessel.pieces:
        shape, _ = parts[NAME, piece.group, piece.item, piece.name]
        faces = 5 if piece.item == "Ballast" else 6 * len(piece.blocks)  # a wedge
        assert (count(shape, TopAbs_SOLID), count(shape, TopAbs_FACE)) == (len(piece.blocks), faces)
        assert volume(shape) == pytest.approx(volumes[piece.item], rel=5e-3 if piece.group == "Rig" else 1e-4)


def test_a_piece_has_the_colour_of_its_material(toy):
    assert read_assembly(toy)[NAME, "Structure", "Frames", "Frames 1"][1] == pytest.approx(COLOURS["oak"], abs=1e-3)


def test_a_sample_of_a_gulets_pieces_and_all_her_timbers_keep_their_volumes(tmp_path):
    whole = reference_vessel()
    sample = {piece.item: piece for piece in whole.pieces[::-1] if piece.item not in ("Planking", "Deck")}
    timbers = [piece for piece in whole.pieces if piece.skin is not None]

    class Sampled(hullgen.Vessel):
        pieces = tuple({*sample.values(), *timbers})

    export_vessel_step(Sampled(whole.hull, backbone=whole.backbone), tmp_path / "vessel.step")
    parts = read_assembly(tmp_path / "vessel.step")
    assert len(parts) == len(Sampled.pieces) + 1
    for piece in Sampled.pieces:
        shape, _ = parts[whole.title, piece.group, piece.item, piece.name]
        assert count(shape, TopAbs_SOLID) == (len(piece.blocks) or 1)
        # A round spar holds pi / 3 times as much as the twelve flats of its mesh.
        most = 1.01 if piece.group == "Structure" else 1.06
        assert 0.99 < volume(shape) / piece.volume < most, piece.name


@pytest.mark.parametrize("seed", range(12))
def test_any_lattice_of_a_sheared_box_has_its_volume_whichever_way_it_is_wound(seed):
    random = np.random.default_rng(seed)
    steps = [np.sort(np.r_[0, random.random(random.integers(0, 6)), 1]) for _ in range(3)]
    shear = np.diag(random.choice([-1, 1], 3)) + random.uniform(-0.3, 0.3, (3, 3))
    assert volume(block_solid(box_block(*steps) @ shear)) == pytest.approx(abs(np.linalg.det(shear)), rel=1e-4)


def test_a_mesh_is_refused_in_one_line(tmp_path):
    with pytest.raises(hullgen.InputError, match="needs a design"):
        export_vessel_step(hullgen.Vessel(toy_vessel()[0].hull.mesh(resolution=0.1)), tmp_path / "vessel.step")
