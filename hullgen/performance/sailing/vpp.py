"""Speed under sail: Hazen's sail forces against the hull's own resistance and righting moment."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.errors import InputError, require_within
from hullgen.hydrostatics.inputs import LEVEL, HullOrMesh, read_only, require_numbers
from hullgen.notes import Code, with_code, without_code
from hullgen.performance.resistance.curve import METHODS, require_method, resistance_curve
from hullgen.performance.resistance.form import Form, measure_form
from hullgen.performance.sailing.balance import MOST_LEEWAY, Balance, SailingResistance, best_balance
from hullgen.performance.sailing.polar import Polar
from hullgen.performance.sailing.sail_forces import SailPlan, apparent_wind
from hullgen.performance.sailing.side_force import DelftKeel, FinKeel, Keel, LongKeel
from hullgen.stability.gz import GZCurve, gz_curve
from hullgen.stability.windage import side_areas
from hullgen.units import KNOT, water_viscosity
from hullgen.vessel.backbone.profile import LONGEST_WOODEN, Backbone, require_backbone
from hullgen.vessel.rig.sail_plan import Rig, deck_edge, typical_rig
from hullgen.vessel.vessel import Vessel, as_vessel

WINDS = (6, 12, 20)
HEADINGS = range(40, 181, 10)
MOST_POINTS = 2000
# True wind, in degrees and knots. Hazen's table alone would fly a spinnaker to windward in a gale.
SPINNAKER_ANGLE, SPINNAKER_WIND = 80.0, 25.0
_HEELS = range(0, 31, 5)  # as far as the Delft tables go
_FROUDE = np.linspace(0.01, 0.6, 237)
_LATERAL_CENTRE = 0.45  # the depth of the underwater centre of effort, as a share of the total draft


def predict_speed(
    hull: HullOrMesh,
    rig: Rig | None = None,
    *,
    winds: Iterable[float] | float | None = None,
    headings: Iterable[float] | float | None = None,
    kg: float | None = None,
    draft: float | None = None,
    displacement: float | None = None,
    backbone: Backbone | None = None,
    fin_keel: FinKeel | None = None,
    method: str | None = None,
    max_heel: float = 25.0,
    density: float | None = None,
) -> Polar:
    """The best steady speed in each wind and on each heading, in calm water.

    Args:
        hull: a Vessel in her heaviest condition, a Hull, or a closed mesh in metres that includes its long keel.
        rig: from `make_rig` or `typical_rig`; left out, it is a Vessel's own, or else a typical ketch.
        winds: true wind speeds in knots; 6, 12 and 20 by default.
        headings: degrees from the true wind to the track; 40 to 180 in steps of 10 by default.
        kg: z of the centre of gravity in metres; left out, it is a Vessel's own, or else assumed as in `gz_curve`.
        draft, displacement, density: as for `measure_form`.
        backbone: the long keel. Left out, a Vessel has her own or none, and a Hull the usual one.
        fin_keel: a fin in place of the backbone.
        method: of resistance; holtrop for a long keel and delft for a fin by default.
        max_heel: the degrees, 5 to 30, beyond which sail is always shortened.
    """
    knots, angles = _require_grid(WINDS if winds is None else winds, HEADINGS if headings is None else headings)
    max_heel = require_within("the greatest heel", max_heel, 5, _HEELS[-1], "degrees")
    method = require_method(("delft" if fin_keel else "holtrop") if method is None else method)
    vessel = as_vessel(_with_keel(hull, backbone, fin_keel), kg=kg, density=density)
    rig = (vessel.sail_plan or typical_rig(vessel)) if rig is None else rig
    if not isinstance(rig, Rig):
        raise InputError(f"the rig must come from make_rig or typical_rig, not be a {type(rig).__name__}")
    form, solid = measure_form(vessel, draft=draft, displacement=displacement), vessel.solid
    water = float(solid.low[2] + form.total_draft)
    level = water - solid.centre[2]
    weight = float(solid.immerse(LEVEL[None], np.array([level])).volume[0]) * form.density
    as_loaded = vessel.is_weighed and draft is None and displacement is None
    curve, listing = _curve_for_both_tacks(vessel, None if as_loaded else weight)
    keel: Keel
    if fin_keel is None:
        keel = LongKeel(form.total_draft, side_areas(solid, LEVEL, level)[1].area, form.density)
    else:
        keel = DelftKeel(form, fin_keel, water_viscosity(form.density))
    edge, freeboard = deck_edge(vessel) - [0, solid.centreline, water], rig.sheer - water
    righting, limit, why = _righting(curve, edge, max_heel)

    wind, heading = (each.ravel() for each in np.meshgrid(knots * KNOT, np.radians(angles), indexing="ij"))
    headsails = [name for name in ("jib", "spinnaker") if name in rig.sails]
    found = np.full((len(headsails), len(Balance._fields), len(wind)), np.nan)
    speeds, resistance = _resistance_table(form, method)
    if len(speeds) > 1:
        ratio, arm = resistance / speeds**2, freeboard + _LATERAL_CENTRE * keel.draft
        span = speeds[0], speeds[-1]
        boat = SailingResistance(
            keel, lambda v: np.interp(v, speeds, ratio) * v**2, righting, span, math.radians(limit), arm
        )
        for index, name in enumerate(headsails):
            plan = SailPlan(rig, np.ptp(edge[:, 1]), freeboard, name)
            carried = (name == "jib") | (heading >= np.radians(SPINNAKER_ANGLE)) & (wind <= SPINNAKER_WIND * KNOT)
            if carried.any():
                found[index][:, carried] = best_balance(boat, plan, wind[carried], heading[carried])
    chosen = np.where(np.isnan(found[:, 0]), 0, found[:, 0]).argmax(axis=0)
    fastest = found[chosen, :, np.arange(len(wind))].T
    sailed, too_fast = np.isfinite(fastest[0]), np.isinf(fastest[0])
    best = Balance(*np.where(sailed, fastest, np.nan))

    def table(values: Array) -> Array:
        return read_only(values.reshape(len(knots), -1))

    # Asked again for the speeds that she makes, the method warns of those alone.
    upright = resistance_curve(form, best.speed[sailed] / KNOT if sailed.any() else 0, method=method)
    warnings = [*upright.warnings, *keel.warnings, *listing]
    if vessel.design is not None and vessel.appendage is None and fin_keel is None:
        warnings.append("she has no keel, so her bare hull gives all the side force: give her a backbone or a fin.")
    if rig.assumed and form.lwl > LONGEST_WOODEN:
        warnings.append(
            f"a yacht's rig is scaled up to a ship of {form.lwl:.0f} m, with a mast of {rig.mast_height:.0f} m: "
            "these speeds are those of no real vessel."
        )
    if len(speeds) < 2:
        warnings.append(f"no speed is predicted, as {METHODS[method]} has no resistance here: choose another method.")
    elif too_fast.any():
        warnings.append(
            f"no figure at {too_fast.sum()} of {len(wind)} points, where she would pass {speeds[-1] / KNOT:.1f} knots: "
            "the resistance under sail is not known beyond that."
        )
    notes = [
        *rig.notes,
        *with_code(curve.notes, Code.KG_ASSUMED, Code.KG_OUTSIDE_HULL),
        f"Sail forces are by Hazen's model, and resistance by {METHODS[method]}, in calm water and an even wind. "
        "Waves, helm and a dragging propeller are not counted, so a real boat is slower, most of all to windward.",
        *keel.notes,
        f"Sails are flattened and reefed for the best speed, and to keep the heel within {limit:.1f}°{why}.",
        *(without_code(upright.notes, Code.BARE_HULL) if fin_keel else upright.notes),
    ]
    if "spinnaker" in headsails:
        notes.append(
            f"The spinnaker is set where it is faster, in a true wind of at most {SPINNAKER_WIND:g} knots "
            f"and at least {SPINNAKER_ANGLE:g}° off the track."
        )
    if len(speeds) > 1 and (~sailed & ~too_fast).any():
        notes.append(
            f"There is no figure where she cannot hold the heading with under {MOST_LEEWAY:g}° of leeway, "
            "or cannot carry even her deepest reef."
        )
    apparent, apparent_angle = apparent_wind(wind, heading, best.speed, best.heel)
    names = np.where(sailed, np.array(headsails, dtype=object)[chosen], np.array(None)).reshape(len(knots), -1)
    return Polar(
        winds=read_only(knots),
        headings=read_only(angles),
        speed=table(best.speed / KNOT),
        heel=table(np.degrees(best.heel)),
        leeway=table(np.degrees(best.leeway)),
        reef=table(best.reef),
        flat=table(best.flat),
        apparent_wind=table(apparent / KNOT),
        apparent_angle=table(np.degrees(apparent_angle)),
        drive=table(best.drive / 1000),
        resistance=table(best.resistance / 1000),
        heeling_force=table(best.heeling_force / 1000),
        heeling_moment=table(best.heeling_moment / 1000),
        righting_moment=table(best.righting_moment / 1000),
        headsail=tuple(map(tuple, names)),
        rig=rig,
        method=method,
        side_force=keel.method,
        displacement=curve.displacement,
        total_draft=keel.draft,
        kg=curve.cog[2],
        kg_assumed=curve.kg_assumed,
        gm=curve.gm,
        heel_limit=limit,
        notes=tuple(dict.fromkeys(notes)),
        warnings=tuple(warnings),
    )


def _require_grid(winds: Iterable[float] | float, headings: Iterable[float] | float) -> tuple[Array, Array]:
    knots, angles = np.unique(require_numbers("winds", winds)), np.unique(require_numbers("headings", headings))
    for end in (0, -1):
        require_within("a wind speed", knots[end], 1, 60, "knots")
        require_within("a heading", angles[end], 0, 180, "degrees")
    if len(knots) * len(angles) > MOST_POINTS:
        raise InputError(f"winds times headings must be at most {MOST_POINTS}, not {len(knots) * len(angles)}")
    return knots, angles


def _with_keel(hull: HullOrMesh, backbone: Backbone | None, fin: FinKeel | None) -> Vessel:
    """The vessel that sails. A bare Hull gets the usual backbone, and a fin takes the place of a Vessel's."""
    vessel = as_vessel(hull, backbone=require_backbone(backbone))
    if fin is None:
        bare = not isinstance(hull, Vessel) and vessel.design is not None and vessel.appendage is None
        return vessel.changed(backbone={}) if bare else vessel
    if not isinstance(fin, FinKeel):
        raise InputError(f"fin_keel must be a FinKeel, not a {type(fin).__name__}")
    if backbone is not None or (vessel.appendage is not None and not isinstance(hull, Vessel)):
        raise InputError("give a fin keel or a backbone, not both")
    return vessel.changed(backbone=None)


