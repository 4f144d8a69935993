"""A fishing boat, a workboat or a cargo ship from its main dimensions and form coefficients."""

from dataclasses import asdict
from typing import Any

from hullgen.families.form.fit import fit_net
from hullgen.families.form.net import Frame
from hullgen.families.form.request import by_size, complete
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface


def form_hull(**given: Any) -> Hull:
    """The hull for those arguments of `generate` that were given."""
    request, notes = complete(given)
    lwl, draft = request.lwl, request.draft
    frame = Frame(
        cm=request.cm,
        half_beam=request.beam / 2 / draft,
        depth=request.depth / draft,
        sheer=request.sheer / draft,
        bow_overhang=request.bow_overhang / lwl,
        stern_overhang=request.stern_overhang / lwl,
        transom=request.stern == "transom",
    )
    poles, cwp = fit_net(frame, cp=request.cp, cwp=request.cwp, lcb=request.lcb, vee=by_size(lwl, 0.9, 0.0))
    if request.cwp is None:
        notes.append(f"Cwp is {cwp:.3f}, from sections that are assumed: V-shaped on a boat, U-shaped on a ship.")
    notes.append(
        "The lines are drawn from the form parameters alone, after no parent. The keel is level. A skeg, a rudder, a "
        "bulb and bulwarks are no part of the moulded hull."
    )
    return Hull(
        Surface.uniform(poles * [lwl, request.beam / 2, draft]),
        draft=draft,
        camber=request.camber,
        name=str(given.get("name", "")) or f"Form hull {lwl:g} m, Cp {request.cp:.3g}",
        source={"family": "form", "parameters": {**asdict(request), "cwp": request.cwp or round(cwp, 4)}},
        notes=tuple(notes),
    )
