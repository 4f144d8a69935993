"""The sail plan of a sloop or a ketch, with the areas and centres of Hazen's model."""

import math
from dataclasses import asdict, dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_finite, require_within
from hullgen.hydrostatics.deck_edge import deck_points, sheer_points
from hullgen.hydrostatics.inputs import HullOrMesh, prepare
from hullgen.notes import Code, Note
from hullgen.vessel.loading.condition import WindArea
from hullgen.vessel.rig.regressions import LONGEST, SHORTEST, estimate_sloop

_SLOOP = ("main_hoist", "main_foot", "foretriangle_height", "foretriangle_base")
MIZZEN = ("mizzen_hoist", "mizzen_foot")
REQUIRED = {"sloop": _SLOOP, "ketch": _SLOOP + MIZZEN}
_SYMBOLS = dict(zip(REQUIRED["ketch"], ("P", "E", "I", "J", "PY", "EY"), strict=True))
# Shares of LOA, in the order above. They are this project's choice of a cruising rig, not a publication's.
_TYPICAL = {"sloop": (0.95, 0.36, 1.05, 0.40), "ketch": (0.78, 0.27, 0.86, 0.36, 0.52, 0.20)}
_BOOM_HEIGHT = 0.08  # of LOA
_MAST_DIAMETER = 0.012  # of the mast's height
_FURLED_DEPTH = 0.06  # a boom with its stowed sail, as a share of the foot
_LONGEST_SPAR = 200.0  # metres


class Sail(NamedTuple):
    area: float  # m^2
    height: float  # of its centre of effort above the sheer, m


@dataclass(frozen=True, kw_only=True)
class Rig:
    """A Bermudan rig in metres, from `make_rig` or `typical_rig`. Heights are above the sheer, whose z is `sheer`."""

    main_hoist: float  # P
    main_foot: float  # E
    foretriangle_height: float  # I
    foretriangle_base: float  # J
    jib_perpendicular: float  # LP
    boom_height: float  # of both booms
    mast_height: float
    mast_diameter: float
    sheer: float
    mizzen_hoist: float | None = None  # PY
    mizzen_foot: float | None = None  # EY
    spinnaker_leech: float | None = None  # SL
    assumed: bool = False  # whether the whole rig is a typical one
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        require_finite("the sheer's height", self.sheer)
        if (self.mizzen_hoist is None) != (self.mizzen_foot is None):
            raise _missing("ketch", [name for name in MIZZEN if getattr(self, name) is None])
        for name, value in asdict(self).items():
            absent = value is None and name in (*MIZZEN, "spinnaker_leech")
            if not absent and name not in ("sheer", "assumed", "notes"):
                object.__setattr__(self, name, _require_length(name, value))
        reach = max(self.boom_height + self.main_hoist, self.foretriangle_height)
        if self.mast_height < reach - 1e-9:
            raise InputError(f"the mast height must be at least the sails' {reach:g} m, not {self.mast_height:g}")

    @property
    def kind(self) -> str:
        return "sloop" if self.mizzen_hoist is None else "ketch"

    @property
    def sails(self) -> dict[str, Sail]:
        """The "main" and the "jib", and the "mizzen" and the "spinnaker" where the rig has them."""
        height, base = self.foretriangle_height, self.foretriangle_base
        sails = {
            "main": Sail(self.main_hoist * self.main_foot / 2, 0.39 * self.main_hoist + self.boom_height),
            "jib": Sail(math.hypot(height, base) * self.jib_perpendicular / 2, 0.39 * height),
        }
        if self.mizzen_hoist and self.mizzen_foot:
            area = self.mizzen_hoist * self.mizzen_foot / 2
            sails["mizzen"] = Sail(area, 0.39 * self.mizzen_hoist + self.boom_height)
        if self.spinnaker_leech:
            sails["spinnaker"] = Sail(1.15 * self.spinnaker_leech * base, 0.59 * height)
        return sails

    @property
    def sail_area(self) -> float:
        """The nominal area in m^2: foretriangle, mainsail and mizzen."""
        boomed = sum(sail.area for name, sail in self.sails.items() if name in ("main", "mizzen"))
        return self.foretriangle_height * self.foretriangle_base / 2 + boomed

    @property
    def masts(self) -> dict[str, tuple[float, float]]:
        """Each mast's height and mean diameter. The mizzen mast is as slender as the main mast."""
        masts = {"Main mast": (self.mast_height, self.mast_diameter)}
        if self.mizzen_hoist:
            height = self.boom_height + self.mizzen_hoist
            masts["Mizzen mast"] = (height, self.mast_diameter * height / self.mast_height)
        return masts

    def wind_areas(self, *, sails_set: bool = False) -> tuple[WindArea, ...]:
        """Side areas for a loading's windage: the masts, and the working sails either furled on their booms or set."""
        parts = [(name, height * diameter, height / 2) for name, (height, diameter) in self.masts.items()]
        if sails_set:
            parts += [(name.capitalize(), *sail) for name, sail in self.sails.items() if name != "spinnaker"]
        else:
            area = _FURLED_DEPTH * (self.main_foot**2 + (self.mizzen_foot or 0) ** 2)
            parts.append(("Booms and furled sails", area, self.boom_height))
        return tuple(WindArea(name, area, self.sheer + height) for name, area, height in parts)

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON, with the areas."""
        return {
            "kind": self.kind,
            **asdict(self),
            "sail_area": self.sail_area,
            "sails": {name: sail._asdict() for name, sail in self.sails.items()},
            "windage": [asdict(area) for area in self.wind_areas()],
            "notes": list(self.notes),
        }


def typical_lengths(hull: HullOrMesh, kind: str) -> tuple[dict[str, float], str]:
    """The dimensions of a typical rig for the hull's length, and their source in words."""
    names = _required(kind)
    loa = float(np.ptp(deck_edge(hull)[:, 0]))
    if kind == "sloop" and SHORTEST <= loa <= LONGEST:
        paper = {each.symbol: each.length for each in estimate_sloop(loa).dimensions}
        lengths = {name: paper[_SYMBOLS[name]] for name in names} | {"jib_perpendicular": paper["LP"]}
        return lengths, "from Sarı and Aydın's formulas"
    return {name: share * loa for name, share in zip(names, _TYPICAL[kind], strict=True)}, "in proportion to LOA"


