"""The parametric gulet as a document object."""

import itertools

import pytest

import hullgen
from tests.plugin_freecad.harness import expect_report, in_console


def new_gulet(**properties):
    import FreeCAD
    from freecad.hullgen.objects.gulet import make_gulet

    document = FreeCAD.newDocument()
    document.UndoMode = 1
    obj = make_gulet(document)
    for name, value in properties.items():
        setattr(obj, name, value)
    document.recompute()
    return obj


@in_console
def test_every_option_of_generate_is_a_property_with_a_tooltip():
    from freecad.hullgen.hulls import hull_of
    from freecad.hullgen.objects.gulet import Gulet

    from hullgen.families.generate import FAMILY_PARAMETERS

    arguments = {option.argument for option in Gulet.options.values()} | {"density"}
    assert arguments == set(FAMILY_PARAMETERS["gulet"])
    obj = new_gulet(LWL="20 m", Cp=0.6, Stern="transom", Method="smooth", Title="Çağrı", Beam="6.1 m", LCB=-1.5)
    obj.Displacement, obj.Density, obj.Camber = "95 t", "1000 kg/m^3", 0.03
    obj.Freeboard, obj.Sheer, obj.BowOverhang, obj.SternOverhang = "1.9 m", "1 m", "2.5 m", "1.5 m"
    obj.Document.recompute()
    form = {"stern": "transom", "method": "smooth", "name": "Çağrı", "beam": 6.1, "lcb": -1.5, "displacement": 95}
    topsides = {"camber": 0.03, "freeboard": 1.9, "sheer": 1, "bow_overhang": 2.5, "stern_overhang": 1.5}
    assert hull_of(obj) == hullgen.generate(20, 0.6, density=1.0, **form, **topsides)
    assert obj.ActualDisplacement.getValueAs("t").Value == pytest.approx(95, rel=1e-3)
    assert obj.ActualVolume.getValueAs("m^3").Value == pytest.approx(95, rel=1e-3)
    assert (obj.ActualCp, obj.ActualLCB) == (pytest.approx(0.6, abs=5e-4), pytest.approx(-1.5, abs=0.01))
    assert obj.Shape.optimalBoundingBox().YLength == pytest.approx(6100, abs=1)
    assert all(obj.getDocumentationOfProperty(name) for name in Gulet.options)
    assert obj.getEnumerationsOfProperty("Stern") == list(hullgen.families.gulet.parent_nets.STERNS)
    assert obj.getEnumerationsOfProperty("Method") == list(hullgen.families.gulet.request.METHODS)


@in_console
def test_automatic_values_follow_the_length_and_give_the_same_hull_when_held():
    from freecad.hullgen.hulls import hull_of
    from freecad.hullgen.objects.gulet import Gulet

    obj = new_gulet()
    beam = obj.Beam.Value
    obj.LWL = "30 m"
    obj.Document.recompute()
    assert obj.AutoBeam and obj.Beam.Value == pytest.approx(beam * 30 / 24)
    assert obj.Title == "Gulet 30 m, Cp 0.62" and obj.State == ["Up-to-date"]
    before = hull_of(obj)
    assert obj.BowOverhang.Value + obj.SternOverhang.Value == pytest.approx(1000 * (before.loa - 30), abs=2)
    for name in {name for name, option in Gulet.options.items() if option.automatic} - {"Displacement"}:
        setattr(obj, f"Auto{name}", False)
    obj.Document.recompute()
    assert hull_of(obj).side.poles == pytest.approx(before.side.poles, abs=0.01)


@in_console
def test_undo_and_redo_restore_the_switch_the_shape_and_the_figures():
    obj = new_gulet()
    document = obj.Document

    def state():
        return obj.AutoBeam, obj.AutoDraft, obj.Beam.Value, obj.Shape.Volume, obj.ActualKM.Value, obj.Design

    before = state()
    document.openTransaction("Beam")
    obj.Beam, obj.LWL = "7.5 m", "25 m"
    document.recompute()
    document.commitTransaction()
    after = state()
    assert after[:3] == (False, True, 7500)
    for step, expected in ((document.undo, before), (document.redo, after)):
        step()
        assert state() == expected
        document.recompute()
        assert state() == expected