def _curve_for_both_tacks(vessel: Vessel, displacement: float | None) -> tuple[GZCurve, list[str]]:
    """GZ with G on the centreline, and a warning if hers is off it: a polar would then hold for one tack alone."""
    curve, centreline = gz_curve(vessel, displacement=displacement, heels=_HEELS), vessel.solid.centreline
    if (offset := abs(curve.cog[1] - centreline)) < 0.0005:
        return curve, []
    warning = (
        f"G lies {offset:.3f} m off the centreline, and is taken on it here: "
        "she heels more than this on one tack, and less on the other."
    )
    return gz_curve(vessel.changed(tcg=centreline), displacement=displacement, heels=_HEELS), [warning]


def _resistance_table(form: Form, method: str) -> tuple[Array, Array]:
    """Speeds in m/s and resistance in N, over the first run of speeds for which the method has figures."""
    speeds = _FROUDE * math.sqrt(GRAVITY * form.lwl)
    total = 1000 * resistance_curve(form, speeds / KNOT, method=method).total
    known = total > 0
    run = known & (np.cumsum(~known) == known.argmax())
    return speeds[run], total[run]


def _righting(curve: GZCurve, edge: Array, max_heel: float) -> tuple[Callable[[Array], Array], float, str]:
    """The righting moment in N m against heel, the heel that she may sail at, and what limits it."""
    from scipy.interpolate import CubicSpline

    if edge[:, 2].min() <= 0:
        raise InputError(f"the deck edge is under water at {curve.displacement:.4g} t: give a lighter loading")
    heels = np.radians(np.linspace(0, _HEELS[-1], 301))
    levers = CubicSpline(np.radians(curve.heel), curve.gz - curve.gz[0])(heels)
    if curve.gm <= 0 or levers[1] <= 0:
        raise InputError(f"she cannot carry sail with GM = {curve.gm:.3f} m at KG = {curve.cog[2]:.3f} m: lower KG")
    limit, why = min(
        (max_heel, ""),
        (math.degrees(np.arctan2(edge[:, 2], np.abs(edge[:, 1])).min()), ", where the deck edge nears the water"),
        (math.degrees(heels[np.r_[np.diff(levers) <= 0, True].argmax()]) + 1e-9, ", where GZ stops rising"),
    )
    moments = 1000 * GRAVITY * curve.displacement * levers
    return lambda heel: np.interp(heel, heels, moments), limit, why
