"""The figures of a hull at its design waterline, worked out once for the terminal, summary.json and the report."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from hullgen import __version__
from hullgen.errors import require_positive
from hullgen.geometry.fairness import Fairness, measure_fairness
from hullgen.geometry.hull import Hull
from hullgen.hydrostatics.columns import table_columns
from hullgen.hydrostatics.particulars import Hydrostatics, compute_hydrostatics, hydrostatic_table
from hullgen.hydrostatics.sections import SectionalAreas, sectional_areas
from hullgen.stability.gz import LEAST_NOTED_LEVER, GZCurve, gz_curve
from hullgen.vessel.vessel import Vessel, as_vessel, design_of

if TYPE_CHECKING:
    from hullgen.summary.performance import PerformanceEstimate
    from hullgen.vessel.backbone.profile import Backbone

FORMAT = "hullgen summary"
VERSION = 1
OFF_DESIGN = 0.05  # a share of the displacement; the usual backbone adds about half as much


@dataclass(frozen=True, eq=False)
class Summary:
    """A hull with its figures, in metres, tonnes and degrees."""

    hull: Hull
    hydrostatics: Hydrostatics
    table: tuple[Hydrostatics, ...]
    sectional_areas: SectionalAreas
    gz: GZCurve
    fairness: Fairness
    speed: float | None = None  # knots, for the outlook
    vessel: Vessel | None = None  # if a Vessel was given, whose loading the GZ curve has

    @property
    def dimensions(self) -> dict[str, float]:
        """The main dimensions of the surface itself."""
        names = ("loa", "lwl", "beam", "bwl", "draft", "depth", "freeboard")
        return {name: float(getattr(self.hull, name)) for name in names}

    @property
    def lcb_percent(self) -> float:
        """LCB in percent of LWL from its middle, positive forward."""
        return 100 * (self.hydrostatics.lcb - sum(self.hull.waterline_ends) / 2) / self.hull.lwl

    @property
    def greatest_gz(self) -> tuple[float, float]:
        """The heel, to a whole degree, at which GZ is greatest, and that lever."""
        peak = self.gz.gz.argmax()
        return float(self.gz.heel[peak]), float(self.gz.gz[peak])

    @property
    def notes(self) -> tuple[str, ...]:
        """Everything that was assumed or repaired."""
        bare = "Hydrostatics and GZ are for the bare hull surface"
        if self.vessel is not None:
            bare = (
                f"GZ, KG and GM are for the vessel in the condition {self.vessel.loading().name!r}, at "
                f"{self.gz.displacement:.1f} t. Hydrostatics are for her bare hull surface at its design waterline"
            )
        figures = f"{bare}, in water of {self.hydrostatics.density:g} t/m^3."
        results = (*self.hydrostatics.notes, *self.sectional_areas.notes, *self.gz.notes)
        return tuple(dict.fromkeys((*self.hull.notes, figures, *results)))

    @property
    def warnings(self) -> tuple[str, ...]:
        """What lies outside the range of the hull's source, and what is wrong with the result."""
        warnings = [*self.hull.warnings, *(f"Not fair: {fault}" for fault in self.fairness.faults)]
        loaded, design = self.gz.displacement, self.hydrostatics.displacement
        # An estimate of her weights gives the gap to her marks itself.
        if self.vessel is not None and self.vessel.structure is None and abs(loaded / design - 1) > OFF_DESIGN:
            warnings.append(
                f"She weighs {loaded:.1f} t in {self.vessel.loading().name!r}, but her hull displaces {design:.1f} t "
                "at its design waterline. KG, GM, GZ, speed and power are for her weight, and the other figures for "
                "that waterline."
            )
        if self.gz.gz[0] > LEAST_NOTED_LEVER:
            warnings.append(
                "She lists to port, and this GZ is to starboard, her better side. 'hullgen stability' has both."
            )
        if self.gz.gm <= 0:
            warnings.append(
                f"GM is {self.gz.gm:.3f} m at KG = {self.gz.cog[2]:.3f} m: the hull will not float upright."
            )
        return tuple(warnings)

    def outlook(self, backbone: "Backbone | None" = None) -> "PerformanceEstimate":
        """Power, speed under sail and the choice of Cp. They are slow, so they are worked out only when asked for."""
        from hullgen.summary.performance import first_outlook, vessel_outlook

        if self.vessel is not None:
            return vessel_outlook(as_vessel(self.vessel, backbone=backbone), self.speed)
        kg = None if self.gz.kg_assumed else self.gz.cog[2]
        return first_outlook(self.hull, kg=kg, density=self.hydrostatics.density, backbone=backbone, speed=self.speed)

    def as_dict(self) -> dict[str, Any]:
        """The content of summary.json."""
        return {
            "format": FORMAT,
            "version": VERSION,
            "hullgen": __version__,
            "name": self.hull.name,
            "source": dict(self.hull.source),
            "dimensions": self.dimensions,
            "lcb_percent": self.lcb_percent,
            "hydrostatics": self.hydrostatics.as_dict(),
            "table": table_columns(self.table),
            "sectional_areas": self.sectional_areas.as_dict(),
            "gz": self.gz.as_dict(),
            "fairness": self.fairness.as_dict(),
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }


def summarise(
    hull: Hull | Vessel,
    *,
    kg: float | None = None,
    lcg: float | None = None,
    density: float | None = None,
    speed: float | None = None,
) -> Summary:
    """Hydrostatics, GZ at every degree, and fairness of a hull at its design waterline.

    Args:
        hull: a Hull, or a Vessel, whose GZ, speed and power are then those of her heaviest condition.
        kg: z of the centre of gravity in metres. Left out, a typical value is assumed, and the notes say so.
        lcg: x of the centre of gravity in metres; over the centre of buoyancy by default.
        density: of the water in t/m^3; a vessel's own by default, or else 1.025.
        speed: in knots, for which the report gives power and propeller; by default 10, or less for a short hull.
    """
    given = isinstance(hull, Vessel)
    vessel = as_vessel(hull, kg=kg, lcg=lcg, density=density)
    hull, density = design_of(hull, "a summary")[0], vessel.water_density
    return Summary(
        hull=hull,
        hydrostatics=compute_hydrostatics(hull, density=density),
        table=hydrostatic_table(hull, density=density),
        sectional_areas=sectional_areas(hull, stations=81),
        gz=gz_curve(vessel, heels=range(181)),
        fairness=measure_fairness(hull),
        speed=None if speed is None else require_positive("speed", speed, "knots"),
        vessel=vessel if given else None,
    )