@in_console
def test_expressions_drive_the_hull():
    from freecad.hullgen.hulls import hull_of

    obj = new_gulet()
    sheet = obj.Document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "=22 m")
    sheet.setAlias("A1", "Draft")  # also the name of an automatic option
    obj.setExpression("LWL", "Sheet.Draft")
    obj.setExpression("Beam", "LWL * 0.3")
    obj.Document.recompute()
    assert (hull_of(obj).lwl, hull_of(obj).beam) == pytest.approx((22, 6.6), abs=1e-3)
    assert not obj.AutoBeam
    sheet.set("A1", "=25 m")
    with pytest.raises(hullgen.InputError, match="out of date"):
        hull_of(obj)
    obj.Document.recompute()
    assert hull_of(obj).beam == pytest.approx(7.5, abs=1e-3)


@pytest.mark.parametrize("expression", ["Beam / 3", "Gulet.Beam / 3", "<<Gulet>>.Beam / 3", "ActualBeam / 3"])
@in_console
def test_an_expression_that_would_lag_behind_is_refused(expression):
    obj = new_gulet()
    obj.setExpression("Draft", expression)
    with expect_report("expression of Draft uses .*Beam|Recompute failed"):
        obj.Document.recompute()
    assert "Invalid" in obj.State


@pytest.mark.parametrize(
    ("properties", "cause"),
    [
        ({"Cp": 0.9}, "Cp must be from 0.55 to 0.7, not 0.9"),
        ({"LWL": 0}, "LWL must be a finite number above 0 m"),
        ({"Beam": "7 m", "Draft": "2 m", "Displacement": "150 t"}, "at most two of the three"),
        ({"Version": 2, "Cp": 0.61}, "upgrade hullgen"),
    ],
)
@in_console
def test_bad_input_gives_one_line_and_leaves_the_last_good_hull(properties, cause):
    from freecad.hullgen.hulls import hull_of

    obj = new_gulet()
    before = obj.Shape.Volume, obj.Design, obj.ActualDisplacement
    for name, value in properties.items():
        setattr(obj, name, value)
    with expect_report(f"{cause}|Recompute failed") as lines:
        obj.Document.recompute()
    assert any(cause in line for line in lines) and len(lines) <= 2  # FreeCAD adds a line of its own
    assert (obj.Shape.Volume, obj.Design, obj.ActualDisplacement) == before
    with pytest.raises(hullgen.InputError, match=cause):
        hull_of(obj)
    obj.Cp, obj.LWL, obj.AutoDisplacement, obj.Version = 0.6, "24 m", True, 1
    obj.Document.recompute()
    assert hull_of(obj).source["parameters"]["cp"] == 0.6


@in_console
def test_a_recompute_keeps_the_placement_and_a_copy_keeps_its_switches():
    import FreeCAD
    from freecad.hullgen.hulls import hull_of, selected_hull

    placement = FreeCAD.Placement(FreeCAD.Vector(0, 9000, 0), FreeCAD.Rotation(90, 0, 0))
    obj = new_gulet(Placement=placement)
    obj.Cp = 0.6
    obj.Document.recompute()
    assert obj.Placement == placement
    assert obj.Shape.optimalBoundingBox().YLength == pytest.approx(obj.ActualLOA.Value, abs=2)
    assert hull_of(obj) == hullgen.generate(24, 0.6)
    copy = obj.Document.copyObject(obj)
    obj.Document.recompute()
    assert copy.AutoBeam and hull_of(copy) == hull_of(obj)
    with pytest.raises(hullgen.InputError, match="select one hull"):
        selected_hull()
    obj.Visibility = False
    assert selected_hull() is copy


@pytest.mark.parametrize("stern", ["spoon", "transom"])
@in_console
def test_the_solid_is_valid_at_the_corners_of_the_range(stern):
    from freecad.hullgen.shapes import solid_of

    from hullgen.families.gulet.request import CP_RANGE, LCB_RANGE, LWL_RANGE, PROPORTIONS

    # A two-level plan: each end of each range meets both ends of every other.
    for a, b, c, d in itertools.product((0, 1), repeat=4):
        lwl, ends = LWL_RANGE[a], (d, a ^ b, a ^ c, a ^ d, b ^ c, b ^ d)
        sizes = {
            name: round(limits[end] * lwl, 9) for (name, limits), end in zip(PROPORTIONS.items(), ends, strict=True)
        }
        hull = hullgen.generate(lwl, CP_RANGE[b], lcb=LCB_RANGE[c], camber=0.1 * (c ^ d), stern=stern, **sizes)
        solid = solid_of(hull)
        assert solid.isValid() and solid.ShapeType == "Solid" and len(solid.Faces) == len(hull.faces)
        assert solid.Volume / 1e9 == pytest.approx(hull.mesh().volume, rel=2e-3)
