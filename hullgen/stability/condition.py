"""All that the criteria may ask of one loading, each worked out when it is first wanted."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from hullgen.constants import Array
from hullgen.hydrostatics.deck_edge import deck_points, moulded_breadth, moulded_hull
from hullgen.hydrostatics.inputs import find_baseline
from hullgen.stability.righting import PORT, STARBOARD, Righting
from hullgen.stability.verdict import Sailing, SideArea, Weather
from hullgen.stability.wind import TONNES_PER_OPENING, WindageData, heeling_wind, steady_heel, weather_criterion
from hullgen.stability.windage import side_areas
from hullgen.vessel.loading.condition import Opening

WindPressure = tuple[tuple[float, float], ...]  # pascals by the height of the wind area's centre above the water


class FloatedLoading:
    """A loading floated at every heel. It caches the deck-edge and downflooding angles, which hold for any KG."""

    def __init__(self, righting: Righting, sheer: Array | None) -> None:
        self.righting, self.loading, self.sheer = righting, righting.loading, sheer

    @cached_property
    def sides(self) -> tuple[int, ...]:
        """The sides that must be judged: one, if the other is its mirror image."""
        openings = self.loading.openings or ()
        places = [sorted((o.x, side * o.y, o.z, o.area or 0.0) for o in openings) for side in (STARBOARD, PORT)]
        return (STARBOARD,) if self.righting.symmetric and places[0] == places[1] else (STARBOARD, PORT)

    @cached_property
    def deck(self) -> Array:
        righting = self.righting
        return deck_points(righting.solid, righting.axes[2], righting.level) if self.sheer is None else self.sheer

    @cached_property
    def deck_edge_angles(self) -> dict[int, float | None]:
        return {side: self.righting.immersion_angle(self.deck, side) if len(self.deck) else None for side in self.sides}

    @cached_property
    def floodings(self) -> dict[int, list[tuple[float, Opening]]]:
        """For each side, the openings that go under, with their angles, in that order."""
        found = {}
        for side in self.sides:
            openings = self.loading.openings or ()
            angles = [(self.righting.immersion_angle(np.array([[o.x, o.y, o.z]]), side), o) for o in openings]
            found[side] = sorted(((angle, o) for angle, o in angles if angle is not None), key=lambda pair: pair[0])
        return found

    @cached_property
    def draft(self) -> float:
        """z of the upright waterline at its middle."""
        return self.righting.drafts()[1]

    @cached_property
    def length(self) -> float:
        """The hull's overall, without backbone or spars."""
        hull = moulded_hull(self.righting.solid)
        return float(hull.high[0] - hull.low[0])

    @cached_property
    def side_areas(self) -> tuple[SideArea, SideArea]:
        return side_areas(self.righting.solid, self.righting.axes, self.righting.level)

    @cached_property
    def exposure(self) -> WindageData:
        solid, (above, below) = self.righting.solid, self.side_areas
        parts = [(above.area, above.z), *((part.area, part.z) for part in self.loading.windage or ())]
        area = sum(size for size, _ in parts)
        length, waterline_breadth = np.ptp(self.righting.waterline[:2], axis=1).tolist()
        baseline = find_baseline(solid)
        draft = self.draft - (baseline if self.draft > baseline else float(solid.low[2]))
        draft = max(draft, 1e-6 * solid.size)
        breadth = float(solid.high[1] - solid.low[1])
        if self.sheer is None and len(self.deck):
            breadth = max(moulded_breadth(solid, self.deck, self.draft), waterline_breadth)
        return WindageData(
            length=length,
            breadth=breadth,
            draft=draft,
            block=self.righting.volume / (length * waterline_breadth * draft),
            displacement=self.loading.displacement,
            keel_area=self.loading.keel_area or 0.0,
            wind_area=area,
            wind_arm=sum(size * z for size, z in parts) / area - below.z if area else 0.0,
        )


class Heeling:
    """A condition at one KG, heeled to one side."""

    def __init__(self, condition: FloatedLoading, side: int, kg: float) -> None:
        self.condition, self.side, self.kg = condition, side, kg
        self.levers = condition.righting.levers(side, kg)
        self._weathers: dict[WindPressure, Weather] = {}

    @property
    def deck_edge_angle(self) -> float | None:
        return self.condition.deck_edge_angles[self.side]

    @property
    def freeboard(self) -> float:
        """The least height of the deck edge over the water, at rest; negative if it is under."""
        return self.condition.righting.least_height(self.condition.deck, self.side * self.levers.start)

    @property
    def downflooding(self) -> tuple[float, str] | tuple[None, None]:
        """The angle at which the first opening goes under, and its name."""
        floodings = self.condition.floodings[self.side]
        return (floodings[0][0], floodings[0][1].name) if floodings else (None, None)

    @property
    def last_dry_angle(self) -> float:
        """Where the curve ends, since water gets in; 180 if none does."""
        angle = self.downflooding[0]
        return 180.0 if angle is None else angle

    def weather(self, pressure: WindPressure) -> Weather:
        if pressure not in self._weathers:
            condition = self.condition
            height = condition.exposure.wind_arm + condition.side_areas[1].z - condition.draft
            self._weathers[pressure] = weather_criterion(
                self.levers,
                condition.exposure,
                g_above_water=self.kg - condition.draft,
                pressure=float(np.interp(height, *np.transpose(pressure))),
                downflooding=self.downflooding[0],
            )
        return self._weathers[pressure]

    @cached_property
    def sailing(self) -> Sailing:
        spare = self.condition.loading.displacement / TONNES_PER_OPENING
        for angle, opening in self.condition.floodings[self.side]:
            spare -= np.inf if opening.area is None else opening.area
            if spare < 0:
                return self._with_winds(steady_heel(self.levers, angle))
        return self._with_winds(steady_heel(self.levers, None))

    def _with_winds(self, sailing: Sailing) -> Sailing:
        condition, loading = self.condition, self.condition.loading
        if loading.sails is None or sailing.steady_angle is None:
            return sailing
        half_draft = (condition.draft + float(condition.righting.solid.low[2])) / 2
        hull = condition.side_areas[0]
        parts = [(hull.area, hull.z), *((part.area, part.z) for part in loading.windage or ())]
        gust = heeling_wind(
            sailing.upright_lever * loading.displacement,
            sail_moment=loading.sails.area * (loading.sails.z - half_draft),
            hull_moment=sum(area * (z - half_draft) for area, z in parts),
        )
        return replace(sailing, steady_wind=gust / 2**0.5, gust_wind=gust)
