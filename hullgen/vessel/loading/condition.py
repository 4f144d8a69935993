"""A loading condition: what is aboard, and where water and wind get at the hull. Metres and tonnes, in hull axes."""

import dataclasses
import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from hullgen.constants import SEA_WATER_DENSITY
from hullgen.errors import InputError, require_finite, require_positive, require_within
from hullgen.hydrostatics.inputs import require_density
from hullgen.hydrostatics.liquids import Liquid, Liquids
from hullgen.hydrostatics.tank_space import TankSpace
from hullgen.notes import Code, Note
from hullgen.vessel.specs.service import ServiceSpec

NOMINALLY_FULL = 0.98  # from this fill up, a tank of fixed content has no free surface (IS Code 2008, B 3.1.2)
# A search's loading file stores this note, and it is known again by its first sentence.
ONLY_THE_RIG = "The only windage beyond the hull's is the rig's: no deckhouse, bulwark or rail is counted."
NO_HOUSES = Note(
    Code.NO_HOUSES, f"{ONLY_THE_RIG} List them in vessel.toml or a loading file, or the wind heels her too little."
)


def _require_finite(item: Any, *fields: str) -> None:
    for field in fields:
        object.__setattr__(item, field, require_finite(f"{field} of {item.name!r}", getattr(item, field)))


def _require_rising(name: str, low: tuple[str, float], high: tuple[str, float]) -> None:
    if not require_finite(f"{low[0]} of {name!r}", low[1]) < require_finite(f"{high[0]} of {name!r}", high[1]):
        raise InputError(f"{high[0]} of {name!r} must be above its {low[0]}, {low[1]:g} m, not {high[1]:g}")


@dataclass(frozen=True)
class Weight:
    """A solid mass in tonnes at its centre. A negative one is taken off."""

    name: str
    mass: float
    x: float
    y: float
    z: float

    def __post_init__(self) -> None:
        _require_finite(self, "mass", "x", "y", "z")


@dataclass(frozen=True)
class Tank:
    """A tank and the liquid in it."""

    name: str
    capacity: float  # m^3
    x: float  # the centre of the full tank
    y: float
    z: float
    inertia: float  # m^4, of the free surface about its own fore-and-aft axis
    fill: float = 1.0  # share of the capacity
    density: float = 1.0  # t/m^3
    height: float = 0.0  # with upright walls; at 0 the liquid's centre stays at z, which errs on the safe side
    slack: bool = False  # count the free surface even when it is full or empty, as for a tank in use
    fixed_content: bool = False  # it is never drawn from at sea; a file says so by slack = false

    def __post_init__(self) -> None:
        _require_finite(self, "capacity", "x", "y", "z", "inertia", "fill", "density", "height")
        require_positive(f"capacity of {self.name!r}", self.capacity, "m^3")
        require_within(f"fill of {self.name!r}", self.fill, 0, 1)
        require_within(f"density of {self.name!r}", self.density, 0.3, 3, "t/m^3")
        for field in ("inertia", "height"):
            if getattr(self, field) < 0:
                raise InputError(f"{field} of {self.name!r} must be 0 or more, not {getattr(self, field):g}")

    @classmethod
    def box(
        cls,
        name: str,
        *,
        x: float,
        y: float,
        z: float,
        length: float,
        breadth: float,
        height: float,
        fill: float = 1.0,
        density: float = 1.0,
        slack: bool = False,
    ) -> "Tank":
        """A rectangular tank with its middle at x, y, z."""
        for field, size in (("length", length), ("breadth", breadth), ("height", height)):
            require_within(f"{field} of {name!r}", require_positive(f"{field} of {name!r}", size, "m"), 0, 500, "m")
        return cls(name, length * breadth * height, x, y, z, length * breadth**3 / 12, fill, density, height, slack)

    @property
    def mass(self) -> float:
        """Tonnes of liquid."""
        return self.capacity * self.fill * self.density

    @property
    def centre(self) -> tuple[float, float, float]:
        """The centre of the liquid, with the hull upright."""
        return self.x, self.y, self.z - self.height * (1 - self.fill) / 2

    @property
    def free_surface_moment(self) -> float:
        """In t m; none in a tank that is empty or full, unless it is marked slack."""
        full = NOMINALLY_FULL if self.fixed_content else 1.0
        return self.inertia * self.density if self.slack or 0 < self.fill < full else 0.0

    def as_dict(self) -> dict[str, Any]:
        """The fields that every tank has, with its mass, centre and free-surface moment."""
        own = {each.name: getattr(self, each.name) for each in dataclasses.fields(Tank)}
        return own | {"mass": self.mass, "centre": list(self.centre), "free_surface_moment": self.free_surface_moment}


