"""Lackenby's shift: slide the sections lengthwise until the hull has a wanted Cp and LCB.

After "On the Systematic Geometrical Variation of Ship Forms" (1950), with no parallel middle body. His two parabolas,
one for each body, meet at an angle when LCB moves, which kinks a sloping keel. One cubic takes their place here.
"""

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError
from hullgen.geometry.surface import Surface
from hullgen.geometry.underwater import Underwater, measure_underwater

_TOLERANCE = 1e-5  # in Cp, and in LCB as a fraction of LWL
_MOST = 0.75  # at 1, the sections at one end would pile up on each other


def shift_sections(
    side: Surface,
    waterline: float,
    *,
    cp: float | None = None,
    lcb: float | None = None,
    form: Underwater | None = None,
) -> Surface:
    """The side with this Cp, and with its LCB `lcb` percent of LWL forward of the middle. None keeps the present value.

    The ends of the waterline stay where they are. A caller that has measured the side may pass its `form`.
    """
    form = form or measure_underwater(side, waterline)
    present = np.array([form.cp, form.lcb_percent / 100])
    wanted = np.array([form.cp if cp is None else cp, present[1] if lcb is None else lcb / 100])
    if np.abs(wanted - present).max() < _TOLERANCE:
        return side
    x = (side.poles[..., 0] - form.aft) / form.lwl
    inside = x.clip(0, 1)
    # Past the waterline the shift runs on as its tangent, so that an overhang is only stretched, not bent.
    hump = inside * (1 - inside) - np.abs(x - inside)
    modes = form.lwl * np.stack([hump * (1 - inside), hump * inside], axis=-1)

    def shifted(amounts: Array) -> tuple[Surface, Underwater, Array]:
        moved = side.with_poles(side.poles + (modes @ amounts)[..., None] * [1, 0, 0])
        result = measure_underwater(moved, waterline)
        return moved, result, np.array([result.cp, result.lcb_percent / 100])

    jacobian = np.column_stack([(shifted(0.05 * unit)[2] - present) / 0.05 for unit in np.eye(2)])
    amounts = np.zeros(2)
    for _ in range(20):
        amounts = np.clip(amounts + np.linalg.lstsq(jacobian, wanted - present, rcond=None)[0], -_MOST, _MOST)
        moved, reached, present = shifted(amounts)
        if np.abs(wanted - present).max() < _TOLERANCE:
            return _rescaled(moved, reached, form.aft, form.lwl)
    raise InputError(
        f"Cp {wanted[0]:.3f} with LCB {100 * wanted[1]:+.2f} % is too far from this hull's {form.cp:.3f} and "
        f"{form.lcb_percent:+.2f} %; the nearest within reach is Cp {present[0]:.3f} with LCB {100 * present[1]:+.2f} %"
    )


def _rescaled(side: Surface, form: Underwater, aft: float, lwl: float) -> Surface:
    """The surface follows its poles only nearly, so the ends of the waterline creep. This puts them back."""
    poles = side.poles.copy()
    poles[..., 0] = aft + (poles[..., 0] - form.aft) * lwl / form.lwl
    return side.with_poles(poles)
