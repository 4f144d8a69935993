"""What is aboard in one condition beyond what is aboard in all, and the sum of the two."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError, require_finite
from hullgen.hydrostatics.inputs import require_density
from hullgen.notes import Code, Note
from hullgen.parsing.table_cells import fold
from hullgen.vessel.loading.condition import Compartment, Loading, Opening, Tank, Weight, WindArea

# Each list of a condition, with the class of its items. Openings and windage may be None, for "not given".
LISTS: dict[str, type] = {
    "weights": Weight,
    "tanks": Tank,
    "openings": Opening,
    "windage": WindArea,
    "compartments": Compartment,
}
WATER_ASSUMED = Note(Code.WATER_ASSUMED, f"The water is assumed to weigh {SEA_WATER_DENSITY} t/m³.")


@dataclass(frozen=True)
class LoadCondition:
    """One of a vessel's conditions, such as departure or arrival: what it adds to her, and how full her tanks are.

    Args:
        name: as `--condition` takes it.
        weights: aboard in this condition alone, as are `tanks`, `openings`, `windage` and `compartments`.
        fills: the share of its capacity, 0 to 1, by the name of each tank that differs from its own fill.
        density: of the water in t/m^3, where it differs from the vessel's; likewise `keel_area` in m^2.
        notes: sentences for every result in this condition.
    """

    name: str
    weights: tuple[Weight, ...] = ()
    fills: Mapping[str, float] = field(default_factory=dict)
    tanks: tuple[Tank, ...] = ()
    openings: tuple[Opening, ...] | None = None
    windage: tuple[WindArea, ...] | None = None
    compartments: tuple[Compartment, ...] = ()
    density: float | None = None
    keel_area: float | None = None
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        freeze_lists(self)
        object.__setattr__(self, "fills", dict(self.fills))


def freeze_lists(holder: Any) -> None:
    """Check the lists and the water of a frozen condition or vessel, and turn its lists into tuples."""
    for name, kind in {**LISTS, "notes": str}.items():
        if (items := getattr(holder, name)) is None and name in ("openings", "windage"):
            continue
        items = tuple(items) if isinstance(items, Iterable) and not isinstance(items, str) else (items,)
        for item in items:
            if not isinstance(item, kind):
                raise InputError(f"each of the {name} must be a {kind.__name__}, not a {type(item).__name__}")
        object.__setattr__(holder, name, items)
    if holder.density is not None:
        object.__setattr__(holder, "density", require_density(holder.density))
    if holder.keel_area is not None and require_finite("keel_area", holder.keel_area) < 0:
        raise InputError(f"keel_area must be 0 or more, not {holder.keel_area:g}")


def filled_tanks(common: LoadCondition, own: LoadCondition) -> tuple[Tank, ...]:
    """The tanks that are aboard in a condition, at its fills."""
    tanks, fills = (*common.tanks, *own.tanks), {fold(name): fill for name, fill in own.fills.items()}
    names = [fold(tank.name) for tank in tanks]
    for tank, name in zip(tanks, names, strict=True):
        if names.count(name) > 1:
            raise InputError(f"the tank {tank.name!r} is given twice")
    for name in own.fills:
        if fold(name) not in names:
            raise InputError(f"the tank {name!r} is not aboard in {own.name!r}")
    return tuple(replace(tank, fill=fills.get(name, tank.fill)) for tank, name in zip(tanks, names, strict=True))


def other_fields(common: LoadCondition, own: LoadCondition) -> dict[str, Any]:
    """The fields of a condition's Loading that owe nothing to its weights."""
    density = own.density or common.density
    return {
        "density": density or SEA_WATER_DENSITY,
        "openings": _joined(common.openings, own.openings),
        "windage": _joined(common.windage, own.windage),
        "keel_area": common.keel_area if own.keel_area is None else own.keel_area,
        "compartments": (*common.compartments, *own.compartments),
        "notes": (*common.notes, *([] if density else [WATER_ASSUMED]), *own.notes),
    }


def summed(common: LoadCondition, own: LoadCondition) -> Loading:
    """The Loading of one condition. `common` holds what belongs to all."""
    tanks, fields = filled_tanks(common, own), other_fields(common, own)
    fields["notes"] += tuple(
        f"{tank.name} has no height, so its liquid is taken at the centre of the full tank."
        for tank in tanks
        if 0 < tank.fill < 1 and not tank.height
    )
    return Loading.of(own.name, (*common.weights, *own.weights), tanks, **fields)


def _joined(common: tuple[Any, ...] | None, own: tuple[Any, ...] | None) -> tuple[Any, ...] | None:
    return None if common is None and own is None else (*(common or ()), *(own or ()))
