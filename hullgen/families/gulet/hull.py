"""A gulet from its waterline length and prismatic coefficient."""

from dataclasses import asdict, astuple, replace
from functools import cache

import numpy as np

from hullgen.constants import SEA_WATER_DENSITY, Array
from hullgen.families.gulet.fleet_proportions import fleet_proportions
from hullgen.families.gulet.parent_nets import parent_nets
from hullgen.families.gulet.request import DEFAULT_CAMBER, GuletRequest, describe, fleet_warnings
from hullgen.families.gulet.topsides import Topsides, measure_topsides, reshape_topsides
from hullgen.geometry.edges import square_corners
from hullgen.geometry.hull import Hull
from hullgen.geometry.lackenby import shift_sections
from hullgen.geometry.surface import Surface
from hullgen.geometry.underwater import Underwater, measure_underwater


def generate(
    lwl: float,
    cp: float,
    *,
    beam: float | None = None,
    draft: float | None = None,
    displacement: float | None = None,
    lcb: float | None = None,
    method: str | None = None,
    proportions: str = "parents",
    stern: str = "spoon",
    freeboard: float | None = None,
    sheer: float | None = None,
    bow_overhang: float | None = None,
    stern_overhang: float | None = None,
    camber: float | None = None,
    density: float = SEA_WATER_DENSITY,
    name: str | None = None,
) -> Hull:
    """A fair gulet with waterline length `lwl` in metres and prismatic coefficient `cp`, from 0.55 to 0.70.

    What is left out comes from the parents, and the hull's notes say so.

    beam: the greatest moulded breadth, m.
    draft: of the canoe body, without the keel, m.
    displacement: t, in water of `density` t/m^3. It scales whichever of beam and draft is not given.
    lcb: percent of LWL from its middle, positive forward.
    method: "blend" the two neighbouring parents, or take one "smooth" family fitted across them all.
    proportions: those of the "parents", blended by default; or the "fleet"'s at this length, smooth by default.
    stern: "spoon" or "transom".
    freeboard: the least height of the sheer above the waterline, m.
    sheer: the rise from there to the stem head, m.
    bow_overhang, stern_overhang: beyond the ends of the waterline, m.
    camber: the deck's round-up as a fraction of its greatest breadth.
    """
    request = GuletRequest.checked(**locals())
    labels, nets = parent_nets(request.stern)
    weights = _blend_weights(labels, request.cp) if request.method == "blend" else _smooth_weights(request.cp)
    # Like poles stand at like levels on every parent, so blending poles blends shapes at matching levels.
    parent = Surface.uniform(np.einsum("p,pijk->ijk", weights, nets))
    parent_form = measure_underwater(parent, 0)
    side = _reshape(parent, parent_form, request)

    form = measure_underwater(side, 0)
    used = [
        {"cp": float(label), "weight": round(float(weight), 6)}
        for label, weight in zip(labels, weights, strict=True)
        if weight
    ]
    topsides = measure_topsides(side)
    return Hull(
        side.with_poles((side.poles - [0, 0, form.keel]) * request.lwl),
        draft=-form.keel * request.lwl,
        camber=DEFAULT_CAMBER if request.camber is None else request.camber,
        name=request.name or f"Gulet {request.lwl:g} m, Cp {request.cp:g}",
        source={"family": "gulet", "method": request.method, "parameters": asdict(request), "parents": used},
        notes=describe(request, used, parent_form, form, topsides),
        warnings=fleet_warnings(request, form, topsides),
    )


def _blend_weights(labels: Array, cp: float) -> Array:
    """The thesis's method. Its last row, 0.700, is the boat of 0.680 again, so that boat serves alone above 0.680."""
    return np.array([np.interp(cp, labels, row) for row in np.eye(len(labels))])


def _smooth_weights(cp: float) -> Array:
    """Each parent's share in a straight-line fit of every pole against the parents' own Cp."""
    spread = _parent_cps() - _parent_cps().mean()
    return 1 / len(spread) + spread * (cp - _parent_cps().mean()) / (spread @ spread)


@cache
def _parent_cps() -> Array:
    return np.array([measure_underwater(Surface.uniform(net), 0).cp for net in parent_nets("spoon")[1]])


def _reshape(parent: Surface, form: Underwater, request: GuletRequest) -> Surface:
    """The unit net brought to the request. The steps disturb each other a little, so the last two come round again."""
    transom = request.stern == "transom"
    lcb = form.lcb_percent if request.lcb is None else request.lcb
    side = _scale(shift_sections(parent, 0, cp=request.cp, lcb=lcb, form=form), request)
    wanted = _wanted_topsides(measure_topsides(parent), request)
    for _ in range(5):
        side = reshape_topsides(side, wanted, transom=transom)
        side = side.with_poles(square_corners(side.poles, transom=transom))
        side = _scale(shift_sections(side, 0, cp=request.cp, lcb=lcb), request)
        if np.allclose(astuple(measure_topsides(side)), astuple(wanted), rtol=0, atol=1e-4):
            break
    return side


def _wanted_topsides(parent: Topsides, request: GuletRequest) -> Topsides:
    given = {name: getattr(request, name) for name in ("freeboard", "sheer", "bow_overhang", "stern_overhang")}
    usual = parent
    if request.proportions == "fleet":
        usual = replace(parent, freeboard=fleet_proportions(request.lwl).freeboard)
    wanted = replace(usual, **{name: value / request.lwl for name, value in given.items() if value is not None})
    return replace(wanted, stern_sheer=parent.stern_sheer * wanted.sheer / parent.sheer)


def _scale(side: Surface, request: GuletRequest) -> Surface:
    """Stretch along each axis, which changes neither Cp, nor LCB, nor fairness."""
    form = measure_underwater(side, 0)
    beam, draft = fleet_proportions(request.lwl)[:2] if request.proportions == "fleet" else (form.beam, -form.keel)
    across = (beam if request.beam is None else request.beam / request.lwl) / form.beam
    up = (draft if request.draft is None else request.draft / request.lwl) / -form.keel
    if request.displacement is not None:
        short = request.displacement / request.density / request.lwl**3 / (form.volume / form.lwl * across * up)
        share = 0.0 if request.beam is not None else 1.0 if request.draft is not None else 0.5
        across, up = across * short**share, up * short ** (1 - share)
        request.check_displacement(form.beam * across, -form.keel * up)
    return side.with_poles((side.poles - [form.aft, 0, 0]) * [1 / form.lwl, across, up])
