"""A vessel's weights as one result: her lightship, her conditions, and the gap to her marks."""

from dataclasses import asdict, dataclass, fields
from typing import Any

from hullgen.errors import InputError
from hullgen.hydrostatics.upright import Upright, float_upright
from hullgen.notes import NOT_ON_WEIGHT, Code, without_code
from hullgen.summary.marks import Marks, to_her_marks
from hullgen.vessel.loading.condition import Loading, Weight
from hullgen.vessel.vessel import Vessel
from hullgen.vessel.weights.items import Item, Lightship, by_group, mass_and_centre
from hullgen.vessel.weights.listed import namesakes

METHOD = (
    "Items with a shape are summed from their geometry, and the others come from formulas. No margin and no ballast "
    "is added beyond what is listed. The band of KG is the effect of each item's assumed doubt in mass and height; "
    "it does not cover what is left out of the list. No gulet's measured lightship was found to check it against."
)


@dataclass(frozen=True)
class LoadedCondition:
    """One condition, in tonnes and metres."""

    afloat: Upright
    has_lightship: bool  # False where stated figures stand in for the sum of her weights
    loads: tuple[Weight, ...]  # all that is aboard beside the lightship, with the liquid in each tank
    free_surface_moment: float
    kg_low: float  # with her lightship's KG at the ends of its band
    kg_high: float

    def as_dict(self) -> dict[str, Any]:
        return {
            **self.afloat.as_dict(),
            **{"kg_low": self.kg_low, "kg_high": self.kg_high, "free_surface_moment": self.free_surface_moment},
            "loads": [asdict(load) for load in self.loads],
        }


@dataclass(frozen=True)
class WeightEstimate:
    """What `estimate_weights` gives, in tonnes and metres."""

    name: str
    lightship: Lightship | None  # None if every weight belongs to some condition
    items: tuple[Item, ...]  # they add up to the lightship
    carried: tuple[Item, ...]  # her people, their luggage and her full stores
    conditions: tuple[LoadedCondition, ...]  # those in which she floats
    marks: Marks | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """Every figure as strict JSON, with the sum of each group."""
        nothing = {each.name: None for each in fields(Lightship)} | {"mass": 0.0}
        gap = self.marks.as_dict() if self.marks else {}
        ballast = gap.pop("ballast", None)
        return {
            "name": self.name,
            "lightship": asdict(self.lightship) if self.lightship else nothing,
            "items": [item.as_dict() for item in self.items],
            "groups": [asdict(Weight(name, *mass_and_centre(own))) for name, own in by_group(self.items).items()],
            "carried": [item.as_dict() for item in self.carried],
            "conditions": [each.as_dict() for each in self.conditions],
            **{"gap": gap or None, "ballast": ballast, "notes": list(self.notes), "warnings": list(self.warnings)},
        }


def estimate_weights(vessel: Vessel) -> WeightEstimate:
    """Her lightship item by item with the band of its KG, how she floats, and what would bring her to her marks.

    She must have a structure, whose weights are estimated, or else listed weights, which are then the whole boat.
    """
    if not isinstance(vessel, Vessel) or not vessel.has_weights:
        raise InputError(
            "she has no weights: make a whole boat of her with `hullgen build`, or list her weights in vessel.toml"
        )
    listed, conditions, afloat_in_all = vessel.weight_list, [], True
    warnings = [*listed.warnings, *_namesakes_in_conditions(vessel)]
    for loading in vessel.loadings:
        try:
            conditions.append(_condition(vessel, loading))
        except InputError as error:  # her list is where a wrong figure is to be found, so it is still given
            warnings.append(f"She cannot be floated in {loading.name!r}: {error}.")
            afloat_in_all = False
    notes = [note for loading in vessel.loadings for note in loading.notes if note not in warnings]
    notes = [*without_code(notes, *NOT_ON_WEIGHT, Code.SOURCES), *[METHOD] * (vessel.structure is not None)]
    return WeightEstimate(
        name=vessel.title,
        lightship=listed.total,
        items=listed.items,
        carried=listed.carried,
        conditions=tuple(conditions),
        marks=to_her_marks(vessel) if afloat_in_all else None,
        notes=tuple(dict.fromkeys(notes)),
        warnings=tuple(warnings),
    )


def _condition(vessel: Vessel, loading: Loading) -> LoadedCondition:
    afloat, lightship, total = float_upright(vessel.solid, loading), vessel.weight_list.lightship, None
    if loading.weights[: len(lightship)] == lightship:
        total = vessel.weight_list.total
    solids = loading.weights[len(lightship) if total else 0 :]
    loads = (
        *(Weight(each.name, each.mass, each.x, each.y, each.z) for each in solids),
        *(Weight(tank.name, tank.mass, *tank.centre) for tank in loading.tanks),
    )
    doubt = loading.kg_doubt
    return LoadedCondition(
        afloat, total is not None, loads, loading.free_surface_moment, afloat.kg - doubt, afloat.kg + doubt
    )


def _namesakes_in_conditions(vessel: Vessel) -> list[str]:
    """A weight of one condition is always added, even if it has the name of an item."""
    estimate = (*(vessel.weight_list.estimated or ()), *(i for i in vessel.weight_list.carried if i.name != "Stores"))
    return [
        f"The weight {weight.name!r} of {condition.name!r} is added to {same[0].name!r}, which is aboard in every "
        "condition. Only a weight that belongs to no condition replaces an estimate."
        for condition in vessel.conditions
        for weight in condition.weights
        if (same := namesakes(weight.name, estimate))
    ]
