"""The Vessel: a hull with all that is built on it and carried in it, and the one way into every analysis."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.inputs import HullOrMesh, Laden
from hullgen.hydrostatics.upright import Upright, float_upright
from hullgen.notes import Code, Note, with_code, without_code
from hullgen.parsing.table_cells import fold
from hullgen.vessel.arrangement.below import BelowDeck, arrange_below
from hullgen.vessel.arrangement.on_deck import OnDeck, arrange_on_deck
from hullgen.vessel.backbone.profile import Backbone
from hullgen.vessel.loading.condition import Loading
from hullgen.vessel.loading.plan import LoadCondition, other_fields, summed
from hullgen.vessel.loading.stated import overridden, stated_loading
from hullgen.vessel.pieces import Piece
from hullgen.vessel.rig.windage import with_rig
from hullgen.vessel.specification import LISTED_PARTS, PARTS, Specification, require_distinct
from hullgen.vessel.structure.structure import Structure, lay_out_structure
from hullgen.vessel.weights.estimate import WeightList, list_weights

ONLY_CONDITION = "As loaded"  # the name of the one condition of a vessel that lists none
STORES = "Stores"  # a condition gives the share of them that is aboard as it gives a tank's fill
_ONLY_TANKS = "she has tanks and no weights, so the liquids would be the whole boat: list her weights"
# What a Vessel works out once, and the arguments beside her hull on which each depends.
_BUILT = ("framing", "on_deck", "below", "weight_list")
_DEPENDS = {
    "extent": (),
    "interior": (),
    "sheer": (),
    "keeled": ("backbone",),
    "sail_plan": ("rig",),
    "houses": ("deckhouses",),
    "body": ("backbone", "deckhouses", "doors"),
    "cut_tanks": ("hull_tanks",),
    **dict.fromkeys(_BUILT, (*PARTS, *LISTED_PARTS, "weights", "tanks", "density")),
}


@dataclass(frozen=True, eq=False)
class Vessel(Specification, Laden):
    """A whole boat, in metres and tonnes and in her hull's axes. Every analysis takes her in place of a hull.

    She holds what was specified, and derives the rest, so her parts follow a reshaped hull. Only what she
    holds counts. Use `changed` for a copy that differs, and `exporters.export_vessel` to save her.

    Args:
        hull: a Hull, or a closed mesh in metres.
        name: by default her hull's.
        backbone: a dictionary of `make_backbone`'s arguments, or what that function gives; {} for the usual one.
        rig: a dictionary of `make_rig`'s arguments, or what that function gives; {} for a typical ketch.
        propeller: a dictionary of any of `estimate_power`'s diameter, rpm, blades, screws, shaft_depth, wake,
            thrust_deduction and transmission_efficiency.
        structure: a dictionary of the keys of [structure] in vessel.toml; {} for carvel wood, sized by the rules. With
            it, her weights are estimated. `bulwark`, `engine`, `accommodation` and `service` are their
            tables likewise.
        deckhouses: a dictionary of the keys of each [[deckhouse]]. `doors`, `hatches`, `vents`, `bulkheads`, `cabins`
            and `ballast` are lists of their tables likewise.
        hull_tanks: the same for each [[tank]] that is a box cut by her hull.
        weights: each Weight that is aboard in every condition. With no structure they are the whole boat but for her
            tanks. With one they are added to the estimate, and each replaces an item of the same name.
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

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "conditions", tuple(self.conditions))
        for each in self.conditions:
            if not isinstance(each, LoadCondition):
                raise InputError(f"each of the conditions must be a LoadCondition, not a {type(each).__name__}")
        require_distinct("condition", [each.name for each in self.conditions])
        for each in self._conditions:
            self._check_tanks(each)

    def _check_tanks(self, condition: LoadCondition) -> None:
        names = [tank.name for tank in (*self.tanks, *self.hull_tanks, *condition.tanks)]
        require_distinct("tank", names)
        # With no weights at all, tanks in the hull may still be sounded, and only floating her is refused.
        sounded_only = not (self.has_weights or self.tanks or condition.tanks)
        if names and not (self.weights or condition.weights or self.structure is not None or sounded_only):
            raise InputError(_ONLY_TANKS)
        for name in condition.fills:
            if fold(name) not in map(fold, names + [STORES] * (self.accommodation is not None)):
                raise InputError(f"the tank {name!r} is not aboard in {condition.name!r}")
        for tank in self.hull_tanks:
            if tank.fill is None and fold(tank.name) not in map(fold, condition.fills):
                remedy = "give its [[tank]] a fill, or give one in each condition"
                raise InputError(f"the tank {tank.name!r} has no fill in {condition.name!r}: {remedy}")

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
            for key, arguments in _DEPENDS.items():
                if key in vars(self) and all(getattr(copy, each) == getattr(self, each) for each in arguments):
                    vars(copy)[key] = vars(self)[key]
        return copy

    def in_condition(self, *names: str) -> "Vessel":
        """A copy with only the conditions that are named, for an analysis to take in place of the heaviest."""
        known = [each.name for each in self._conditions]
        for name in names:
            if fold(name) not in map(fold, known):
                raise InputError(f"the vessel has no condition {name!r}; it has {', '.join(map(repr, known))}")
        return self.changed(conditions=[each for each in self.conditions if fold(each.name) in map(fold, names)])

    # What is built on her

    @cached_property
    def framing(self) -> Structure | None:
        """Her structure, sized and laid out."""
        return None if self.structure is None else lay_out_structure(self)

    @cached_property
    def on_deck(self) -> OnDeck:
        """Her bulwark, deckhouses, doors, hatches, vents and spars, in place."""
        return arrange_on_deck(self, self.framing)

    @cached_property
    def below(self) -> BelowDeck:
        """Her bulkheads, cabins, engine, tanks and ballast, in place."""
        return arrange_below(self, self.framing)

    @property
    def pieces(self) -> tuple[Piece, ...]:
        """Every part of her that has a shape."""
        return (*(self.framing.pieces if self.framing else ()), *self.on_deck.pieces, *self.below.pieces)

    @property
    def built_notes(self) -> tuple[str, ...]:
        """What was assumed in sizing and placing her parts."""
        return tuple(note for each in (self.framing, self.on_deck, self.below) if each for note in each.notes)

    @property
    def built_warnings(self) -> tuple[str, ...]:
        """What is doubtful or poor in them."""
        own = (text for each in (self.framing, self.on_deck, self.below) if each for text in each.warnings)
        return (*own, *self.on_deck.mast_warnings(self.below.pieces))

    @cached_property
    def weight_list(self) -> WeightList:
        """Her lightship, item by item."""
        return list_weights(self, self.framing, self.on_deck, self.below)

    # Her weight

    @property
    def has_weights(self) -> bool:
        """Whether her mass is the sum of a list."""
        return self.structure is not None or bool(self.weights) or any(each.weights for each in self.conditions)

    @property
    def is_weighed(self) -> bool:
        """Whether anything but her design waterline says how she floats."""
        return self.has_weights or bool(self.hull_tanks) or self.displacement is not None or self.lcg is not None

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
            key: getattr(self._common, key)
            for key in ("openings", "windage", "keel_area")
            if getattr(loading, key) is None and getattr(self._common, key) is not None
        }
        if self.density is not None and with_code(loading.notes, Code.WATER_ASSUMED):
            lacking |= {"density": self.density, "notes": without_code(loading.notes, Code.WATER_ASSUMED)}
        if self.service is not None:
            lacking["service"] = self.service
        loading = replace(loading, compartments=loading.compartments or self._common.compartments, **lacking)
        if self.sail_plan is not None and loading.sails is None:
            loading = with_rig(loading, self.sail_plan, self.on_deck.windage)
        if self.appendage is not None and loading.keel_area is None and loading.windage is not None:
            area = self.appendage.keel_area
            note = (
                f"No keel area is given, so the bar keel is the backbone's keel, {area:.2f} m², without the deadwood."
            )
            loading = replace(loading, keel_area=area, notes=(*loading.notes, Note(Code.WIND_INPUT, note)))
        return loading

    @cached_property
    def _common(self) -> LoadCondition:
        """What is aboard in every condition: all that she lists, and all that follows from her parts."""
        deck, weights = self.on_deck, self.weight_list
        has_windage = self.windage is not None or self.deckhouses or self.bulwark is not None
        return LoadCondition(
            "",
            weights=(*weights.lightship, *weights.people),
            tanks=(*self.tanks, *self.cut_tanks),
            openings=self.openings if deck.openings is None else (*deck.openings, *(self.openings or ())),
            windage=(*deck.windage, *(self.windage or ())) if has_windage else None,
            compartments=self.compartments or self.below.compartments,
            density=self.density,
            keel_area=self.keel_area,
            notes=(*self.notes, *weights.notes),
        )

    @property
    def _conditions(self) -> tuple[LoadCondition, ...]:
        return self.conditions or (LoadCondition(ONLY_CONDITION),)

    def _with_stores(self, condition: LoadCondition) -> LoadCondition:
        """The condition with her stores as a weight of its own, and no longer among its fills."""
        if self.accommodation is None or fold(STORES) in (fold(tank.name) for tank in self._common.tanks):
            return condition
        fills = {name: fill for name, fill in condition.fills.items() if fold(name) != fold(STORES)}
        share = next((fill for name, fill in condition.fills.items() if name not in fills), 1.0)
        stores, listed = self.weight_list.stores, [fold(weight.name) for weight in condition.weights]
        added = () if stores is None or fold(STORES) in listed else (replace(stores, mass=share * stores.mass),)
        return replace(condition, fills=fills, weights=(*added, *condition.weights))

    def _added_up(self, condition: LoadCondition) -> Loading:
        if self.has_weights:
            loading = overridden(summed(self._common, self._with_stores(condition)), self.stated)
            if (own := self.weight_list.total) and self.kg is None:
                return replace(loading, kg_doubt=(own.kg_high - own.kg) * own.mass / loading.displacement)
            return loading
        if self.hull_tanks:
            raise InputError(_ONLY_TANKS)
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
