"""The Vessel: a hull with all that is built on it and carried in it, and the one way into every analysis."""

from dataclasses import KW_ONLY, dataclass, field, fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from hullgen.constants import SEA_WATER_DENSITY, Array
from hullgen.errors import InputError, require_finite
from hullgen.geometry.appended import Appendage
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.deck_edge import sheer_points
from hullgen.hydrostatics.inputs import HullOrMesh, Laden, mesh_warnings, prepare, require_hull
from hullgen.hydrostatics.solid import Solid
from hullgen.hydrostatics.upright import Upright, float_upright
from hullgen.notes import Code, Note, with_code, without_code
from hullgen.parsing.table_cells import fold
from hullgen.vessel.backbone.body import HullWithBackbone, with_backbone
from hullgen.vessel.backbone.profile import Backbone, BackboneSpec
from hullgen.vessel.loading.condition import Compartment, Loading, Opening, Tank, Weight, WindArea
from hullgen.vessel.loading.plan import LISTS, LoadCondition, filled_tanks, freeze_lists, other_fields, summed
from hullgen.vessel.loading.stated import FIGURES, overridden, stated_loading
from hullgen.vessel.propeller import PropellerSpec
from hullgen.vessel.rig.sail_plan import Rig
from hullgen.vessel.rig.spec import RigSpec
from hullgen.vessel.rig.windage import with_rig

# The parts that are one table each, by their name in a Vessel and in vessel.toml.
PARTS: dict[str, Any] = {"backbone": BackboneSpec, "rig": RigSpec, "propeller": PropellerSpec}
ONLY_CONDITION = "As loaded"  # the name of the one condition of a vessel that lists none


@dataclass(frozen=True)
class Origin:
    """The files that a vessel was read from. `hull` is what `hull_file` held, so that a changed hull can be told."""

    file: Path | None  # None for a bare hull file
    hull_file: Path  # absolute
    hull: Any
    units: str | None = None
    axes: str | None = None


