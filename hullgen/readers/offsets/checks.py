"""Whether the points of a table can be a hull at all. A wrong unit or datum shows here."""

from hullgen.errors import InputError
from hullgen.parsing.lengths import METRES
from hullgen.readers.offsets.lists import seem_exchanged
from hullgen.readers.offsets.points import Reading
from hullgen.readers.offsets.scales import Scales

_BEAMS_LONG = (0.9, 60.0)
_BEAMS_DEEP = (0.02, 6.0)


def check_proportions(reading: Reading, scales: Scales) -> None:
    xs, ys, zs = ([getattr(point, axis) for point in reading.points] for axis in "xyz")
    heights = sorted(zs)
    length, beam = max(xs) - min(xs), 2 * scales.half_beam
    depth = heights[int(0.95 * len(zs))] - heights[int(0.05 * len(zs))] or heights[-1] - heights[0]
    size = f"{length:.4g} m long and {beam:.3g} m wide"
    if not (_BEAMS_LONG[0] <= length / beam <= _BEAMS_LONG[1] and _BEAMS_DEEP[0] <= depth / beam <= _BEAMS_DEEP[1]):
        raise InputError(
            f"{scales.source} reads as {size}, and {depth:.3g} m deep, which is no hull: "
            "check --units, --station-units and the spacings"
        )
    if not scales.layout.series and seem_exchanged(xs, ys, zs):
        raise InputError(f"{scales.source}: y seems to be the height and z the half-breadth: exchange their headings")
    if not scales.assumed:
        return
    if scales.scale == METRES["m"] and _may_be_a_boat(reading, length, beam):
        raise InputError(f"{scales.source} names no unit, and may be a boat in inches or feet: give --units")
    scales.notes.append(f"The table names no unit, and is read in {scales.assumed} (--units): the hull is {size}.")


def _may_be_a_boat(reading: Reading, length: float, beam: float) -> bool:
    """Read in metres it would be a ship, but it has a boat's proportions, or its stations are whole half-feet apart."""
    steps = [station.x - reading.stations[0].x for station in reading.stations]
    half_feet = sum(abs(step / 6 - round(step / 6)) < 1e-6 for step in steps) >= len(steps) - 1
    return (beam > 10 and length < 4.5 * beam) or (beam > 20 and half_feet) or beam > 62


def check_levels(reading: Reading, scales: Scales) -> None:
    """Waterlines must cut the sections between the profile and the sheer that the table gives for them."""
    tops = {p.station: p.z for p in reading.points if p.line.kind == "sheer"}
    feet = {p.station: p.z for p in reading.points if p.line.kind in ("profile", "rabbet")}
    wide = [
        p for p in reading.points if p.line.kind == "waterline" and p.station is not None and p.y > scales.half_beam / 4
    ]
    slack = 0.05 * scales.half_beam
    outside = [p for p in wide if not feet.get(p.station, p.z) - slack <= p.z <= tops.get(p.station, p.z) + slack]
    if len(outside) > max(2, 0.15 * len(wide)):
        raise InputError(
            f"{outside[0].cells[0].where}: {outside[0].line.name!r} lies above the sheer or below the profile, as do "
            f"{len(outside) - 1} more offsets: check --waterlines, --waterline-spacing, --draft and --levels"
        )
