"""What every front end needs to override a vessel's inputs, and to say where each came from."""

from hullgen.hydrostatics.particulars import compute_hydrostatics
from hullgen.vessel.specification import LISTED_PARTS, PARTS
from hullgen.vessel.vessel import Vessel


def held_inputs(vessel: Vessel) -> list[str]:
    """The inputs that she has, by the names of Vessel's arguments."""
    held = ["hull", *(key for key in PARTS if getattr(vessel, key) is not None), *vessel.stated]
    held += [key for key in LISTED_PARTS if getattr(vessel, key)]
    for key in ("weights", "tanks", "openings", "windage", "keel_area", "compartments", "density"):
        values = [getattr(holder, key) for holder in (vessel, *vessel.conditions)]
        if any(value or (value is not None and key in ("openings", "windage")) for value in values):
            held.append(key)
    return held + ["conditions"] * bool(vessel.conditions)


def assumed_inputs(vessel: Vessel) -> list[str]:
    """The inputs that nothing gives, by the same names."""
    figures = [] if vessel.has_weights else [key for key in ("displacement", "lcg", "kg") if key not in vessel.stated]
    return figures + ["density"] * ("density" not in held_inputs(vessel))


def level_at(vessel: Vessel, draft: float, stated: dict[str, float]) -> Vessel:
    """Her with the weight that floats her level at a draft in metres. An LCG in `stated` is kept."""
    afloat = compute_hydrostatics(vessel, draft=draft)
    return vessel.changed(displacement=afloat.displacement, lcg=stated.get("lcg", afloat.lcb))
