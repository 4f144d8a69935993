"""What every analysis takes, a vessel, a hull or a mesh, and the checks that they share."""

import copy
import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

import numpy as np

from hullgen.constants import SEA_WATER_DENSITY, Array
from hullgen.errors import InputError, require_finite, require_positive, require_within
from hullgen.geometry.appended import AppendedHull
from hullgen.hydrostatics.equilibrium import Shifting
from hullgen.hydrostatics.recent_solids import solid_of_hull, solid_of_mesh
from hullgen.hydrostatics.solid import Solid
from hullgen.notes import Code, Note

if TYPE_CHECKING:
    import trimesh


LEVEL = np.eye(3)  # the water axes of a hull with neither heel nor trim
LEAST_IMMERSION = 1e-9  # as a share of the whole volume; below it, rounding would show in the centres
MOST_VALUES = 10_000
LONGEST_SHIP = 500.0  # metres
SHORTEST_MODEL = 0.2
# With more of the whole volume than this below z = 0, that plane is no baseline with a keel or a dome under it.
APPENDAGE_SHARE = 0.03
# Keys of a mesh's metadata, under which a reader leaves notes for every result.
READING, REPAIRS = "hullgen_reading", "hullgen_repairs"
# A FreeCAD document stores the note that starts so as plain text, and it is known again by these words.
OPEN_DECK = "The deck was open"


class Designed(Protocol):
    """A hull with a design waterline."""

    @property
    def draft(self) -> float: ...

    def mesh(self) -> "trimesh.Trimesh": ...


class Weighed(Protocol):
    """What this layer needs of a Loading."""

    @property
    def name(self) -> str: ...
    @property
    def displacement(self) -> float: ...
    @property
    def cog(self) -> tuple[float, float, float]: ...
    @property
    def kg_assumed(self) -> bool: ...
    @property
    def virtual_rise(self) -> float: ...
    def liquids(self, displacement: float | None = None) -> Shifting | None: ...
    @property
    def density(self) -> float: ...
    @property
    def notes(self) -> tuple[str, ...]: ...


class Laden(ABC):
    """What this layer needs of a Vessel, which is defined above it."""

    hull: Any  # moulded

    @property
    @abstractmethod
    def body(self) -> Any: ...
    @property
    @abstractmethod
    def is_weighed(self) -> bool: ...
    @property
    @abstractmethod
    def water_density(self) -> float: ...
    @abstractmethod
    def loading(self) -> Weighed: ...


@dataclass(frozen=True, eq=False)
class Assembled:
    """A design or a mesh that is joined already to all else that gives it buoyancy."""

    hull: Any  # moulded
    solid: Solid
    draft: float | None  # of the design waterline


HullOrMesh: TypeAlias = "Laden | Assembled | Designed | trimesh.Trimesh"


def require_hull(hull: Any) -> None:
    """Refuse what is neither a hull with a design waterline nor a mesh."""
    if not (
        isinstance(hull, Assembled) or _is_designed(hull) or (hasattr(hull, "vertices") and hasattr(hull, "faces"))
    ):
        raise InputError(f"the hull must be a Vessel, a Hull or a closed trimesh.Trimesh, not a {type(hull).__name__}")


def prepare(hull: Any) -> tuple[Solid, float | None]:
    """The solid of a vessel, a hull or a mesh, and the z of its design waterline if it has one."""
    hull = hull.body if isinstance(hull, Laden) else hull
    require_hull(hull)
    if isinstance(ready := getattr(hull, "solid", None), Solid):
        # A copy, since an analysis may add notes to it.
        return copy.copy(ready), None if hull.draft is None else float(hull.draft)
    if _is_designed(hull):
        solid = solid_of_hull(hull)
        if isinstance(hull, AppendedHull):
            solid = solid.plus(hull.appendage, find_baseline(solid))
        return solid, float(hull.draft)
    solid = solid_of_mesh(hull)
    solid.notes += (*_recorded(hull, READING), *_recorded(hull, REPAIRS), *_doubts(solid.high - solid.low))
    return solid, None


def water_of(hull: Any, density: float | None) -> float:
    """The density that is given, or else a vessel's own, or else that of sea water."""
    if density is not None:
        return require_density(density)
    return hull.water_density if isinstance(hull, Laden) else SEA_WATER_DENSITY


