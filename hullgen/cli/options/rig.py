"""The options that describe a rig, for every command that takes one."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from hullgen.cli.options.common import drop_none, number

if TYPE_CHECKING:
    from hullgen.vessel.rig.sail_plan import Rig

RigKind = Annotated[
    str | None, typer.Option("--rig", metavar="KIND", help="sloop or ketch; a typical one if no dimension is given.")
]
MainHoist = Annotated[float | None, number("--main-hoist", "M", "P, the mainsail's luff.")]
MainFoot = Annotated[float | None, number("--main-foot", "M", "E, the mainsail's foot.")]
ForetriangleHeight = Annotated[float | None, number("--foretriangle-height", "M", "I, above the sheer.")]
ForetriangleBase = Annotated[float | None, number("--foretriangle-base", "M", "J, from mast to forestay.")]
MizzenHoist = Annotated[float | None, number("--mizzen-hoist", "M", "PY, the mizzen's luff.")]
MizzenFoot = Annotated[float | None, number("--mizzen-foot", "M", "EY, the mizzen's foot.")]
JibPerpendicular = Annotated[
    float | None, number("--jib-perpendicular", "M", "LP; by default the jib fills the foretriangle.")
]
BoomHeight = Annotated[float | None, number("--boom-height", "M", "Above the sheer; 0.08 LOA by default.")]
MastHeight = Annotated[float | None, number("--mast-height", "M", "Above the sheer; the highest sail's by default.")]
MastDiameter = Annotated[float | None, number("--mast-diameter", "M", "Mean; 0.012 of its height by default.")]
SpinnakerLeech = Annotated[float | None, number("--spinnaker-leech", "M", "SL; adds a spinnaker.")]
Spinnaker = Annotated[bool, typer.Option("--spinnaker", help="Add a spinnaker whose leech equals I.")]


def open_rig(hull: Any, kind: str | None = None, *, spinnaker: bool = False, **dimensions: float | None) -> "Rig":
    """The rig that the options describe, by `make_rig`'s names; a typical one if they give no dimension."""
    from hullgen.vessel.rig.sail_plan import make_rig, typical_rig

    if lengths := drop_none(**dimensions):
        return make_rig(hull, kind, spinnaker=spinnaker, **lengths)
    return typical_rig(hull, "ketch" if kind is None else kind, spinnaker=spinnaker)
