"""What every view provider of the workbench shares, and the looks of a hull."""

from typing import Any, ClassVar

from freecad.hullgen import icon_path
from freecad.hullgen.objects.base import Stateless


class View(Stateless):
    """The base of every view provider. `style` sets the looks of a new object, which its user may then change."""

    icon: ClassVar[str] = "workbench"

    def __init__(self, view: Any) -> None:
        view.Proxy = self
        self.style(view)

    def style(self, view: Any) -> None:
        pass

    def attach(self, view: Any) -> None:
        self.view = view

    def getIcon(self) -> str:
        return str(icon_path(self.icon))


class HullView(View):
    icon = "new-hull"

    def style(self, view: Any) -> None:
        view.ShapeColor = (0.72, 0.6, 0.42)
        # FreeCAD's only lamp is at the eye, which leaves the deck and the bilge black without a glow of their own.
        name = "ShapeAppearance" if "ShapeAppearance" in view.PropertiesList else "ShapeMaterial"  # 1.0, and before
        material = view.ShapeAppearance[0] if name == "ShapeAppearance" else view.ShapeMaterial
        material.EmissiveColor, material.SpecularColor, material.Shininess = (0.24, 0.19, 0.12), (0.12,) * 3, 0.4
        setattr(view, name, material)
        view.LineColor = view.PointColor = (0.25, 0.15, 0.08)
        view.LineWidth = view.PointSize = 1.5
        # FreeCAD's own tessellation, 0.5 % of the size and 28.5 degrees, makes a fair hull look dented.
        view.Deviation, view.AngularDeflection = 0.03, 10
