"""A hull that is generated: the options of `hullgen.generate` for one family, as properties."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

import FreeCAD
from freecad.hullgen.hulls import last_good_hull
from freecad.hullgen.objects.base import TONNE, HullProxy, add_property, density_of
from freecad.hullgen.shapes import MM

if TYPE_CHECKING:
    from hullgen.geometry.hull import Hull


class Option(NamedTuple):
    argument: str  # of `generate`
    kind: str
    group: str
    tip: str
    scale: float | None = None  # FreeCAD's units in one of the library's; None for text
    first: object = None  # None for an option that starts automatic, and has a switch named Auto...

    @property
    def automatic(self) -> bool:
        return self.first is None


SHARED_OPTIONS = {
    "Title": Option("name", "String", "Hull", "The name on the drawings"),
    "Beam": Option("beam", "Length", "Proportions", "Greatest moulded breadth", MM),
    "Draft": Option("draft", "Length", "Proportions", "Draft of the canoe body, without a keel", MM),
    "Displacement": Option("displacement", "Quantity", "Proportions", "Scales an automatic beam or draft", TONNE),
    "LCB": Option("lcb", "Float", "Proportions", "Centre of buoyancy, % of LWL from its middle, positive forward", 1),
    "Freeboard": Option("freeboard", "Length", "Topsides", "Least height of the sheer above the waterline", MM),
    "Sheer": Option("sheer", "Length", "Topsides", "Rise of the stem head above the sheer's lowest point", MM),
    "BowOverhang": Option("bow_overhang", "Length", "Topsides", "Length forward of the waterline", MM),
    "SternOverhang": Option("stern_overhang", "Length", "Topsides", "Length aft of the waterline", MM),
    "Camber": Option("camber", "Precision", "Topsides", "The deck's round-up as a fraction of its breadth", 1),
}


class Parametric(HullProxy):
    """An automatic option shows the value that came out. Setting it, or giving it an expression, ends that."""

    family: ClassVar[str]
    title: ClassVar[str]
    options: ClassVar[dict[str, Option]]
    _writing = False  # True while the proxy itself sets options, which must then stay automatic

    def add_properties(self, obj: Any) -> None:
        super().add_properties(obj)
        self._writing = True
        for name, option in self.options.items():
            add_property(obj, option.kind, name, option.group, option.tip, option.first)
            if option.automatic:
                tip = f"Leave {name} to hullgen, and show what came out. Typing a value turns this off"
                add_property(obj, "Bool", f"Auto{name}", option.group, tip, True)
        obj.Displacement = FreeCAD.Units.Mass
        self._writing = False

    def onChanged(self, obj: Any, name: str) -> None:
        if name not in self.options or self._writing or "Restore" in obj.State or obj.Document.Transacting:
            return
        if getattr(obj, f"Auto{name}", False):
            setattr(obj, f"Auto{name}", False)

    def build(self, obj: Any) -> "Hull":
        _check_expressions(obj)
        given = {option.argument: value_of(obj, name) for name, option in self.options.items() if is_given(obj, name)}
        return _generated(**given, family=self.family, density=density_of(obj))

    def update(self, obj: Any) -> None:
        super().update(obj)
        self._writing = True
        try:
            for name, value in self.outcome(obj, last_good_hull(obj)).items():
                if not is_given(obj, name):
                    setattr(obj, name, value)
                elif getattr(obj, f"Auto{name}"):
                    setattr(obj, f"Auto{name}", False)
        finally:
            self._writing = False

    def outcome(self, obj: Any, hull: "Hull") -> dict[str, Any]:
        """What each option that may be automatic came to, in FreeCAD's units."""
        from hullgen.families.gulet.topsides import measure_topsides

        topsides = measure_topsides(hull.side.with_poles((hull.side.poles - [0, 0, hull.draft]) / hull.lwl))
        lengths = {
            "Sheer": topsides.sheer,
            "BowOverhang": topsides.bow_overhang,
            "SternOverhang": topsides.stern_overhang,
        }
        figures = ("Beam", "Draft", "Displacement", "LCB", "Freeboard")
        return {
            "Title": hull.name,
            "Camber": hull.camber,
            **{name: float(getattr(obj, f"Actual{name}")) for name in figures},
            **{name: float(fraction * hull.lwl * MM) for name, fraction in lengths.items()},
        }


@lru_cache(maxsize=16)
def _generated(**options: Any) -> "Hull":
    """A hull is recomputed when it is only moved, and after each undo."""
    from hullgen.families.generate import generate

    return generate(**options)


def expressions_of(obj: Any) -> dict[str, str]:
    return {path.lstrip("."): expression for path, expression in obj.ExpressionEngine}


def is_given(obj: Any, name: str) -> bool:
    return not getattr(obj, f"Auto{name}", False) or name in expressions_of(obj)


def value_of(obj: Any, name: str) -> Any:
    """An option in the library's units."""
    value, scale = getattr(obj, name), obj.Proxy.options[name].scale
    return value if scale is None else round(float(value) / scale, 12)


def _check_expressions(obj: Any) -> None:
    """FreeCAD evaluates expressions before the hull is made, so one that used its outcome would lag a step behind."""
    from hullgen.errors import InputError

    for name, expression in expressions_of(obj).items():
        if name.removeprefix("Auto") not in obj.Proxy.options and name != "Density":
            continue
        own = re.sub(rf"\b{obj.Name}\.|<<{re.escape(obj.Label)}>>\.", "", expression)
        for used in re.findall(r"(?<![\w.>)\]])\.?(\w+)(?![\w.]*>>)", own):
            if used in obj.PropertiesList and (used.startswith("Actual") or not is_given(obj, used)):
                raise InputError(f"the expression of {name} uses {used}, which is a result: use a value that is given")
