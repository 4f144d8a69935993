"""A rig as it was specified, which can be stood on any hull."""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal

from hullgen.errors import InputError, require_within
from hullgen.hydrostatics.inputs import HullOrMesh
from hullgen.notes import Code, Note
from hullgen.vessel.measure import Extent, Measure
from hullgen.vessel.rig.sail_plan import MIZZEN, REQUIRED, Rig, deck_edge, make_rig, typical_lengths, typical_rig
from hullgen.vessel.spec import Spec

PLACES = ("main_mast", "mizzen_mast", "bowsprit", "rake")  # the keys that are not make_rig's
# This project's choices for a rig whose masts are placed.
_BOWSPRIT = {"ketch": 0.12, "sloop": 0.0}  # of LOA
_MAIN_FOOT = 0.86  # of the distance between the masts
_MIZZEN_OVERHANG = 0.02  # of LOA: the most by which its boom reaches beyond the stern
_WORKING_JIB = 0.82  # of the foretriangle, so that it clears the mast and the rail


@dataclass(frozen=True, kw_only=True)
class RigSpec(Spec):
    """The table [rig]: the arguments of `make_rig`, in metres, and where the spars stand.

    Lengths that are left out are a typical rig's. Once the masts are placed, the sails' feet fill the room between.
    """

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
    main_mast: Measure | None = None  # its x at the deck
    mizzen_mast: Measure | None = None
    bowsprit: Measure | None = None  # its reach beyond the stem head
    rake: float | None = None  # of the masts, in degrees aft

    def __post_init__(self) -> None:
        if self.rake is not None:
            require_within("rake", self.rake, 0, 12, "degrees")
        if self.bowsprit is not None and self.bowsprit.value < 0:
            raise InputError(f"bowsprit must be 0 or more, not {self.bowsprit}")
        if self.mizzen_mast is not None and self.kind == "sloop":
            raise InputError("a sloop has no mizzen: make the rig a ketch, or leave mizzen_mast out")
        if self.mizzen_mast is not None and self.main_mast is None:
            raise InputError("mizzen_mast is placed and main_mast is not: give both, or neither")

    @classmethod
    def describing(cls, rig: Rig) -> "RigSpec":
        """The specification of a rig that stands on a hull already."""
        if rig.assumed:
            return cls.of({"kind": rig.kind, "spinnaker": rig.spinnaker_leech is not None}, "rig")
        return cls.of({key: getattr(rig, key) for key in cls.key_names() if key not in ("spinnaker", *PLACES)}, "rig")

    @property
    def lengths(self) -> dict[str, float]:
        return {key: value for key, value in self.given().items() if key not in ("kind", "spinnaker", *PLACES)}

    @property
    def settled_kind(self) -> str:
        """With no kind stated, the four dimensions of a sloop and no mizzen make a sloop, and all else a ketch."""
        is_sloop = self.lengths.keys() >= set(REQUIRED["sloop"]) and self.lengths.keys().isdisjoint(MIZZEN)
        return self.kind or ("sloop" if is_sloop and self.mizzen_mast is None else "ketch")

    def fit(self, hull: HullOrMesh) -> Rig:
        kind, lengths = self.settled_kind, self.lengths
        if not lengths and self.main_mast is None:
            return typical_rig(hull, kind, spinnaker=self.spinnaker)
        typical = typical_lengths(hull, kind)[0]
        usual = {key: typical[key] for key in REQUIRED[kind]}
        if self.main_mast is not None:
            usual |= self._between_spars(hull, usual | lengths)
        missing = {key: length for key, length in usual.items() if key not in lengths}
        rig = make_rig(hull, kind, spinnaker=self.spinnaker, **missing, **lengths)
        if not missing:
            return rig
        listed = ", ".join(f"{key.replace('_', ' ')} {length:.2f} m" for key, length in missing.items())
        source = f"a typical {kind}" + ("" if self.main_mast is None else " and the places of her spars")
        return replace(rig, notes=(Note(Code.RIG_ASSUMED, f"Assumed from {source}: {listed}."), *rig.notes))

    def mast_places(self, extent: Extent, ends: tuple[float, float]) -> dict[str, float]:
        """The x of each mast that is placed, by its key. `ends` are those of the deck."""
        places = {key: extent.x(place) for key in PLACES[:2] if (place := getattr(self, key)) is not None}
        margin = 0.02 * (ends[1] - ends[0])
        for key, x in places.items():
            if not ends[0] + margin <= x <= ends[1] - margin:
                raise InputError(
                    f"the rig's {key}, at x = {x:.2f} m, is off the deck: "
                    f"put it between {ends[0] + margin:.2f} and {ends[1] - margin:.2f} m"
                )
        if "mizzen_mast" in places and places["mizzen_mast"] > places["main_mast"] - 2 * margin:
            raise InputError(
                f"the rig's mizzen_mast, at x = {places['mizzen_mast']:.2f} m, must stand well aft of its main_mast, "
                f"at {places['main_mast']:.2f} m"
            )
        return places

    def bowsprit_reach(self, extent: Extent) -> float | None:
        """Metres beyond the stem head, if it is given."""
        if self.bowsprit is None:
            return None
        return require_within("the rig's bowsprit", extent.along(self.bowsprit), 0, extent.length / 2, "m")

    def _between_spars(self, hull: HullOrMesh, lengths: dict[str, float]) -> dict[str, float]:
        """The lengths that follow from where the spars stand. `lengths` are those given, or else the typical."""
        extent, along = Extent.of(hull), deck_edge(hull)[:, 0]
        stern, stem = float(along.min()), float(along.max())
        places, reach = self.mast_places(extent, (stern, stem)), self.bowsprit_reach(extent)
        reach = _BOWSPRIT[self.settled_kind] * (stem - stern) if reach is None else reach
        found = {"foretriangle_base": stem + reach - places["main_mast"]}
        if "mizzen_mast" in places:
            found["main_foot"] = _MAIN_FOOT * (places["main_mast"] - places["mizzen_mast"])
            room = places["mizzen_mast"] - stern + _MIZZEN_OVERHANG * (stem - stern)
            found["mizzen_foot"] = min(lengths["mizzen_foot"], room)
        if self.boom_height is not None and self.boom_height < lengths["foretriangle_height"] / 2:
            found["main_hoist"] = lengths["foretriangle_height"] - self.boom_height  # a masthead rig
        height, base = lengths["foretriangle_height"], self.foretriangle_base or found["foretriangle_base"]
        return found | {"jib_perpendicular": _WORKING_JIB * height * base / math.hypot(height, base)}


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
