"""Timbers and steel, from tables/timbers.csv and tables/metals.csv. Densities are in t/m^3, and stresses in MPa."""

from dataclasses import dataclass
from functools import cache

from hullgen.errors import InputError
from hullgen.parsing.table_cells import fold
from hullgen.published import read_published
from hullgen.vessel.pieces import Mark

_ISO_SHARE = 0.8  # ISO's strengths are this share of the mean of clear samples
_SHEAR_PER_DENSITY = 0.018  # ISO's estimate for a timber that it does not list, per kg/m^3


@dataclass(frozen=True)
class Timber:
    """`density` is air-dry. `bending` and `shear` are ISO's strengths, and `rupture` is the mean that ABS takes."""

    name: str
    density: float
    bending: float
    shear: float
    rupture: float
    mark: Mark  # of its strengths


@dataclass(frozen=True)
class Metal:
    """The stresses are ISO's design stresses. `attached_plating` is in thicknesses of the plating."""

    density: float
    yield_stress: float
    plating_stress: float
    stiffener_stress: float
    stiffener_shear: float
    attached_plating: float


@cache
def find_timber(name: str) -> Timber:
    """A timber by its English or Turkish name."""
    rows = read_published("timbers.csv")
    row = next((row for row in rows if fold(name) and fold(name) in (fold(row["name"]), fold(row["turkish"]))), None)
    if row is None:
        raise InputError(f"there is no timber {name!r}: choose from {', '.join(row['name'] for row in rows)}")
    density = max(float(row[key] or 0) for key in ("iso_density", "mean_density"))
    bending = float(row["iso_bending"] or _ISO_SHARE * float(row["mean_rupture"]))
    mark = Mark.RULE if row["iso_bending"] else Mark.MEMORY if row["mean_from"] == "memory" else Mark.TRANSCRIBED
    shear = float(row["iso_shear"] or _SHEAR_PER_DENSITY * density)
    return Timber(row["name"], density / 1000, bending, shear, float(row["mean_rupture"] or bending / _ISO_SHARE), mark)


@cache
def steel() -> Metal:
    row = next(row for row in read_published("metals.csv") if row["name"] == "steel")
    keys = ("yield", "plating_stress", "stiffener_stress", "stiffener_shear", "attached_plating")
    return Metal(float(row["density"]) / 1000, *(float(row[key]) for key in keys))
