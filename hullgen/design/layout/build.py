"""A whole boat round a hull: the first turn of the design spiral."""

from typing import Any

from hullgen.design.layout.below import default_below
from hullgen.design.layout.levelling import level_ballast
from hullgen.design.layout.on_deck import default_on_deck
from hullgen.design.layout.tanks import WASTE_TANK
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull
from hullgen.notes import Code, Note
from hullgen.vessel.backbone.profile import LONGEST_WOODEN
from hullgen.vessel.loading.plan import LoadCondition
from hullgen.vessel.specs.structure import StructureSpec
from hullgen.vessel.vessel import STORES, Vessel

_BEGAN = "Her layout began as a gulet's usual one, so each part of it is assumed until her designer changes it."
_SUITED = 10.0, 35.0  # m of LWL
DEPARTURE, ARRIVAL = 0.98, 0.10  # the share of fuel and water that is aboard


def build_vessel(
    hull: Hull,
    *,
    guests: int | None = None,
    construction: str | None = None,
    backbone: Any = None,
    density: float | None = None,
) -> Vessel:
    """A vessel with a gulet's structure, arrangement, tanks, rig and conditions, each of which can then be changed.

    Args:
        hull: a design. Where a gulet's usual parts do not suit it, her notes say so.
        guests: how many she sleeps; by default as many as is usual for her size.
        construction: "carvel", "laminated" or "steel". By default a boat is carvel, and a ship steel.
        backbone: a dictionary of `make_backbone`'s arguments. A gulet or a wooden boat has the usual one by default.
        density: of the water in t/m^3; sea water is assumed if it is left out.
    """
    if not isinstance(hull, Hull):
        raise InputError("a boat is built round a design (hull.json), not a mesh: generate one, or import its offsets")
    usual = "steel" if hull.lwl > LONGEST_WOODEN else "carvel"
    structure = StructureSpec.of({"construction": construction or usual}, "structure")
    if backbone is None and (structure.construction != "steel" or hull.source.get("family") == "gulet"):
        backbone = {}
    notes = (" ".join([_BEGAN, *unlike_a_gulet(hull)]),)  # saved in her file, so that every result repeats it
    vessel = Vessel(hull, structure=structure, backbone=backbone, density=density, notes=notes)
    below = default_below(vessel, guests)
    vessel = _with(vessel, {**below, "conditions": _conditions(below)})  # her tanks need their fills from the first
    vessel = _with(vessel, default_on_deck(vessel))
    return _with(vessel, level_ballast(vessel))


def unlike_a_gulet(hull: Hull) -> list[str]:
    """A sentence on why a gulet's usual parts and weights may not suit this hull; none if they do."""
    rest = "her cabins, engine, tanks, ballast and outfit weights are a gulet's, scaled"
    shortest, longest = _SUITED
    if not shortest * 0.999 <= hull.lwl <= longest * 1.001:
        size = "small" if hull.lwl < shortest else "large"
        return [
            f"She is too {size} for a gulet's layout, which is meant for LWL {shortest:g} to "
            f"{longest:g} m: {rest}. Put in her own before trusting her weight or her stability."
        ]
    if hull.source.get("family") != "gulet":
        return [f"Her hull is not of the gulet family, but {rest}. Check each against her own service."]
    return []


def _with(vessel: Vessel, parts: dict[str, Any]) -> Vessel:
    notes = (Note(Code.LAYOUT, note) for note in parts.get("notes", ()))
    return vessel.changed(**{**parts, "notes": (*vessel.notes, *notes)})


def _conditions(below: dict[str, Any]) -> list[LoadCondition]:
    def fills(supplies: float, waste: float, stores: float) -> dict[str, float]:
        tanks = {tank.name: waste if tank.name == WASTE_TANK else supplies for tank in below["hull_tanks"]}
        return tanks | {STORES: stores}

    return [
        LoadCondition("Departure", fills=fills(DEPARTURE, ARRIVAL, 1.0)),
        LoadCondition("Arrival", fills=fills(ARRIVAL, 0.8, ARRIVAL)),
    ]
