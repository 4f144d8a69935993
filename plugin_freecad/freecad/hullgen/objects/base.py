"""What every document object of the workbench shares, and what those that are hulls share.

All data lives in properties. A proxy holds none, so a file needs nothing of it but its module and class name.
"""

import json
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar

import FreeCAD
from freecad.hullgen.requirements import unmet_requirement
from freecad.hullgen.shapes import MM, solid_of

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull

# FreeCAD's flags for a property. An output does not mark its object for a recompute when it changes.
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8

TONNE = 1000.0  # kg
DENSITY = 1e-6  # kg/mm^3 in one t/m^3

# name: kind, tooltip. The property view rounds a Float to two decimals, and shows a Precision whole.
_FIGURES = {
    "Displacement": ("Quantity", "Mass of the water that the bare hull displaces at its design waterline"),
    "Volume": ("Volume", "Volume below the design waterline"),
    "Cp": ("Precision", "Prismatic coefficient: volume over the largest section's area times LWL"),
    "Cb": ("Precision", "Block coefficient"),
    "LCB": ("Float", "Centre of buoyancy in percent of LWL from its middle, positive forward"),
    "KM": ("Distance", "Height of the transverse metacentre above the baseline"),
    "TPC": ("Float", "Tonnes per centimetre of immersion"),
    "LOA": ("Length", "Length overall"),
    "LWL": ("Length", "Length of the design waterline"),
    "Beam": ("Length", "Greatest moulded breadth"),
    "Draft": ("Distance", "Height of the design waterline above the baseline"),
    "Freeboard": ("Length", "Least height of the sheer above the design waterline"),
}


