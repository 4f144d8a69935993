"""One way in to the families that make a hull from a few figures."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError
from hullgen.geometry.hull import Hull

_SHARED = (
    "lwl",
    "cp",
    "beam",
    "draft",
    "displacement",
    "lcb",
    "stern",
    "freeboard",
    "sheer",
    "bow_overhang",
    "stern_overhang",
    "camber",
    "density",
    "name",
)

FAMILY_PARAMETERS: Mapping[str, tuple[str, ...]] = MappingProxyType(
    {"gulet": (*_SHARED, "method", "proportions"), "form": (*_SHARED, "depth", "cm", "cwp")}
)


def generate(
    lwl: float,
    cp: float,
    *,
    family: str = "gulet",
    beam: float | None = None,
    draft: float | None = None,
    depth: float | None = None,
    displacement: float | None = None,
    cm: float | None = None,
    cwp: float | None = None,
    lcb: float | None = None,
    method: str | None = None,
    proportions: str | None = None,
    stern: str | None = None,
    freeboard: float | None = None,
    sheer: float | None = None,
    bow_overhang: float | None = None,
    stern_overhang: float | None = None,
    camber: float | None = None,
    density: float = SEA_WATER_DENSITY,
    name: str | None = None,
) -> Hull:
    """A fair hull with waterline length `lwl` in metres and prismatic coefficient `cp`.

    What is left out is typical of the family, and the hull's notes say so.

    family: a "gulet" from the parents, or a fishing boat, workboat or ship from its "form" parameters.
    beam: the greatest moulded breadth, m. A form hull has it on the waterline too.
    draft: of the canoe body, without the keel, m.
    depth: form only. The height of the sheer's lowest point above the baseline, m.
    displacement: t, in water of `density` t/m^3. It sets whichever of beam and draft is not given.
    cm, cwp: form only. The coefficients of the largest section and of the waterplane.
    lcb: percent of LWL from its middle, positive forward.
    method: gulet only. "blend" the two neighbouring parents (the default), or take one "smooth" fit across them all.
    proportions: gulet only. Those of the "parents" (the default), or the beam, draft and freeboard that the "fleet" has
        at this length, on "smooth" sections. A given beam, draft, displacement, freeboard or method overrides.
    stern: "spoon" (a gulet's default) or "transom" (a form hull's).
    freeboard: the least height of the sheer above the waterline, m.
    sheer: the rise from there to the stem head, m.
    bow_overhang, stern_overhang: beyond the ends of the waterline, m.
    camber: the deck's round-up as a fraction of its greatest breadth.
    """
    given: dict[str, Any] = {key: value for key, value in locals().items() if value is not None}
    given.pop("family", None)
    if not isinstance(family, str) or family not in FAMILY_PARAMETERS:
        raise InputError(f"family must be {' or '.join(FAMILY_PARAMETERS)}, not {family!r}")
    strangers = [key for key in given if key not in FAMILY_PARAMETERS[family]]
    if strangers:
        owner = next(other for other, taken in FAMILY_PARAMETERS.items() if strangers[0] in taken)
        raise InputError(f"the {family} family takes no {' or '.join(strangers)}; the {owner} family does")
    given |= {"lwl": lwl, "cp": cp}
    if family == "form":
        from hullgen.families.form.hull import form_hull

        return form_hull(**given)
    from hullgen.families.gulet import hull as gulet

    return gulet.generate(**given)
