"""The parametric gulet."""

from typing import Any

from freecad.hullgen.objects.parametric import SHARED_OPTIONS, Option, Parametric
from freecad.hullgen.shapes import MM


class Gulet(Parametric):
    view = "gulet.GuletView"
    family = "gulet"
    title = "Gulet"
    options = {  # noqa: RUF012
        "LWL": Option("lwl", "Length", "Hull", "Length of the design waterline", MM, 24 * MM),
        "Cp": Option("cp", "Precision", "Hull", "Prismatic coefficient, from 0.55 to 0.70", 1, 0.62),
        "Stern": Option("stern", "Enumeration", "Hull", "The kind of stern", first=["spoon", "transom"]),
        "Method": Option(
            "method",
            "Enumeration",
            "Hull",
            "Blend two parents, or use one smooth fit to all",
            first=["blend", "smooth"],
        ),
        "Proportions": Option("proportions", "Enumeration", "Hull", "Whose beam and draft", first=["parents", "fleet"]),
        **SHARED_OPTIONS,
    }


def make_gulet(document: Any) -> Any:
    """A new gulet of 24 m and Cp 0.62. It gets its shape at the next recompute."""
    obj = document.addObject("Part::FeaturePython", "Gulet")
    Gulet(obj)
    return obj
