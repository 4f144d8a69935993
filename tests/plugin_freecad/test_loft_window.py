"""Backbone, Loft and Import offsets, in the window."""

import re

import pytest

from tests.plugin_freecad.harness import answer_dialog, expect_report, in_window, run_command
from tests.plugin_freecad.test_analysis_window import press, run_with
from tests.plugin_freecad.test_gulet import new_gulet


def small_gulet():
    obj = new_gulet(LWL="16 m")
    obj.Document.recompute()
    return obj


@in_window
def test_backbone_takes_the_siding_that_is_typed_is_counted_on_request_and_is_one_undo_step():
    document = small_gulet().Document
    run_with("Hullgen_Backbone", Siding="0,2")
    solids = dict(zip(document.Backbone.Names, document.Backbone.Shape.Solids, strict=True))
    assert max(abs(vertex.Y) for vertex in solids["keel"].Vertexes) == pytest.approx(100, abs=0.5)
    run_with("Hullgen_Hydrostatics", Backbone="Backbone", Drafts="1")
    assert any("timbers of Backbone" in note for note in document.Hydrostatics.Notes)
    document.undo()
    document.undo()
    assert len(document.Objects) == 1


@in_window
def test_loft_writes_every_file_as_the_form_asks(tmp_path):
    from pathlib import Path

    import ezdxf
    import Part
    from pypdf import PdfReader

    volume = small_gulet().Shape.Volume
    typed = {"plank": "0.03", "frame_spacing": "4", "strakes": "4", "paper": "A1", "frames": "2 4"}
    typed |= {"waterlines": "1.5", "buttocks": "1", "formats": "dxf pdf csv xlsx step iges"}

    def answer(form):
        assert not press(form, **typed)

    with answer_dialog(answer), answer_dialog(str(tmp_path)), expect_report("Strakes? [1-4]"):
        run_command("Hullgen_Loft")
    book = Path(tmp_path, "offsets-book.csv").read_text("utf-8-sig")
    assert "30 mm is deducted" in book and "\nStation,,2,4\n" in book and "\nB 1000," in book
    assert book.count("\nWL ") == book.count("\nWL 1500,") == 2
    tile = PdfReader(f"{tmp_path}/frames.pdf").pages[-1].mediabox
    assert sorted(float(side) * 25.4 / 72 for side in tile[2:]) == pytest.approx([594, 841], abs=0.1)
    for name in ("frames", "templates", "planks", "lines"):
        assert len(ezdxf.readfile(f"{tmp_path}/{name}.dxf").modelspace()) > 3
        assert PdfReader(f"{tmp_path}/{name}.pdf").pages
    assert Part.read(f"{tmp_path}/hull.igs").BoundBox.XLength > 16000
    (step,) = Path(tmp_path).glob("*.step")
    solids = Part.read(str(step)).Solids
    assert len(solids) > 3 and max(solid.Volume for solid in solids) == pytest.approx(volume, rel=1e-3)


@in_window
def test_our_own_offsets_come_back_as_a_net_with_a_report(tmp_path):
    import FreeCAD
    from freecad.hullgen.hulls import hull_of

    import hullgen
    from exporters.data.csv_file import export_offsets_csv

    hull, path = hullgen.generate(16, 0.62), f"{tmp_path}/offsets.csv"
    export_offsets_csv(hull, path)
    document = FreeCAD.newDocument()
    with answer_dialog(path), answer_dialog(press):
        run_command("Hullgen_ImportOffsets")
    assert hull_of(document.ControlNet).beam == pytest.approx(hull.beam, abs=0.016)
    assert any("mm RMS" in document.ImportReport.getContents(f"A{row}") for row in range(1, 8))


def wigley_table(path):
    """Bare half-breadths of a Wigley hull of 20 by 4 by 1.6 m, with 1.68 m at x = 6 m on the DWL typed as 1.98."""
    stations, levels = range(0, 21, 2), [0.2 * step for step in range(11)]
    rows = [[2 * (1 - (x / 10 - 1) ** 2) * (1 - (z / 1.6 - 1) ** 2) for z in levels] for x in stations]
    rows[3][8] += 0.3
    path.write_text("\n".join(";".join(f"{y:.4f}".replace(".", ",") for y in row) for row in rows))
    return str(path)


@in_window
def test_an_ambiguous_table_leads_to_the_fields_that_settle_it_and_its_slip_is_named(tmp_path):
    from pathlib import Path

    import FreeCAD

    def answer(form):
        message = press(form)
        assert "“Stations”" in message and "--" not in message and form.focusWidget() is form.edits["stations"]
        message = press(form, stations="0:20:2", waterlines="0:2:0.2", draft="1.6", units="m", decimal="comma")
        assert "“Stations run”" in message and form.focusWidget() is form.edits["layout"]
        assert not press(form, layout="down", bow="last", levels="up")

    document = FreeCAD.newDocument()
    with answer_dialog(wigley_table(Path(tmp_path, "wigley.csv"))), answer_dialog(answer), expect_report("1,98"):
        run_command("Hullgen_ImportOffsets")
    assert document.ControlNet.ActualVolume.Value / 1e9 == pytest.approx(4 / 9 * 20 * 4 * 1.6, rel=5e-3)
    report = " ".join(document.ImportReport.getContents(f"A{row}") for row in range(1, 60))
    suggested = re.search(r"row 4, column I: 1,98.*?suggests +(1,\d+)", report)[1]
    assert float(suggested.replace(",", ".")) == pytest.approx(1.68, abs=0.005)
    assert "--" not in report and str(tmp_path) not in report
