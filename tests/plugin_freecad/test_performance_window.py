"""Resistance and Polar, in the real window."""

import pytest

from tests.plugin_freecad.harness import answer_dialog, in_window, run_command
from tests.plugin_freecad.test_analysis_window import gulet, pixels, plots, press, run_with, select


def beside(sheet, first, column):
    """The cell in `column` of the first row that begins with `first`."""
    filled = (row for row in range(3, 60) if sheet.getContents(f"A{row}"))
    row = next(row for row in filled if sheet.get(f"A{row}") == pytest.approx(first))
    return sheet.get(f"{column}{row}")


@in_window
def test_the_resistance_follows_its_hull_but_not_its_place():
    import FreeCAD
    from freecad.hullgen.hulls import hull_of

    from hullgen.performance.resistance.curve import resistance_curve

    hull = gulet()
    document = hull.Document

    def answer(form):
        assert "a speed must be from 0" in press(form, Speeds="-3")
        assert not press(form, Speeds="4:11:1")

    with answer_dialog(answer):
        run_command("Hullgen_Resistance")
    (window,) = plots()
    assert "Keel and rudder are not counted" in window.notes.toPlainText()
    first = pixels(window.canvas)
    hull.Cp, hull.Placement.Base = 0.66, FreeCAD.Vector(0, 3000, -2000)
    document.recompute()
    expected = resistance_curve(hull_of(hull), 10).total[0]
    assert beside(document.Resistance.Sheet, 10, "C") == pytest.approx(expected)
    assert (pixels(window.canvas) != first).any()
    select(document.Resistance)
    run_with("Hullgen_Resistance", Method="all")
    assert "Delft 2008" in window.notes.toPlainText() and (pixels(window.canvas) < 100).any()


@in_window
def test_the_polar_follows_its_hull_and_takes_kg_as_a_global_height():
    import FreeCAD
    from freecad.hullgen.hulls import hull_of

    from hullgen.performance.sailing.vpp import predict_speed
    from hullgen.vessel.rig.sail_plan import typical_rig

    hull = gulet()
    document = hull.Document

    def answer(form):
        assert "lacks its main foot" in press(form, Rig="sloop", MainHoist="20")
        assert not press(form, MainHoist="", KG="2,8")

    with answer_dialog(answer):
        run_command("Hullgen_Polar")
    (window,) = plots()
    assert "a typical sloop" in window.notes.toPlainText()
    first = pixels(window.canvas)
    hull.Cp, hull.Placement.Base = 0.66, FreeCAD.Vector(0, 0, 500)
    document.recompute()
    design = hull_of(hull)
    expected = predict_speed(design, typical_rig(design, "sloop"), winds=6, headings=90, kg=2.3)
    found = [beside(document.Polar.Sheet, 90, column) for column in "BD"]
    assert found == pytest.approx([expected.speed[0, 0], expected.heel[0, 0]], rel=1e-5)
    assert (pixels(window.canvas) != first).any()