@dataclass(frozen=True, eq=False)
class Vessel(Laden):
    """A whole boat, in metres and tonnes and in her hull's axes. Every analysis takes her in place of a hull.

    She holds what was specified, and derives the rest, so her backbone and rig follow a reshaped hull. Only what she
    holds counts. Use `changed` for a copy that differs, and `exporters.export_vessel` to save her.

    Args:
        hull: a Hull, or a closed mesh in metres.
        name: by default her hull's.
        backbone: a dictionary of `make_backbone`'s arguments, or what that function gives; {} for the usual one.
        rig: a dictionary of `make_rig`'s arguments, or what that function gives; {} for a typical ketch.
        propeller: a dictionary of any of `estimate_power`'s diameter, rpm, blades, screws, shaft_depth, wake,
            thrust_deduction and transmission_efficiency.
        weights: each Weight that is aboard in every condition. With the tanks, they are the whole boat.
        tanks: each Tank, at its fill unless a condition gives another.
        openings: each Opening. None means not given, and () that there are none; likewise `windage`.
        windage: each WindArea beyond the hull's and the rig's.
        keel_area: m^2 of bilge keels and bar keel, for the roll of the weather criterion; the backbone's by default.
        compartments: each watertight Compartment.
        conditions: each LoadCondition. With none, she has the one that her weights and tanks make.
        density: of the water in t/m^3; sea water is assumed if it is left out.
        displacement: tonnes. This, `lcg`, `tcg` and `kg` stand in for weights that are not known yet, and what is
            left out of them is assumed as in `gz_curve`. Where there are weights, they override the sum.
        lcg: x of the centre of gravity.
        tcg: its y, positive to port.
        kg: its z.
        notes: sentences for every result.
    """

    hull: Any
    _: KW_ONLY
    name: str | None = None
    backbone: Any = None
    rig: Any = None
    propeller: Any = None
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
        if isinstance(self.hull, Vessel):
            raise InputError("the hull is a Vessel already: use her `changed` for a copy that differs")
        require_hull(self.hull)
        freeze_lists(self)
        self._take_fitted_parts()
        for key, spec in PARTS.items():
            if (part := getattr(self, key)) is not None:
                object.__setattr__(self, key, spec.of(part, key))
        if self.backbone is not None and self.design is None:
            raise InputError("a backbone needs a design (hull.json), not a mesh")
        object.__setattr__(self, "conditions", tuple(self.conditions))
        self._check_conditions()
        for key, value in self.stated.items():
            object.__setattr__(self, key, require_finite(FIGURES[key], value))

    def _take_fitted_parts(self) -> None:
        """Keep the specification of a part that comes fitted to a hull, and spare fitting it again."""
        if isinstance(self.hull, HullWithBackbone):
            if self.backbone is None:
                vars(self).update(backbone=self.hull.backbone.spec, body=self.hull)
            object.__setattr__(self, "hull", self.hull.moulded)
        if isinstance(self.backbone, Backbone):
            object.__setattr__(self, "backbone", self.backbone.spec)
        if isinstance(self.rig, Rig):
            object.__setattr__(self, "rig", RigSpec.describing(self.rig))

    def _check_conditions(self) -> None:
        names: set[str] = set()
        for each in self.conditions:
            if not isinstance(each, LoadCondition):
                raise InputError(f"each of the conditions must be a LoadCondition, not a {type(each).__name__}")
            if fold(each.name) in names:
                raise InputError(f"the condition {each.name!r} is given twice")
            names.add(fold(each.name))
        for each in self._conditions:
            if filled_tanks(self._common, each) and not (self.weights or each.weights):
                raise InputError(
                    "she has tanks and no weights, so the liquids would be the whole boat: list her weights"
                )

    def changed(self, **changes: Any) -> "Vessel":
        """A copy with other values for some of her arguments. A `density` holds for every condition."""
        known = [each.name for each in fields(self)]
        for key in changes.keys() - known:
            raise InputError(f"a Vessel has no {key!r}: choose from {', '.join(known[:-1])}")
        if changes.get("density") is not None:
            conditions = changes.get("conditions", self.conditions)
            changes["conditions"] = [replace(each, density=None) for each in conditions]
        copy = replace(self, **changes)
        if copy.hull is self.hull:
            for key, part in (("body", "backbone"), ("sail_plan", "rig")):
                if key in vars(self) and getattr(copy, part) == getattr(self, part):
                    vars(copy)[key] = vars(self)[key]
        return copy

    def in_condition(self, *names: str) -> "Vessel":
        """A copy with only the conditions that are named, for an analysis to take in place of the heaviest."""
        known = [each.name for each in self._conditions]
        for name in names:
            if fold(name) not in map(fold, known):
                raise InputError(f"the vessel has no condition {name!r}; it has {', '.join(map(repr, known))}")
        return self.changed(conditions=[each for each in self.conditions if fold(each.name) in map(fold, names)])

    # Her shape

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
    def body(self) -> Any:
        """What floats: the hull, with the backbone if she has one."""
        return self.hull if self.backbone is None else with_backbone(self.hull, self.backbone.fit(self.hull))

    @property
    def timbers(self) -> Backbone | None:
        """Her backbone, fitted to her hull."""
        return None if self.backbone is None else self.body.backbone

    @property
    def appendage(self) -> Appendage | None:
        """The backbone as a body that displaces water."""
        return getattr(self.body, "appendage", None)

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

    # Her weight

    @property
    def has_weights(self) -> bool:
        """Whether her mass is the sum of a list."""
        return any(each.weights for each in (self._common, *self.conditions))

    @property
    def stated(self) -> dict[str, float]:
        """Those of displacement, lcg, tcg and kg that are given outright."""
        return {key: value for key in FIGURES if (value := getattr(self, key)) is not None}

    @property
    def is_weighed(self) -> bool:
        """Whether anything but her design waterline says how she floats."""
        return self.has_weights or self.displacement is not None or self.lcg is not None

    @property
    def water_density(self) -> float:
        """t/m^3, in her heaviest condition."""
        return self.loading().density if self.conditions else self.density or SEA_WATER_DENSITY

    @cached_property
    def loadings(self) -> tuple[Loading, ...]:
        """Each condition added up, with the windage of her rig."""
        return tuple(self.fitted_out(self._added_up(each)) for each in self._conditions)

    def loading(self, name: str | None = None) -> Loading:
        """The condition that is named, or else the heaviest."""
        if name is not None:
            return self.in_condition(name).loadings[0]
        if len(self.loadings) == 1:
            return self.loadings[0]
        # By their own weights, since a stated displacement would make them all alike.
        own = self.changed(displacement=None).loadings if self.has_weights and self.displacement else self.loadings
        heaviest = self.loadings[max(range(len(own)), key=lambda number: own[number].displacement)]
        names = ", ".join(repr(each.name) for each in self.loadings)
        note = f"Of {names}, only the heaviest is taken here. Another may have less GM: analyse it with --condition."
        return replace(heaviest, notes=(*heaviest.notes, Note(Code.CONDITION, note)))

    def upright(self, name: str | None = None) -> Upright:
        """Her mass, drafts, trim and GM in the condition that is named, or else in the heaviest."""
        return float_upright(self.solid, self.loading(name))

    def fitted_out(self, loading: Loading | None) -> Loading:
        """A loading from elsewhere, with her own water, openings, windage and compartments where it gives none.

        For None it is her heaviest condition.
        """
        if loading is None:
            return self.loading()
        if not isinstance(loading, Loading):
            raise InputError(f"the loading must be one Loading, not a {type(loading).__name__}")
        lacking = {
            key: getattr(self, key)
            for key in ("openings", "windage", "keel_area")
            if getattr(loading, key) is None and getattr(self, key) is not None
        }
        if self.density is not None and with_code(loading.notes, Code.WATER_ASSUMED):
            lacking |= {"density": self.density, "notes": without_code(loading.notes, Code.WATER_ASSUMED)}
        loading = replace(loading, compartments=loading.compartments or self.compartments, **lacking)
        if self.sail_plan is not None and loading.sails is None:
            loading = with_rig(loading, self.sail_plan)
        if self.appendage is not None and loading.keel_area is None and loading.windage is not None:
            area = self.appendage.keel_area
            note = (
                f"No keel area is given, so the bar keel is the backbone's keel, {area:.2f} m², without the deadwood."
            )
            loading = replace(loading, keel_area=area, notes=(*loading.notes, Note(Code.WIND_INPUT, note)))
        return loading

    @cached_property
    def _common(self) -> LoadCondition:
        shared = {key: getattr(self, key) for key in (*LISTS, "density", "keel_area", "notes")}
        return LoadCondition("", **shared)

    @property
    def _conditions(self) -> tuple[LoadCondition, ...]:
        return self.conditions or (LoadCondition(ONLY_CONDITION),)

    def _added_up(self, condition: LoadCondition) -> Loading:
        if self.has_weights:
            return overridden(summed(self._common, condition), self.stated)
        others = other_fields(self._common, condition)
        loading = stated_loading(self.body, self.stated, others["density"])
        # A bare hull floats in sea water by the manual's convention, and only a file's silence needs a note.
        notes = others.pop("notes")
        notes = notes if self.origin and self.origin.file else without_code(notes, Code.WATER_ASSUMED)
        name = condition.name if self.conditions else loading.name
        return replace(loading, name=name, notes=(*notes, *loading.notes), **others)


