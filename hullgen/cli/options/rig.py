"""The options that describe a rig, for every command that takes one."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

import typer

from hullgen.cli.options.common import drop_none, number, word

if TYPE_CHECKING:
    from hullgen.vessel.rig.spec import RigSpec


@dataclass(frozen=True)
class RigOptions:
    rig: Annotated[str | None, word("--rig", "KIND", "sloop or ketch; a typical one if no dimension is given.")] = None
    main_hoist: Annotated[float | None, number("--main-hoist", "M", "P, the mainsail's luff.")] = None
    main_foot: Annotated[float | None, number("--main-foot", "M", "E, the mainsail's foot.")] = None
    foretriangle_height: Annotated[float | None, number("--foretriangle-height", "M", "I, above the sheer.")] = None
    foretriangle_base: Annotated[float | None, number("--foretriangle-base", "M", "J, from mast to forestay.")] = None
    mizzen_hoist: Annotated[float | None, number("--mizzen-hoist", "M", "PY, the mizzen's luff.")] = None
    mizzen_foot: Annotated[float | None, number("--mizzen-foot", "M", "EY, the mizzen's foot.")] = None
    jib_perpendicular: Annotated[
        float | None, number("--jib-perpendicular", "M", "LP; by default the jib fills the foretriangle.")
    ] = None
    boom_height: Annotated[float | None, number("--boom-height", "M", "Above the sheer; 0.08 LOA by default.")] = None
    mast_height: Annotated[
        float | None, number("--mast-height", "M", "Above the sheer; the highest sail's by default.")
    ] = None
    mast_diameter: Annotated[float | None, number("--mast-diameter", "M", "Mean; 0.012 of its height by default.")] = (
        None
    )

    @property
    def changes(self) -> dict[str, Any]:
        """What the options say, by the keys of [rig]."""
        options = {"kind" if key == "rig" else key: value for key, value in vars(self).items() if value is not False}
        return drop_none(**options)

    def over(self, own: "RigSpec | None", hull: Any) -> "RigSpec | None":
        """A vessel's own rig with these options' changes. If she has none, or another kind, they describe it whole."""
        from hullgen.vessel.rig.spec import changed_rig

        return changed_rig(own, self.changes, hull)


@dataclass(frozen=True)
class SailingRigOptions(RigOptions):
    spinnaker_leech: Annotated[float | None, number("--spinnaker-leech", "M", "SL; adds a spinnaker.")] = None
    spinnaker: Annotated[bool, typer.Option("--spinnaker", help="Add a spinnaker whose leech equals I.")] = False
