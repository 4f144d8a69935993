"""A displacement and G that are stated outright, with no weights or in place of their sum."""

from dataclasses import replace
from typing import Any

import numpy as np

from hullgen.errors import InputError, require_finite, require_positive, require_within
from hullgen.hydrostatics.gravity import centre_of_gravity
from hullgen.hydrostatics.inputs import displaced_volume, prepare, require_density, volume_below
from hullgen.notes import Code, Note, without_code
from hullgen.vessel.loading.condition import Loading, Weight

# The figures that may be stated, with their labels.
FIGURES = {"displacement": "displacement", "lcg": "LCG", "tcg": "TCG", "kg": "KG"}


def stated_loading(hull: Any, stated: dict[str, float], density: float) -> Loading:
    """A loading from any of FIGURES. The design waterline and a typical G stand in for those left out."""
    density = require_density(density)
    solid, design_draft = prepare(hull)
    displacement, lcg, tcg, kg = map(stated.get, FIGURES)
    name = "Design waterline" if displacement is None else "Given displacement"
    if displacement is None:
        if design_draft is None:
            raise InputError("a mesh has no design waterline: give a displacement")
        displacement = volume_below(solid, design_draft) * density
    volume = displaced_volume(solid, displacement, density)
    (x, y, z), notes = centre_of_gravity(solid, volume, None, kg, lcg)
    if tcg is not None:
        y = require_within("TCG (the y of G)", tcg, solid.low[1] - solid.size, solid.high[1] + solid.size, "m")
        notes = list(without_code(notes, Code.TCG_ASSUMED))
    return Loading(name, float(displacement), (x, y, z), density=density, notes=tuple(notes), kg_assumed=kg is None)


def overridden(loading: Loading, stated: dict[str, float]) -> Loading:
    """A summed loading with any of FIGURES in place of its own.

    Its tanks stay, with their free surfaces. One weight stands for all the rest, so that the list still adds up.
    """
    if not stated:
        return loading
    own = dict(zip(FIGURES, (loading.displacement, *loading.cog), strict=True))
    mass, x, y, z = (own | {key: require_finite(FIGURES[key], value) for key, value in stated.items()}).values()
    liquid = sum(tank.mass for tank in loading.tanks)
    if require_positive("displacement", mass, "t") <= liquid:
        raise InputError(
            f"a displacement of {mass:g} t is less than the {liquid:.4g} t in the tanks of {loading.name!r}"
        )
    moment = mass * np.array([x, y, z]) - sum(tank.mass * np.array(tank.centre) for tank in loading.tanks)
    rest = Weight("The boat and her solid load, to suit the figures given", mass - liquid, *moment / (mass - liquid))
    changes = "; ".join(
        f"{FIGURES[key]} {value:.3f} for {own[key]:z.3f} {'t' if key == 'displacement' else 'm'}"
        for key, value in stated.items()
    )
    note = Note(
        Code.CONDITION, f"Given in place of the sum of her weights: {changes}. The other figures are the sum's."
    )
    notes = without_code(loading.notes, Code.KG_ESTIMATED) if "kg" in stated else loading.notes
    return replace(loading, displacement=mass, cog=(x, y, z), weights=(rest,), notes=(*notes, note))