class Stateless:
    """Stores nothing in the file: FreeCAD asks by the first pair of names from 0.21.2 on, and before by the second."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None


class Proxy(Stateless):
    """The base of every document object. A subclass gives `add_properties` and `update`.

    `view` names its view provider as "module.Class" under freecad.hullgen.views.
    """

    version: ClassVar[int] = 1
    view: ClassVar[str] = "base.View"

    def __init__(self, obj: Any) -> None:
        add_property(obj, "Integer", "Version", "Base", "Format of this object", self.version, output=True, hidden=True)
        self.add_properties(obj)
        obj.Proxy = self
        self.attach_view(obj)

    def add_properties(self, obj: Any) -> None:
        """Add what the object lacks, through `add_property`. This runs again whenever its file is opened."""

    def update(self, obj: Any) -> None:
        """Recompute. Raise InputError before changing anything, and the object stays as it was, marked in error."""

    def execute(self, obj: Any) -> None:
        from hullgen.errors import InputError

        try:
            if unmet := unmet_requirement():
                raise InputError(unmet)
            if obj.Version > self.version:
                raise InputError(f"{obj.Label} was made by a later hullgen, in format {obj.Version}; upgrade hullgen")
            self.update(obj)
        except InputError as error:
            # Only an exception marks the object, and FreeCAD prints its traceback. A bare raise adds no frame.
            error.__traceback__ = None
            raise

    def onDocumentRestored(self, obj: Any) -> None:
        self.add_properties(obj)
        if self.attach_view(obj):
            obj.ViewObject.Visibility = _saved_as_visible(obj)

    def attach_view(self, obj: Any) -> bool:
        """Give the object its view provider if it has none, as in a file that was saved in the console."""
        if not FreeCAD.GuiUp or isinstance(getattr(obj.ViewObject, "Proxy", None), Stateless):
            return False
        module, name = self.view.rsplit(".", 1)
        getattr(import_module(f"freecad.hullgen.views.{module}"), name)(obj.ViewObject)
        return True


class HullProxy(Proxy):
    """The base of a Part::FeaturePython that is a hull. A subclass gives `build`.

    The object has Density, and as outputs Shape, Design (the text of its design file), Notes, Warnings and the
    figures ActualDisplacement, ActualCp and so on. The outputs always describe one hull: the last good one.
    """

    view = "base.HullView"

    def add_properties(self, obj: Any) -> None:
        if add_property(obj, "Quantity", "Density", "Water", "Density of the water", FreeCAD.Units.Density):
            obj.Density = FreeCAD.Units.Quantity("1025 kg/m^3")
        for name, (kind, tip) in _FIGURES.items():
            add_property(obj, kind, f"Actual{name}", "Results", tip, output=True)
        # A file keeps a Quantity's number, but not its unit.
        obj.ActualDisplacement = FreeCAD.Units.Mass
        obj.Density = FreeCAD.Units.Density
        add_property(obj, "StringList", "Notes", "Results", "What was assumed or repaired", output=True)
        add_property(obj, "StringList", "Warnings", "Results", "What lies outside the known range", output=True)
        add_property(obj, "String", "Design", "Results", "The last good hull", output=True, hidden=True)

    def build(self, obj: Any) -> "Hull":
        """The hull that the object's properties describe, or InputError."""
        raise NotImplementedError

    def is_out_of_date(self, obj: Any) -> bool:
        """Whether a property, or an object that its expressions use, has changed since the last recompute."""
        return any("Touched" in each.State for each in (obj, *obj.OutListRecursive))

    def update(self, obj: Any) -> None:
        from hullgen.hydrostatics.particulars import compute_hydrostatics
        from hullgen.notes import Code, without_code
        from hullgen.readers.design import design_record

        hull = self.build(obj)
        afloat = compute_hydrostatics(hull, density=density_of(obj))
        design = json.dumps(design_record(hull))
        solid = solid_of(hull)
        solid.Placement = obj.Placement
        obj.Shape, obj.Design = solid, design
        obj.ActualDisplacement, obj.ActualVolume = afloat.displacement * TONNE, afloat.volume * MM**3
        obj.ActualCp, obj.ActualCb = round(afloat.cp, 6), round(afloat.cb, 6)
        obj.ActualTPC, obj.ActualKM = afloat.tpc, afloat.kmt * MM
        obj.ActualLCB = 100 * (afloat.lcb - sum(hull.waterline_ends) / 2) / hull.lwl
        for name in ("LOA", "LWL", "Beam", "Draft", "Freeboard"):
            setattr(obj, f"Actual{name}", getattr(hull, name.lower()) * MM)
        obj.Notes = [*hull.notes, *without_code(afloat.notes, Code.MTC_WITHOUT_KG)]  # MTC is not shown here
        obj.Warnings = list(hull.warnings)


def add_property(
    obj: Any,
    kind: str,
    name: str,
    group: str,
    tip: str,
    value: object = None,
    *,
    output: bool = False,
    hidden: bool = False,
) -> bool:
    """Add an App::Property`kind` with its first value, unless the object has it. An output is read-only."""
    if name in obj.PropertiesList:
        return False
    flags = (_READ_ONLY | _OUTPUT if output else 0) | (_HIDDEN if hidden else 0)
    obj.addProperty(f"App::Property{kind}", name, group, tip, flags)
    if value is not None:
        setattr(obj, name, value)
    return True


def density_of(obj: Any) -> float:
    """The density of a hull object's water, in t/m^3."""
    return round(obj.Density.Value / DENSITY, 12)


def _saved_as_visible(obj: Any) -> bool:
    """The window hides every object of a file that was saved in the console, so only the file still knows."""
    from xml.etree import ElementTree
    from zipfile import BadZipFile, ZipFile

    try:
        with ZipFile(obj.Document.FileName) as file:
            saved = ElementTree.fromstring(file.read("Document.xml"))
    except (OSError, BadZipFile, KeyError, ElementTree.ParseError):  # merged into a document that has no file
        return True
    flag = saved.find(f"ObjectData/Object[@name='{obj.Name}']/Properties/Property[@name='Visibility']/Bool")
    return flag is None or flag.get("value") == "true"