def typical_rig(hull: HullOrMesh, kind: str = "ketch", *, spinnaker: bool = False) -> Rig:
    """An assumed "sloop" or "ketch" rig for the hull's length. A sloop of 9 to 20 m gets the sail paper's."""
    lengths, source = typical_lengths(hull, kind)
    rig = make_rig(hull, kind, spinnaker=spinnaker, **lengths)
    note = Note(
        Code.RIG_ASSUMED, f"The rig is assumed, not designed: a typical {kind} of {rig.sail_area:.0f} m², {source}."
    )
    return replace(rig, assumed=True, notes=(note,))


def make_rig(
    hull: HullOrMesh,
    kind: str | None = None,
    *,
    main_hoist: float | None = None,
    main_foot: float | None = None,
    foretriangle_height: float | None = None,
    foretriangle_base: float | None = None,
    mizzen_hoist: float | None = None,
    mizzen_foot: float | None = None,
    jib_perpendicular: float | None = None,
    boom_height: float | None = None,
    mast_height: float | None = None,
    mast_diameter: float | None = None,
    spinnaker_leech: float | None = None,
    spinnaker: bool = False,
) -> Rig:
    """Stand a rig on a hull. Lengths are in metres, and heights are above the sheer.

    A sloop needs the first four dimensions, and a ketch the first six; a mizzen makes it a ketch if `kind` is left
    out. The rest are assumed unless given, and the notes say so. `spinnaker` adds one whose leech equals I.
    """
    offered = (main_hoist, main_foot, foretriangle_height, foretriangle_base, mizzen_hoist, mizzen_foot)
    given = {name: value for name, value in zip(_SYMBOLS, offered, strict=True) if value is not None}
    has_mizzen = not given.keys().isdisjoint(MIZZEN)
    kind = ("ketch" if has_mizzen else "sloop") if kind is None else kind
    if missing := [name for name in _required(kind) if name not in given]:
        raise _missing(kind, missing)
    if kind == "sloop" and has_mizzen:
        raise InputError("a sloop has no mizzen: make the rig a ketch, or leave the mizzen out")
    lengths = {name: _require_length(name, value) for name, value in given.items()}
    edge = deck_edge(hull)
    loa, height, base = float(np.ptp(edge[:, 0])), lengths["foretriangle_height"], lengths["foretriangle_base"]
    assumed = []

    def settle(name: str, value: float | None, usual: float) -> None:
        lengths[name] = usual if value is None else _require_length(name, value)
        if value is None:
            assumed.append(f"{name.replace('_', ' ')} {usual:.2f} m")

    settle("jib_perpendicular", jib_perpendicular, height * base / math.hypot(height, base))  # fills the foretriangle
    settle("boom_height", boom_height, _BOOM_HEIGHT * loa)
    settle("mast_height", mast_height, max(height, lengths["boom_height"] + lengths["main_hoist"]))
    settle("mast_diameter", mast_diameter, _MAST_DIAMETER * lengths["mast_height"])
    if spinnaker or spinnaker_leech is not None:
        settle("spinnaker_leech", spinnaker_leech, height)
    notes = [f"Assumed for the rig: {', '.join(assumed)}."] if assumed else []
    if lengths["mast_height"] > 2 * loa or base + lengths["main_foot"] + lengths.get("mizzen_foot", 0) > 1.5 * loa:
        notes.append(f"This rig is very large for a hull of {loa:.1f} m: are its dimensions in metres?")
    return Rig(**lengths, sheer=mean_sheer(edge), assumed=False, notes=tuple(notes))


def mean_sheer(edge: Array) -> float:
    """The mean z along the length of the points (N, 3) of a deck edge."""
    x, z = edge[np.argsort(edge[:, 0])][:, [0, 2]].T
    return float(np.interp(np.linspace(x[0], x[-1], 201), x, z).mean())


def deck_edge(hull: HullOrMesh) -> Array:
    """Points (N, 3) on a Hull's sheer, or on what passes for a mesh's, from end to end."""
    points = sheer_points(hull)
    if points is not None:
        return points
    solid, _ = prepare(hull)
    points = deck_points(solid, np.array([0.0, 0, 1]), 0.0)
    if not len(points):
        raise InputError("this mesh has no deck to stand a rig on: its length should lie along x, with z up")
    return points


def _required(kind: str) -> tuple[str, ...]:
    if kind not in REQUIRED:
        raise InputError(f"the rig must be a sloop or a ketch, not {kind!r}")
    return REQUIRED[kind]


def _require_length(name: str, value: float) -> float:
    return require_within(f"the {name.replace('_', ' ')}", value, 0.001, _LONGEST_SPAR, "m")


def _missing(kind: str, names: list[str]) -> InputError:
    listed = ", ".join(f"{name.replace('_', ' ')} ({_SYMBOLS[name]})" for name in names)
    return InputError(f"the {kind}'s rig lacks its {listed}")