def as_vessel(hull: HullOrMesh, **overrides: Any) -> Vessel:
    """The Vessel that an analysis works on: the one given, or else a bare one round a Hull or a mesh.

    `overrides` are the analysis's own keywords, by the names of Vessel's arguments. None leaves her as she is.
    """
    vessel = hull if isinstance(hull, Vessel) else Vessel(hull)
    changes = {key: value for key, value in overrides.items() if value is not None}
    return vessel.changed(**changes) if changes else vessel


def design_of(hull: HullOrMesh, job: str, backbone: Backbone | None = None) -> tuple[Hull, Backbone | None]:
    """The moulded design and the backbone, given or her own, for a `job` that a mesh cannot serve."""
    vessel = hull if isinstance(hull, Vessel) else None
    design = vessel.design if vessel else hull
    if not isinstance(design, Hull):
        raise InputError(f"{job} needs a design file (hull.json), not a mesh: generate one, or import its offsets")
    return design, backbone or (vessel.timbers if vessel else None)


def simple_loading(
    hull: HullOrMesh,
    *,
    displacement: float | None = None,
    kg: float | None = None,
    lcg: float | None = None,
    tcg: float | None = None,
    density: float | None = None,
) -> Loading:
    """A loading from a displacement and G alone. What is left out is assumed as in `gz_curve`, and noted.

    Args:
        hull: a Hull or a closed mesh in metres. For a Vessel, what is left out is that of her heaviest condition.
        displacement: tonnes; by default that of a Hull at its design waterline.
        kg: z of G in metres.
        lcg: its x.
        tcg: its y, positive to port.
        density: of the water in t/m^3; 1.025 by default.
    """
    return as_vessel(hull, displacement=displacement, kg=kg, lcg=lcg, tcg=tcg, density=density).loading()
