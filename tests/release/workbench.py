"""The workbench's public paths. This module is imported inside FreeCAD too."""

import importlib
import re
import tempfile
import zipfile
from pathlib import Path

from tests.plugin_freecad.harness_session import Session, find_programs
from tests.release.pins import SAMPLES
from tests.release.signatures import signature_of

MAKERS = ("freecad.hullgen.objects.gulet.make_gulet", "freecad.hullgen.objects.form_hull.make_form_hull")
FUNCTIONS = (*MAKERS, "freecad.hullgen.files.export_hull")


def at_path(path):
    module, _, name = path.rpartition(".")
    return getattr(importlib.import_module(module), name)


def stored_classes(document):
    """The class paths in an FCStd file."""
    with zipfile.ZipFile(document) as file:
        text = "".join(file.read(name).decode() for name in file.namelist() if name.endswith("Document.xml"))
    return {".".join(found) for found in re.findall(r'module="(freecad\.hullgen\.[\w.]+)" class="(\w+)"', text)}


def properties_made_by(maker):
    """Those that the workbench adds to FreeCAD's own, as "name:type"."""
    import FreeCAD

    document = FreeCAD.newDocument()
    own = document.addObject("Part::FeaturePython", "Plain").PropertiesList
    obj = at_path(maker)(document)
    added = [name for name in obj.PropertiesList if name not in own]
    return [f"{name}:{obj.getTypeIdOfProperty(name).removeprefix('App::Property')}" for name in added]


def inside_freecad():
    return {
        "functions": {path: signature_of(at_path(path)) for path in FUNCTIONS},
        "properties": {maker: properties_made_by(maker) for maker in MAKERS},
    }


def workbench_interface(checkout):
    """That of the workbench in `checkout`. Another test sees to it that the samples hold every class."""
    classes = sorted({path for sample in SAMPLES.glob("*.FCStd") for path in stored_classes(sample)})
    with tempfile.TemporaryDirectory() as home:
        Path(home, "Mod").mkdir()
        Path(home, "Mod/hullgen").symlink_to(checkout)
        with Session(next(iter(find_programs().values())), home=Path(home)) as session:
            return {"classes": classes} | session.call(inside_freecad)
