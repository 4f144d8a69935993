"""A vessel as it was specified, with the parts that need only her hull to be placed. `Vessel` builds on it."""

from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from hullgen.constants import Array
from hullgen.errors import InputError, require_finite
from hullgen.geometry.appended import Appendage
from hullgen.geometry.hull import Hull
from hullgen.geometry.interior import Interior
from hullgen.hydrostatics.deck_edge import sheer_points
from hullgen.hydrostatics.inputs import mesh_warnings, prepare, require_hull
from hullgen.hydrostatics.solid import Solid
from hullgen.parsing.table_cells import fold
from hullgen.vessel.backbone.body import HullWithBackbone, with_backbone
from hullgen.vessel.backbone.profile import Backbone, BackboneSpec
from hullgen.vessel.deckhouse import Deckhouse, DeckhouseSpec, HullWithHouses, fit_deckhouses, with_deckhouses
from hullgen.vessel.loading.condition import Compartment, CutTank, Opening, Tank, Weight, WindArea
from hullgen.vessel.loading.plan import LoadCondition, freeze_lists
from hullgen.vessel.loading.stated import FIGURES
from hullgen.vessel.measure import Extent
from hullgen.vessel.propeller import PropellerSpec
from hullgen.vessel.rig.sail_plan import Rig
from hullgen.vessel.rig.spec import RigSpec
from hullgen.vessel.specs.below import AccommodationSpec, BallastSpec, BulkheadSpec, CabinSpec, EngineSpec
from hullgen.vessel.specs.on_deck import BulwarkSpec, DoorSpec, HatchSpec, VentSpec
from hullgen.vessel.specs.service import ServiceSpec
from hullgen.vessel.specs.structure import StructureSpec
from hullgen.vessel.tanks import TankSpec, fit_tanks

# The parts that are one table each, by their name in a Vessel and in vessel.toml.
PARTS: dict[str, Any] = {
    "backbone": BackboneSpec,
    "rig": RigSpec,
    "propeller": PropellerSpec,
    "structure": StructureSpec,
    "bulwark": BulwarkSpec,
    "engine": EngineSpec,
    "accommodation": AccommodationSpec,
    "service": ServiceSpec,
}
# The parts of which she may have several, by their name in a Vessel: the word of their tables, and their class.
LISTED_PARTS: dict[str, tuple[str, Any]] = {
    "deckhouses": ("deckhouse", DeckhouseSpec),
    "doors": ("door", DoorSpec),
    "hatches": ("hatch", HatchSpec),
    "vents": ("vent", VentSpec),
    "bulkheads": ("bulkhead", BulkheadSpec),
    "cabins": ("cabin", CabinSpec),
    "hull_tanks": ("tank", TankSpec),
    "ballast": ("ballast", BallastSpec),
}
_NEED_A_DESIGN = ("backbone", "structure", "bulwark", "engine", "doors", "hatches", "vents", "cabins", "ballast")


@dataclass(frozen=True)
class Origin:
    """The files that a vessel was read from. `hull` is what `hull_file` held, so that a changed hull can be told."""

    file: Path | None  # None for a bare hull file
    hull_file: Path  # absolute
    hull: Any
    units: str | None = None
    axes: str | None = None


