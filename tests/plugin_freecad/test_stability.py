"""Loading sheets and the stability verdict, on a barge whose figures have closed forms."""

import json
from pathlib import Path

import pytest

from tests.plugin_freecad.harness import answer_dialog, expect_report, in_console, in_window, printed, run_command
from tests.plugin_freecad.test_analysis_window import barge, gulet, pixels, plots, press, select

SAMPLE = Path(__file__).parents[1] / "samples" / "loading-1.toml"
EXAMPLE = Path(__file__).parents[2] / "examples" / "gulet-loading.toml"


def row_of(sheet, name):
    return next(row for row in range(1, 99) if sheet.getContents(f"A{row}").lstrip("'") == name)


def loaded_barge():
    import FreeCAD
    from freecad.hullgen.loadings import make_loading
    from freecad.hullgen.objects.stability import Stability

    box = barge()
    box.Placement.Base = FreeCAD.Vector(0, -3000, 0)
    obj = Stability.make(box, Loading=make_loading(box.Document, SAMPLE))
    box.Document.recompute()
    return obj


def click(text):
    return lambda box: next(button for button in box.buttons() if button.text().startswith(text)).click()


@pytest.mark.parametrize("form", ["toml", "csv", "xlsx"])
@in_console
def test_a_sheet_holds_the_conditions_of_its_file(form):
    from freecad.hullgen.loadings import make_loading, with_loading_sheet
    from freecad.hullgen.vessels import vessel_of

    from hullgen.vessel.loading.file import read_loading

    box = barge()
    box.Document.recompute()
    sheet = make_loading(box.Document, SAMPLE.with_suffix(f".{form}"))
    assert with_loading_sheet(vessel_of(box), sheet)[0].loadings == read_loading(SAMPLE)


@in_console
def test_the_verdict_follows_its_loading_after_the_file_is_reopened(tmp_path):
    import FreeCAD

    obj = loaded_barge()
    draft, kg = 215.1 / 1.025 / 120, 311.275 / 215.1
    gm = draft / 2 + 36 / (12 * draft) - kg - 11.65 / 215.1
    assert obj.Sheet.get(f"F{row_of(obj.Sheet, 'Arrival')}") == pytest.approx(gm, abs=1e-3)  # she trims a little
    assert obj.Verdict == "pass"
    obj.Document.saveAs(str(tmp_path / "barge.FCStd"))
    FreeCAD.closeDocument(obj.Document.Name)
    obj = FreeCAD.openDocument(str(tmp_path / "barge.FCStd")).Stability
    obj.Loading.set(f"F{row_of(obj.Loading, 'Lightship')}", "=1.5 + 1.3")
    obj.Document.recompute()
    assert obj.Verdict == "fail" and obj.Sheet.get("A3").startswith("FAIL")


@pytest.mark.parametrize(
    ("content", "reason"),
    [("heavy", "column C: 'heavy' is not a"), ("=200 kg", "has a unit"), ("=Z99", "in error"), (None, "is gone")],
)
@in_console
def test_a_broken_or_deleted_loading_leaves_no_verdict_standing(content, reason):
    obj = loaded_barge()
    with expect_report("."):
        if content is None:
            obj.Document.removeObject(obj.Loading.Name)
        else:
            obj.Loading.set(f"C{row_of(obj.Loading, 'Lightship')}", content)
        obj.Document.recompute()
    assert obj.Verdict == "out of date"
    assert obj.Sheet.get("A2").startswith("OUT OF DATE") and reason in obj.Status


@in_window(seconds=300)
def test_the_example_goes_from_its_file_to_a_booklet(tmp_path):
    import pypdf

    document = gulet().Document
    with answer_dialog(click("From a file")), answer_dialog(EXAMPLE):
        run_command("Hullgen_Loading")
    select(document.Loading)

    def answer(form):
        assert form.edits["Loading"].text() == "gulet-loading"
        assert "leave out KG" in press(form, KG="3")
        assert not press(form, KG="", Criteria="imo, weather")

    with answer_dialog(answer):
        run_command("Hullgen_Stability")
    assert document.Stability.Verdict == "pass"
    (plot,) = plots()
    assert (pixels(plot.canvas).std(axis=2) > 20).sum() > 300  # coloured curves
    with answer_dialog(tmp_path):
        run_command("Hullgen_SaveBooklet")
    assert "Wrote booklet.html" in printed()
    assert "Arrival" in pypdf.PdfReader(tmp_path / "booklet.pdf").pages[0].extract_text()
    assert json.loads((tmp_path / "stability.json").read_text())["passed"] is True


@in_window(seconds=300)
def test_a_template_gives_no_verdict_until_it_is_filled_in_but_a_kg_does(tmp_path):
    box = barge()
    with answer_dialog(click("Template")):
        run_command("Hullgen_Loading")
    select(box)

    def answer(form):
        assert "column C: the weight 'Lightship' has no mass" in press(form)
        assert not press(form, Loading="", Draft="2", KG="2,0", Criteria="weather")

    with answer_dialog(answer):
        run_command("Hullgen_Stability")
    obj = box.Document.Stability
    assert obj.Verdict == "not assessed"
    assert obj.Sheet.get("F5") == pytest.approx(1 + 36 / 24 - 2)
    with answer_dialog(tmp_path):
        run_command("Hullgen_SaveBooklet")
    assert "NOT ASSESSED" in (tmp_path / "booklet.html").read_text(encoding="utf-8")
