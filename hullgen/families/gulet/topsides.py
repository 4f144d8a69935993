"""Freeboard, sheer and overhangs: reshape a gulet's net above the waterline, which is at z = 0 from x = 0 to 1."""

from dataclasses import dataclass

import numpy as np

from hullgen.constants import Array
from hullgen.families.gulet.outline import LOWEST_SHEER_AT, stem_sweep
from hullgen.geometry.surface import Surface, sampled_basis

_REACH = 0.5  # of LWL: how far inboard a change of overhang is felt


@dataclass(frozen=True)
class Topsides:
    """Fractions of LWL. freeboard is the least one; sheer and stern_sheer are the rise from it to each end."""

    freeboard: float
    sheer: float
    stern_sheer: float
    bow_overhang: float
    stern_overhang: float


def measure_topsides(side: Surface) -> Topsides:
    x, _, z = (sampled_basis(side.knots_u, 200) @ side.poles[:, -1]).T
    return Topsides(z.min(), z[-1] - z.min(), z[0] - z.min(), x[-1] - 1, -x[0])


def reshape_topsides(side: Surface, wanted: Topsides, *, transom: bool) -> Surface:
    """Stretch the topsides to the wanted sheer, then swing the stem and the stern to the wanted overhangs."""
    old = side.poles
    poles = old.copy()
    # The slope of the stretch is 1 at the waterline, so that no knuckle forms there.
    top = old[:, -1:, 2]
    ratio, share = _sheer_heights(side, wanted)[:, None] / top, (old[..., 2] / top).clip(0)
    stretched = np.where(ratio > 1, share + (ratio - 1) * share**2, share / (1 + (1 / ratio - 1).clip(0) * share))
    poles[..., 2] += top * (stretched - share)

    bow = _end_line(side, -1, poles[-1, :, 2], 1 + wanted.bow_overhang)
    if transom:
        stern = np.interp(poles[0, :, 2], poles[0, [0, -1], 2], [old[0, 0, 0], -wanted.stern_overhang])
    else:
        stern = _end_line(side, 0, poles[0, :, 2], -wanted.stern_overhang)
    for end, line in ((0, stern), (-1, bow)):
        inboard = np.abs(old[..., 0] - old[end, :, 0])
        poles[..., 0] += (line - old[end, :, 0]) * (1 - inboard / _REACH).clip(0) ** 3
    poles[:, -1, 2] = _sheer_heights(side.with_poles(poles), wanted)
    return side.with_poles(poles)


def _sheer_heights(side: Surface, wanted: Topsides) -> Array:
    """Heights for the sheer's poles: one cubic in x, lowest at the type's place."""
    x = side.poles[:, -1, 0]
    run = (x - x[0]) / (x[-1] - x[0]) - LOWEST_SHEER_AT
    a, b = np.linalg.solve(run[[0, -1], None] ** [2, 3], [wanted.stern_sheer, wanted.sheer])
    rise = a * run**2 + b * run**3
    # The curve runs a little inside its poles.
    poles = side.poles.copy()
    poles[:, -1, 2] = rise
    lowest = measure_topsides(side.with_poles(poles)).freeboard
    return wanted.freeboard + rise - lowest * (1 - rise / np.where(run > 0, wanted.sheer, wanted.stern_sheer))


def _end_line(side: Surface, end: int, heights: Array, reach: float) -> Array:
    """New x for the poles of the stem or a spoon stern at their new `heights`, so that the top one is at `reach`.

    The line keeps its rake at the waterline. Its departure from that rake keeps its form and changes only in size, so
    a convex stern stays convex and a stem takes one sweep.
    """
    x, _, z = side.poles[end].T
    dry = z > 0
    first = np.flatnonzero(dry)[0]
    rake = (x[first] - x[first - 1]) / (z[first] - z[first - 1])
    foot = x[first] - rake * z[first]
    departure = np.interp(heights / heights[-1], z / z[-1], (x - foot - rake * z) * dry)
    needed = reach - foot - rake * heights[-1]
    if end == 0:
        departure = departure * needed / departure[-1]
    else:
        sweep = stem_sweep(heights.clip(0) / heights[-1])
        kept = np.clip(needed / departure[-1], 0, 1) if departure[-1] else 0.0
        departure = kept * departure + (needed - kept * departure[-1]) * sweep
    return np.where(dry, foot + rake * heights + departure, x)