@dataclass(frozen=True, eq=False)
class Specification:
    """The arguments of `Vessel`, which describes them. Each part is held as its Spec."""

    hull: Any
    _: KW_ONLY
    name: str | None = None
    backbone: Any = None
    rig: Any = None
    propeller: Any = None
    structure: Any = None
    bulwark: Any = None
    engine: Any = None
    accommodation: Any = None
    service: Any = None
    deckhouses: tuple[Any, ...] = ()
    doors: tuple[Any, ...] = ()
    hatches: tuple[Any, ...] = ()
    vents: tuple[Any, ...] = ()
    bulkheads: tuple[Any, ...] = ()
    cabins: tuple[Any, ...] = ()
    hull_tanks: tuple[Any, ...] = ()
    ballast: tuple[Any, ...] = ()
    weights: tuple[Weight, ...] = ()
    tanks: tuple[Tank, ...] = ()
    openings: tuple[Opening, ...] | None = None
    windage: tuple[WindArea, ...] | None = None
    keel_area: float | None = None
    compartments: tuple[Compartment, ...] = ()
    conditions: tuple[LoadCondition, ...] = ()
    density: float | None = None
    displacement: float | None = None
    lcg: float | None = None
    tcg: float | None = None
    kg: float | None = None
    notes: tuple[str, ...] = ()
    origin: Origin | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if isinstance(self.hull, Specification):
            raise InputError("the hull is a Vessel already: use her `changed` for a copy that differs")
        require_hull(self.hull)
        freeze_lists(self)
        self._take_fitted_parts()
        for key, spec in PARTS.items():
            if (part := getattr(self, key)) is not None:
                object.__setattr__(self, key, spec.of(part, key))
        for key, (word, spec) in LISTED_PARTS.items():
            parts = tuple(spec.of(part, word) for part in getattr(self, key))
            require_distinct(word, [part.name for part in parts])
            object.__setattr__(self, key, parts)
        for key in _NEED_A_DESIGN if self.design is None else ():
            if getattr(self, key) not in (None, ()):
                word = LISTED_PARTS[key][0] if key in LISTED_PARTS else key
                raise InputError(f"{'an' if word == 'engine' else 'a'} {word} needs a design (hull.json), not a mesh")
        if self.ballast and self.structure is None:
            raise InputError("with no structure, her listed weights are the whole boat: list the ballast as a weight")
        for key, value in self.stated.items():
            object.__setattr__(self, key, require_finite(FIGURES[key], value))

    def _take_fitted_parts(self) -> None:
        """Keep the specification of a part that comes fitted to a hull, and spare fitting it again."""
        if isinstance(body := self.hull, HullWithHouses):
            object.__setattr__(self, "hull", body.keeled)
            if not self.deckhouses:
                vars(self).update(deckhouses=body.specs, houses=body.houses)
                if self.backbone is None and not self.doors:
                    vars(self).update(body=body)
        if isinstance(self.hull, HullWithBackbone):
            if self.backbone is None:
                vars(self).update(backbone=self.hull.backbone.spec, keeled=self.hull)
            object.__setattr__(self, "hull", self.hull.moulded)
        if isinstance(self.backbone, Backbone):
            object.__setattr__(self, "backbone", self.backbone.spec)
        if isinstance(self.rig, Rig):
            object.__setattr__(self, "rig", RigSpec.describing(self.rig))

    @property
    def stated(self) -> dict[str, float]:
        """Those of displacement, lcg, tcg and kg that are given outright."""
        return {key: value for key in FIGURES if (value := getattr(self, key)) is not None}

    @property
    def design(self) -> Hull | None:
        """Her moulded hull if it is a design, and None if it is a mesh."""
        return self.hull if isinstance(self.hull, Hull) else None

    @property
    def title(self) -> str:
        """Her name, or else her hull's, or else that of its file."""
        return self.name or getattr(self.design, "name", "") or (self.origin.hull_file.name if self.origin else "Hull")

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of her hull: a design's own, or a mesh's repairs and doubts."""
        return mesh_warnings(self.hull) if hasattr(self.hull, "vertices") else getattr(self.hull, "warnings", ())

    @cached_property
    def keeled(self) -> Any:
        """Her hull, with the backbone if she has one."""
        return self.hull if self.backbone is None else with_backbone(self.hull, self.backbone.fit(self.hull))

    @cached_property
    def body(self) -> Any:
        """What floats: the hull, its backbone and its enclosed deckhouses."""
        return with_deckhouses(self.keeled, self.houses, [door.deckhouse for door in self.doors])

    @property
    def timbers(self) -> Backbone | None:
        """Her backbone, fitted to her hull."""
        return None if self.backbone is None else self.keeled.backbone

    @property
    def appendage(self) -> Appendage | None:
        """The backbone as a body that displaces water."""
        return getattr(self.keeled, "appendage", None)

    @property
    def solid(self) -> Solid:
        """The closed mesh of `body`, ready to be cut by water planes."""
        return prepare(self.body)[0]

    @cached_property
    def sheer(self) -> Array | None:
        """Points (N, 3) along both sheers of a design. A mesh has none."""
        return sheer_points(self.hull)

    @cached_property
    def sail_plan(self) -> Rig | None:
        """Her rig, stood on her hull."""
        return None if self.rig is None else self.rig.fit(self.hull)

    @cached_property
    def extent(self) -> Extent:
        """What the percentages of her parts are of."""
        return Extent.of(self.hull)

    @cached_property
    def interior(self) -> Interior:
        """The room in a design's hull."""
        return Interior(self.hull)

    @cached_property
    def houses(self) -> tuple[Deckhouse, ...]:
        """Her deckhouses, stood on her deck."""
        return fit_deckhouses(self.deckhouses, self.hull, self.extent)

    @cached_property
    def cut_tanks(self) -> tuple[CutTank, ...]:
        """Her `hull_tanks`, cut by her hull."""
        return fit_tanks(self.hull_tanks, prepare(self.hull)[0], self.extent) if self.hull_tanks else ()


def require_distinct(what: str, names: list[str]) -> None:
    seen: set[str] = set()
    for name in names:
        if fold(name) in seen:
            raise InputError(f"the {what} {name!r} is given twice")
        seen.add(fold(name))
