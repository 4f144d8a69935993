"""From a waterline length and a prismatic coefficient to a fair hull and its figures."""

from typing import TYPE_CHECKING

from hullgen._lazy import lazy_names

__version__ = "0.1.0"

__all__ = [
    "Hull",
    "InputError",
    "compute_hydrostatics",
    "generate",
    "gz_curve",
    "hydrostatic_table",
    "read_design",
    "read_hull",
    "restore_form",
    "sectional_areas",
    "smooth_hull",
    "summarise",
]

if TYPE_CHECKING:
    from hullgen.errors import InputError
    from hullgen.families.gulet import generate
    from hullgen.geometry.fairing import restore_form, smooth_hull
    from hullgen.geometry.hull import Hull
    from hullgen.hydrostatics.particulars import compute_hydrostatics, hydrostatic_table
    from hullgen.hydrostatics.sections import sectional_areas
    from hullgen.readers.design import read_design
    from hullgen.readers.hulls import read_hull
    from hullgen.stability.gz import gz_curve
    from hullgen.summary import summarise
else:
    __getattr__ = lazy_names(
        __name__,
        {
            "Hull": "geometry.hull",
            "InputError": "errors",
            "compute_hydrostatics": "hydrostatics.particulars",
            "generate": "families.gulet",
            "gz_curve": "stability.gz",
            "hydrostatic_table": "hydrostatics.particulars",
            "read_design": "readers.design",
            "read_hull": "readers.hulls",
            "restore_form": "geometry.fairing",
            "sectional_areas": "hydrostatics.sections",
            "smooth_hull": "geometry.fairing",
            "summarise": "summary",
        },
    )


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