@dataclass(frozen=True)
class CutTank(Tank):
    """A tank whose shape is known, so that its liquid can shift. `inertia` follows from its fill."""

    space: TankSpace = dataclasses.field(kw_only=True, compare=False, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        inertia = self.space.greatest_inertia if self.slack else float(self.space.at_fill(self.fill).inertia[0])
        object.__setattr__(self, "inertia", inertia)

    @property
    def centre(self) -> tuple[float, float, float]:
        """The centre of the liquid, with the hull upright and level."""
        x, y, z = self.space.at_fill(self.fill).centre[0].tolist()
        return x, y, z

    @property
    def free_surface_moment(self) -> float:
        """In t m, upright and level: the true one at any fill, or the largest if the tank is marked slack."""
        return self.inertia * self.density


@dataclass(frozen=True)
class Opening:
    """The lowest point of an opening that cannot be closed weathertight, and its area in m^2."""

    name: str
    x: float
    y: float
    z: float
    area: float | None = None

    def __post_init__(self) -> None:
        _require_finite(self, "x", "y", "z")
        if self.area is not None:
            require_positive(f"area of {self.name!r}", self.area, "m^2")


@dataclass(frozen=True)
class WindArea:
    """Side area in m^2 beyond the hull's own, such as a house or a spar, and the z of its centre."""

    name: str
    area: float
    z: float

    def __post_init__(self) -> None:
        _require_finite(self, "area", "z")
        require_positive(f"area of {self.name!r}", self.area, "m^2")


@dataclass(frozen=True)
class Compartment:
    """The hull between two watertight bulkheads, at x = aft and x = forward, and the share of it that can flood."""

    name: str
    aft: float
    forward: float
    permeability: float = 0.95

    def __post_init__(self) -> None:
        _require_finite(self, "aft", "forward", "permeability")
        _require_rising(self.name, ("aft", self.aft), ("forward", self.forward))
        require_within(f"permeability of {self.name!r}", self.permeability, 0, 1)


@dataclass(frozen=True)
class Loading:
    """One condition. For openings and windage, None means not given, and () that there are none."""

    name: str
    displacement: float
    cog: tuple[float, float, float]  # with the liquids frozen: free surface is not in it
    free_surface_moment: float = 0.0  # t m
    density: float = SEA_WATER_DENSITY  # of the water outside
    weights: tuple[Weight, ...] = ()
    tanks: tuple[Tank, ...] = ()
    openings: tuple[Opening, ...] | None = None
    windage: tuple[WindArea, ...] | None = None
    keel_area: float | None = None  # m^2: bilge keels, and the side of a bar keel
    compartments: tuple[Compartment, ...] = ()
    notes: tuple[str, ...] = ()
    kg_assumed: bool = False
    sails: WindArea | None = None  # the full upwind sail plan; it is furled in the weather criterion
    kg_doubt: float = 0.0  # how far an estimated KG may be out, either way
    service: ServiceSpec = dataclasses.field(default_factory=ServiceSpec)

    def __post_init__(self) -> None:
        require_positive(f"displacement of {self.name!r}", self.displacement, "t")
        require_density(self.density)
        cog = tuple(require_finite(f"each coordinate of G of {self.name!r}", value) for value in self.cog)
        if len(cog) != 3:
            raise InputError(f"cog must be three numbers, x, y and z in metres, not {len(cog)}")
        object.__setattr__(self, "cog", cog)
        for field in ("free_surface_moment", "keel_area"):
            if (value := getattr(self, field)) is not None and require_finite(field, value) < 0:
                raise InputError(f"{field} of {self.name!r} must be 0 or more, not {value:g}")
        for field in ("weights", "tanks", "openings", "windage", "compartments", "notes"):
            if (items := getattr(self, field)) is not None:
                object.__setattr__(self, field, tuple(items))

    @classmethod
    def of(cls, name: str, weights: Iterable[Weight], tanks: Iterable[Tank] = (), **rest: Any) -> "Loading":
        """Sum weights and tanks to a displacement, G and free-surface moment. `rest` are the other fields."""
        weights, tanks = tuple(weights), tuple(tanks)
        masses = [(w.mass, (w.x, w.y, w.z)) for w in weights] + [(tank.mass, tank.centre) for tank in tanks]
        total = sum(mass for mass, _ in masses)
        if not (math.isfinite(total) and total > 0):
            raise InputError(f"the weights of {name!r} must add up to more than 0 t, not {total:g}")
        x, y, z = (sum(mass * centre[axis] for mass, centre in masses) / total for axis in range(3))
        moment = float(sum(tank.free_surface_moment for tank in tanks))
        # Rounding spares a loading that is the same on both sides a TCG of 1e-17.
        return cls(name, total, (x, round(y, 12) + 0.0, z), moment, weights=weights, tanks=tanks, **rest)

    @property
    def free_surface_correction(self) -> float:
        """What all free surfaces take off GM, upright and level, in metres."""
        return self.free_surface_moment / self.displacement

    def liquids(self, displacement: float | None = None) -> Liquids | None:
        """Those that shift as she heels and trims, at her own displacement or another: the cut tanks'. None if none."""
        slack = [tank for tank in self.tanks if isinstance(tank, CutTank) and 0 < tank.fill < 1]
        liquids = tuple(Liquid(tank.space, tank.fill, tank.density) for tank in slack)
        return Liquids(liquids, displacement or self.displacement) if liquids else None

    @property
    def virtual_rise(self) -> float:
        """The part of `free_surface_correction` that no shift of `liquids` accounts for. GZ loses it times the sine."""
        shifted = liquids.upright_moment if (liquids := self.liquids()) else 0.0
        rest = self.free_surface_moment - shifted
        return rest / self.displacement if rest > 1e-9 * shifted else 0.0

    def as_dict(self) -> dict[str, Any]:
        """Every field as strict JSON, with each tank's mass, centre and free-surface moment."""
        fields = asdict(dataclasses.replace(self, tanks=())) | {"tanks": [tank.as_dict() for tank in self.tanks]}
        return {key: list(value) if isinstance(value, tuple) else value for key, value in fields.items()}