def condition_of(hull: Any) -> Weighed | None:
    """The condition in which a vessel floats. None for anything that floats at a design waterline, or at none."""
    return hull.loading() if isinstance(hull, Laden) and hull.is_weighed else None


def _is_designed(hull: Any) -> bool:
    return callable(getattr(hull, "mesh", None)) and hasattr(hull, "draft")


def mesh_warnings(mesh: "trimesh.Trimesh") -> tuple[str, ...]:
    """Those notes on a mesh that nobody should miss: what was added to close it, and doubts on its units and axes."""
    return (*_recorded(mesh, REPAIRS), *_doubts(np.ptp(np.asarray(mesh.vertices), axis=0)))


def _recorded(mesh: Any, key: str) -> tuple[str, ...]:
    notes = getattr(mesh, "metadata", {}).get(key, ())
    return tuple(Note(Code.DECK_ASSUMED, note) if note.startswith(OPEN_DECK) else note for note in notes)


def _doubts(extents: Array) -> tuple[str, ...]:
    """Notes on a mesh that seems to be in other units or axes than ours."""
    length, breadth, height = extents
    notes = []
    if extents.max() > LONGEST_SHIP:
        notes.append(
            f"The hull as read measures {extents.max():.0f} m: is it in millimetres? If so, give its units as mm."
        )
    if extents.max() < SHORTEST_MODEL:
        notes.append(
            f"The hull as read measures only {extents.max():.3g} m: if it was drawn in metres, give its units as m."
        )
    if max(breadth, height) > 1.5 * length:
        notes.append(
            f"The mesh measures {length:.3g} by {breadth:.3g} by {height:.3g} m in x, y and z: "
            "its length should lie along x, with z up."
        )
    return tuple(notes)


def require_density(density: float) -> float:
    """Refuse a density that is no liquid's, as 1025 is when kg/m^3 were meant."""
    return require_within("density", density, 0.5, 2.0, "t/m^3")


def volume_below(solid: Solid, draft: float) -> float:
    """The volume under a level waterline at z = `draft`."""
    return float(solid.immerse(LEVEL[None], np.array([draft - solid.centre[2]])).volume[0])


def find_baseline(solid: Solid) -> float:
    """The z from which Cb and Cm measure T: 0 if only appendages lie below that, or else the lowest point."""
    if solid.baseline is not None:
        return solid.baseline
    lowest = float(solid.low[2])
    return 0.0 if lowest < 0 and volume_below(solid, 0.0) < APPENDAGE_SHARE * solid.volume else lowest


def displaced_volume(solid: Solid, displacement: float, density: float) -> float:
    """The volume that carries `displacement` tonnes, refusing more than the hull can float."""
    displacement = require_positive("displacement", displacement, "t")
    capacity = solid.volume * density
    if displacement > capacity * (1 + 1e-12):
        raise InputError(
            f"the hull sinks at a displacement of {displacement:g} t: it must be above 0 and at most {capacity:.6g} t"
        )
    if displacement < LEAST_IMMERSION * capacity:
        raise InputError(
            f"a displacement of {displacement:g} t barely wets this hull: it must be from "
            f"{LEAST_IMMERSION * capacity:.3g} to {capacity:.6g} t; is the mesh in metres?"
        )
    return min(displacement / density, solid.volume)


def require_numbers(name: str, values: Iterable[float] | float) -> Array:
    """One finite number or several, as an array."""
    if isinstance(values, str | bytes):
        raise InputError(f"{name} must be a list of numbers, not the text {values!r}")
    numbers: list[float] = []
    for value in values if np.iterable(values) else [values]:
        if len(numbers) == MOST_VALUES:
            raise InputError(f"{name} must hold from 1 to {MOST_VALUES} numbers, not more")
        numbers.append(require_finite(f"each of the {name}", value))
    if not numbers:
        raise InputError(f"{name} must hold from 1 to {MOST_VALUES} numbers, not none")
    return np.array(numbers)


def read_only(values: Array) -> Array:
    """Lock an array that goes into a frozen result."""
    values.flags.writeable = False
    return values


def json_number(value: float) -> float | None:
    """A plain float, or None for NaN, which JSON lacks."""
    return float(value) + 0.0 if math.isfinite(value) else None
