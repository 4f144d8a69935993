"""The structure as it was specified."""

from dataclasses import dataclass
from typing import Literal

from hullgen.errors import InputError, require_finite, require_within
from hullgen.vessel.spec import Spec

_LARGEST = {"spacing": 3.0, "plank": 0.3, "deck": 0.3, "siding": 1.0, "moulding": 3.0}  # m
_SMALLEST = 0.001  # m


@dataclass(frozen=True, kw_only=True)
class StructureSpec(Spec):
    """The table [structure]. Sizes are in metres and densities in t/m^3. What is left out comes from the rules.

    A member's moulding is its depth, and its siding is its thickness the other way. Of a steel frame or beam they are
    the whole depth and the thickness of the web.
    """

    construction: Literal["carvel", "laminated", "steel"] | None = None
    category: Literal["A", "B", "C", "D"] | None = None
    craft: Literal["sailing", "motor"] | None = None
    spacing: float | None = None
    plank: float | None = None
    plank_timber: str | None = None
    plank_density: float | None = None
    frame_siding: float | None = None
    frame_moulding: float | None = None
    frame_timber: str | None = None
    frame_density: float | None = None
    floor_siding: float | None = None
    floor_moulding: float | None = None
    floor_timber: str | None = None
    floor_density: float | None = None
    keelson_siding: float | None = None
    keelson_moulding: float | None = None
    keelson_timber: str | None = None
    keelson_density: float | None = None
    stringers: int | None = None
    stringer_siding: float | None = None
    stringer_moulding: float | None = None
    stringer_timber: str | None = None
    stringer_density: float | None = None
    shelf_siding: float | None = None
    shelf_moulding: float | None = None
    shelf_timber: str | None = None
    shelf_density: float | None = None
    beam_siding: float | None = None
    beam_moulding: float | None = None
    beam_timber: str | None = None
    beam_density: float | None = None
    deck: float | None = None
    deck_timber: str | None = None
    deck_density: float | None = None
    backbone_timber: str | None = None
    backbone_density: float | None = None

    def __post_init__(self) -> None:
        for key, value in self.given().items():
            kind = key.rpartition("_")[2]
            if kind in _LARGEST:
                _require_in_unit(key, value, (_SMALLEST, _LARGEST[kind]), "metres", "mm")
            elif kind == "density":
                _require_in_unit(key, value, (0.1, 1.5), "t/m³", "kg/m³")
            if self.construction == "steel" and (kind in ("timber", "density") or key.startswith("shelf")):
                raise InputError(f"{key} is for a wooden hull, and this one is of steel")
        if self.stringers is not None:
            require_within("stringers", self.stringers, 0, 4, "a side")


def _require_in_unit(key: str, value: float, limits: tuple[float, float], unit: str, thousandth: str) -> None:
    low, high = limits
    if not low <= require_finite(key, value) <= high:
        hint = f": for {value:g} {thousandth} give {value / 1000:g}" if low <= value / 1000 <= high else ""
        raise InputError(f"{key} is in {unit}, from {low:g} to {high:g}, not {value:g}{hint}")
