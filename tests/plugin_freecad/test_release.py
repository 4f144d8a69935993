"""Macros written for a release, and documents saved by one, keep working. The pins are in tests/release."""

import importlib
import shutil

import pytest

from tests.plugin_freecad.harness import expect_report, in_console, in_window, process_events
from tests.release.pins import HERE, SAMPLES, read_pins
from tests.release.signatures import signature_breaks, signature_of
from tests.release.workbench import at_path, properties_made_by, stored_classes

EACH_RELEASE = pytest.mark.parametrize("path", sorted(HERE.glob("*/workbench.toml")), ids=lambda path: path.parent.name)
DOCUMENTS = sorted(SAMPLES.glob("*.FCStd"))


@EACH_RELEASE
def test_every_stored_class_is_in_a_sample(path):
    assert set(read_pins(path)["classes"]) <= {each for sample in DOCUMENTS for each in stored_classes(sample)}


@EACH_RELEASE
@in_console
def test_the_functions_of_the_manual_keep_their_parameters_and_properties(tmp_path, path):
    import FreeCAD
    from freecad.hullgen.files import export_hull
    from freecad.hullgen.objects.gulet import make_gulet

    pins = read_pins(path)
    for function, parameters in pins["functions"].items():
        assert signature_breaks(parameters, signature_of(at_path(function))) == [], function
    for maker, properties in pins["properties"].items():
        assert set(properties) - set(properties_made_by(maker)) == set(), maker
    gulet = make_gulet(FreeCAD.newDocument())
    assert gulet.Density.getValueAs("kg/m^3").Value == pytest.approx(1025)
    assert {file.name for file in export_hull(gulet, tmp_path, formats=["json"])} >= {"hull.json", "summary.json"}


def class_path(proxy):
    return f"{type(proxy).__module__}.{type(proxy).__name__}"


@pytest.mark.parametrize("sample", DOCUMENTS, ids=lambda path: path.stem)
@in_window
def test_a_saved_document_restores_its_classes_and_recomputes_with_a_clean_console(tmp_path, sample):
    import FreeCAD

    with expect_report("failed to load font|TechDraw is loaded"):  # Debian's FreeCAD 1.0 lacks two of its fonts
        importlib.import_module("TechDrawGui")
        FreeCAD.Console.PrintWarning("TechDraw is loaded\n")
    document = FreeCAD.openDocument(shutil.copy(sample, str(tmp_path)))
    process_events()
    ours = [obj for obj in document.Objects if hasattr(obj, "Version")]
    # The class's own module is what the next save stores, so a name that is only re-exported is not enough.
    assert {class_path(each.Proxy) for obj in ours for each in (obj, obj.ViewObject)} >= stored_classes(sample)
    for obj in ours:
        obj.touch()
        if hasattr(obj, "AutoRedraw"):  # or a lines plan is only stamped as out of date
            obj.AutoRedraw = True
    assert document.recompute() >= len(ours) > 0
    assert [obj.Name for obj in document.Objects if "Invalid" in obj.State or getattr(obj, "Status", "")] == []
