"""A rig as it was specified, which can be stood on any hull."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from hullgen.hydrostatics.inputs import HullOrMesh
from hullgen.notes import Code, Note
from hullgen.vessel.rig.sail_plan import MIZZEN, REQUIRED, Rig, make_rig, typical_lengths, typical_rig
from hullgen.vessel.spec import Spec


@dataclass(frozen=True, kw_only=True)
class RigSpec(Spec):
    """The table [rig]. Its keys are the arguments of `make_rig`, in metres. Those left out are a typical rig's."""

    kind: Literal["ketch", "sloop"] | None = None
    main_hoist: float | None = None
    main_foot: float | None = None
    foretriangle_height: float | None = None
    foretriangle_base: float | None = None
    mizzen_hoist: float | None = None
    mizzen_foot: float | None = None
    jib_perpendicular: float | None = None
    boom_height: float | None = None
    mast_height: float | None = None
    mast_diameter: float | None = None
    spinnaker_leech: float | None = None
    spinnaker: bool = False

    @classmethod
    def describing(cls, rig: Rig) -> "RigSpec":
        """The specification of a rig that stands on a hull already."""
        if rig.assumed:
            return cls.of({"kind": rig.kind, "spinnaker": rig.spinnaker_leech is not None}, "rig")
        return cls.of({key: getattr(rig, key) for key in cls.key_names() if key != "spinnaker"}, "rig")

    @property
    def lengths(self) -> dict[str, float]:
        return {key: value for key, value in self.given().items() if key not in ("kind", "spinnaker")}

    @property
    def settled_kind(self) -> str:
        """With no kind stated, the four dimensions of a sloop and no mizzen make a sloop, and all else a ketch."""
        is_sloop = self.lengths.keys() >= set(REQUIRED["sloop"]) and self.lengths.keys().isdisjoint(MIZZEN)
        return self.kind or ("sloop" if is_sloop else "ketch")

    def fit(self, hull: HullOrMesh) -> Rig:
        kind, lengths = self.settled_kind, self.lengths
        if not lengths:
            return typical_rig(hull, kind, spinnaker=self.spinnaker)
        typical = typical_lengths(hull, kind)[0]
        missing = {key: typical[key] for key in REQUIRED[kind] if key not in lengths}
        rig = make_rig(hull, kind, spinnaker=self.spinnaker, **missing, **lengths)
        if not missing:
            return rig
        listed = ", ".join(f"{key.replace('_', ' ')} {length:.2f} m" for key, length in missing.items())
        return replace(rig, notes=(Note(Code.RIG_ASSUMED, f"Assumed from a typical {kind}: {listed}."), *rig.notes))


def changed_rig(own: RigSpec | None, changes: dict[str, Any], hull: HullOrMesh) -> RigSpec | None:
    """A vessel's own rig with some keys changed. If she has none, or another kind, they describe it whole."""
    if not changes:
        return own
    if own is not None and changes.get("kind") in (None, own.settled_kind):
        return replace(own, **changes)
    spec = RigSpec(**changes)
    if spec.lengths:
        make_rig(hull, **changes)  # it names any dimension that is missing
    return spec
