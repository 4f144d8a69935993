"""The cross-sections of frames and beams: solid timber, or a steel T on its plating. Sizes are in mm."""

from dataclasses import dataclass

FLANGE_BREADTH = 0.4  # of a T's depth
FLANGE_THICKNESS = 1.5  # of its web's
_TIMBER_SIDING = 0.6  # of the moulding
_WEB_SLENDERNESS, _THINNEST_WEB = 25, 4
_SHALLOWEST, _DEEPEST = 30, 3000


@dataclass(frozen=True)
class Demand:
    """The section modulus in cm^3 and the shear area in cm^2 that a rule asks for."""

    modulus: float
    area: float


def timber_section(demand: Demand, siding: float | None, moulding: float | None) -> tuple[float, float]:
    """The siding and moulding that meet a demand, to the nearest mm. One that is given is kept."""
    modulus, area = 6000 * demand.modulus, 100 * demand.area
    if moulding is None and siding is None:
        depth = max((modulus / _TIMBER_SIDING) ** (1 / 3), (area / _TIMBER_SIDING) ** 0.5)
        return max(round(_TIMBER_SIDING * depth), 1), max(round(depth), 1)
    if moulding is None:
        assert siding is not None
        return siding, max(round(max((modulus / siding) ** 0.5, area / siding)), 1)
    return siding or max(round(max(modulus / moulding**2, area / moulding)), 1), moulding


def timber_strength(siding: float, moulding: float) -> Demand:
    """The demand that a solid section just meets."""
    return Demand(siding * moulding**2 / 6000, siding * moulding / 100)


@dataclass(frozen=True)
class Tee:
    """A steel T that stands on plating of this `thickness`, of which a strip of this `breadth` bends with it."""

    thickness: float
    breadth: float

    def strength(self, web: float, depth: float) -> Demand:
        """The demand that it just meets, with a web of this thickness and this whole depth."""
        flange = min(FLANGE_THICKNESS * web, depth / 2)
        strips = [(self.breadth, self.thickness), (web, depth - flange), (FLANGE_BREADTH * depth, flange)]
        top = area = moment = inertia = 0.0
        for breadth, height in strips:
            middle, top = top + height / 2, top + height
            area += breadth * height
            moment += breadth * height * middle
            inertia += breadth * height * (middle**2 + height**2 / 12)
        axis = moment / area
        return Demand((inertia - area * axis**2) / max(axis, top - axis) / 1000, web * depth / 100)

    def section(self, demand: Demand, web: float | None, depth: float | None) -> tuple[float, float]:
        """The least web and depth, in whole mm, that meet a demand. One that is given is kept."""
        if web and depth:
            return web, depth
        trial: tuple[float, float]
        for size in range(1, _DEEPEST):
            if depth:
                trial = max(size, _THINNEST_WEB), depth
            else:
                trial = web or max(round(size / _WEB_SLENDERNESS), _THINNEST_WEB), max(size, _SHALLOWEST)
            strength = self.strength(*trial)
            hopeless = depth is not None and size > depth / 4  # too shallow for any web
            if (strength.modulus >= demand.modulus and strength.area >= demand.area) or hopeless:
                break
        # The web thickens in steps, so the one that is reached may do with less depth.
        return trial if web or depth else self.section(demand, trial[0], None)
