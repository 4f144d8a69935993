"""Backbone, Loft and Import offsets, in the window."""

import pytest

from tests.plugin_freecad.harness import answer_dialog, in_window, run_command
from tests.plugin_freecad.test_analysis_window import press, run_with
from tests.plugin_freecad.test_gulet import new_gulet


def small_gulet():
    obj = new_gulet(LWL="16 m")
    obj.Document.recompute()
    return obj


@in_window
def test_backbone_takes_the_siding_that_is_typed_and_is_one_undo_step():
    document = small_gulet().Document
    run_with("Hullgen_Backbone", Siding="0,2")
    solids = dict(zip(document.Backbone.Names, document.Backbone.Shape.Solids, strict=True))
    assert max(abs(vertex.Y) for vertex in solids["keel"].Vertexes) == pytest.approx(100, abs=0.5)
    document.undo()
    assert len(document.Objects) == 1


@in_window
def test_loft_writes_the_book_and_models_of_hull_and_timbers(tmp_path):
    from pathlib import Path

    import Part

    volume = small_gulet().Shape.Volume
    with (
        answer_dialog(lambda form: press(form, plank="0.03", frame_spacing="3", formats="csv step iges")),
        answer_dialog(str(tmp_path)),
    ):
        run_command("Hullgen_Loft")
    assert "30 mm is deducted" in Path(tmp_path, "offsets-book.csv").read_text("utf-8-sig")
    assert Part.read(f"{tmp_path}/hull.igs").BoundBox.XLength > 16000
    (step,) = Path(tmp_path).glob("*.step")
    solids = Part.read(str(step)).Solids
    assert len(solids) > 3 and max(solid.Volume for solid in solids) == pytest.approx(volume, rel=1e-3)


@in_window
def test_our_own_offsets_come_back_as_a_net_with_a_report(tmp_path):
    import FreeCAD
    from freecad.hullgen.hulls import hull_of

    import hullgen
    from exporters.csv_file import export_offsets_csv

    hull, path = hullgen.generate(16, 0.62), f"{tmp_path}/offsets.csv"
    export_offsets_csv(hull, path)
    document = FreeCAD.newDocument()
    with answer_dialog(path), answer_dialog(press):
        run_command("Hullgen_ImportOffsets")
    assert hull_of(document.ControlNet).beam == pytest.approx(hull.beam, abs=0.016)
    assert any("mm RMS" in document.ImportReport.getContents(f"A{row}") for row in range(1, 8))
