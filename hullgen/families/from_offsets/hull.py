"""An existing boat's table of offsets as a fair hull."""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from hullgen.errors import InputError, require_finite
from hullgen.families.from_offsets.guide import coordinates, make_guide
from hullgen.families.from_offsets.imported import Deviation, Imported
from hullgen.families.from_offsets.net import fit_net
from hullgen.families.from_offsets.typo_detection import mend_slips
from hullgen.geometry.hull import Hull
from hullgen.geometry.offsets_table import OffsetsTable
from hullgen.geometry.surface import subdivide

ASSUMED_DRAFT = 0.5  # of the least depth
LOOSE_FIT = 0.0025  # of LOA
MOST_POINTS = 10_000


def import_offsets(
    path: str | PathLike[str],
    *,
    draft: float | None = None,
    camber: float | None = None,
    name: str | None = None,
    **options: Any,
) -> Imported:
    """Read a table of offsets and fit a hull to it. `options` are those of `hullgen import`, with underscores."""
    from hullgen.readers.offsets.table import read_offsets

    return fit_offsets(read_offsets(path, draft=draft, **options), draft=draft, camber=camber, name=name)


def fit_offsets(
    table: OffsetsTable, *, draft: float | None = None, camber: float | None = None, name: str | None = None
) -> Imported:
    """The fair hull nearest to a table, with x = 0 at the aft end of the waterline and z = 0 at its lowest point.

    Args:
        draft: metres above the hull's lowest point. By default the table's, or else half the depth.
        camber: the deck's round-up as a fraction of its breadth. By default the table's, or else none.
        name: the table's own by default.
    """
    given = [p for p in table.points if p.line.kind != "keel"]
    if not 6 <= len(given) <= MOST_POINTS:
        raise InputError(f"{table.source} gives {len(given)} points on the hull; a fit takes from 6 to {MOST_POINTS}")
    mended, slips = mend_slips(given)
    guide = make_guide(mended, table.source)
    side = fit_net(guide)
    samples = side.grid(subdivide(side.knots_u, 240), subdivide(side.knots_v, 60))
    keel, sheer = float(samples[..., 2].min()), float(samples[:, -1, 2].min())
    notes = [*table.notes, *guide.notes]
    if draft is not None:
        require_finite("draft", draft)
    elif table.draft is not None and keel < table.draft < sheer - 1e-6:
        draft = table.draft - keel
    else:
        draft = round(ASSUMED_DRAFT * (sheer - keel), 3)
        notes.append(f"The table gives no draft below its sheer: {draft:g} m, half the depth, is assumed. Set --draft.")
    if camber is None and table.camber is None:
        notes.append("The table gives no deck at the centreline, so the deck is assumed flat. Set --camber.")
    camber = (table.camber or 0.0) if camber is None else camber
    hull = Hull(side.with_poles(side.poles - [0, 0, keel]), draft, camber, name or table.name)
    aft = hull.waterline_ends[0]

    used, by_cell = set(guide.used), {slip.cell: slip for slip in slips}
    deviations = tuple(
        Deviation(
            point,
            "" if point.station is None else table.stations[point.station].name,
            float(distance),
            point in used,
            tuple(by_cell[cell] for cell in point.cells if cell in by_cell),
        )
        for point, distance in zip(table.points, side.distances(coordinates(table.points)), strict=True)
    )
    fitted = [entry for entry in deviations if entry.fitted]
    rms, worst = float(np.sqrt(np.mean([e.distance**2 for e in fitted]))), max(fitted, key=lambda e: e.distance)
    place = " and ".join(cell.address for cell in worst.point.cells) or f"x = {worst.point.x:.3f} m"
    notes += [
        f"The surface lies {1000 * rms:.1f} mm RMS from {len(fitted)} points of the table, and "
        f"{1000 * worst.distance:.1f} mm at worst ({place}).",
        f"The hull's origin is at x = {round(aft, 3) + 0.0:.3f} m, z = {round(keel, 3) + 0.0:.3f} m in the table.",
    ]
    if off := [e.point for e in deviations if not e.fitted and not e.slips and e.distance > worst.distance]:
        names = ", ".join(dict.fromkeys(point.line.name for point in off))
        notes.append(
            f"{len(off)} of the points lie off the side, as on a keel or transom, and are not fitted: {names}."
        )
    warnings = [str(slip) for slip in slips]
    if worst.distance > LOOSE_FIT * hull.loa:
        warnings.append(f"The surface misses {place} by {1000 * worst.distance:.0f} mm: check the table there.")
    if table.inside_plank:
        warnings.append("The offsets are to the inside of the planking, and so are this hull and its displacement.")
    source = {
        "family": "offsets",
        "file": Path(table.source).name,
        "origin": [aft, keel],
        "rms": rms,
        "worst": worst.distance,
        "slips": [{"cell": s.cell.address, "written": s.cell.text, "suggested": s.suggestion} for s in slips],
    }
    hull = replace(
        hull.with_poles(hull.side.poles - [aft, 0, 0]), source=source, notes=tuple(notes), warnings=tuple(warnings)
    )
    return Imported(hull, deviations, tuple(slips), rms, worst.distance, (aft, keel))
