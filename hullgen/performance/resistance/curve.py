"""Calm-water resistance against speed, by one method or by all."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.errors import InputError
from hullgen.hydrostatics.inputs import HullOrMesh, json_number, read_only, require_numbers
from hullgen.notes import Code, Note, code_of
from hullgen.performance.resistance.delft import delft
from hullgen.performance.resistance.form import Form, measure_form
from hullgen.performance.resistance.friction import TURBULENT
from hullgen.performance.resistance.holtrop import holtrop
from hullgen.performance.resistance.short_formula import short_formula
from hullgen.performance.resistance.validity import in_knots
from hullgen.units import KNOT, water_viscosity

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from hullgen.vessel.backbone.profile import Backbone

METHODS = {
    "holtrop": "Holtrop-Mennen 1984",
    "holtrop-1982": "Holtrop-Mennen 1982",
    "delft": "Delft 2008",
    "delft-1998": "Delft 1998",
    "delft-1992": "Delft 1992",
    "short": "Short formula",
}
_ALIASES = {"holtrop-1984": "holtrop", "delft-2008": "delft"}
FASTEST = 200.0  # knots


@dataclass(frozen=True, eq=False)
class Resistance:
    """One method's curve, in knots, kN and kW. Where it has no sensible figure there is NaN, and a warning."""

    method: str
    form: Form
    speed: Array
    froude: Array
    total: Array
    components: Mapping[str, Array]  # they add up to the total
    effective_power: Array  # resistance times speed
    in_range: "NDArray[np.bool_]"  # where both hull and speed lie within the method's range
    coefficients: Mapping[str, float]
    viscosity: float  # m^2/s
    notes: tuple[str, ...]
    warnings: tuple[str, ...]

    @property
    def title(self) -> str:
        return METHODS[self.method]

    def as_dict(self) -> dict[str, Any]:
        """The curve as strict JSON, with None where there is no figure."""

        def listed(values: Array) -> list[float | None]:
            return [json_number(value) for value in values]

        return {
            "method": self.method,
            **{name: listed(getattr(self, name)) for name in ("speed", "froude", "total", "effective_power")},
            "in_range": self.in_range.tolist(),
            "components": {name: listed(values) for name, values in self.components.items()},
            "coefficients": dict(self.coefficients),
            "viscosity": self.viscosity,
            "form": self.form.as_dict(),
            "notes": list(self.notes),
            "warnings": list(self.warnings),
        }


def resistance_curve(
    hull: "HullOrMesh | Form",
    speeds: Iterable[float] | float | None = None,
    *,
    method: str = "holtrop",
    draft: float | None = None,
    displacement: float | None = None,
    backbone: "Backbone | None" = None,
    density: float | None = None,
    viscosity: float | None = None,
) -> Resistance:
    """The resistance of an upright hull in calm, deep water.

    Args:
        hull: a Vessel, a Hull, a closed mesh in metres, or a Form. A Form saves measuring the hull again.
        speeds: knots; by default round ones from about Fn 0.15 to 0.45, or 0.08 to 0.28 for a full ship.
        method: holtrop (1984), holtrop-1982, delft (2008), delft-1998, delft-1992 or short.
        draft, displacement, backbone, density: as for `measure_form`.
        viscosity: kinematic, in m^2/s; that of sea or fresh water at 15 °C by default, to suit the density.
    """
    method = require_method(method)
    knots = None if speeds is None else require_speeds(speeds)
    form = _form_of(hull, draft=draft, displacement=displacement, backbone=backbone, density=density)
    knots = usual_speeds(form) if knots is None else knots
    speed, viscosity = knots * KNOT, water_viscosity(form.density, viscosity)
    family, _, year = method.partition("-")
    if family == "holtrop":
        prediction = holtrop(form, speed, viscosity, int(year or 1984))
    elif family == "delft":
        prediction = delft(form, speed, viscosity, int(year or 2008))
    else:
        prediction = short_formula(form, speed, viscosity)
        if form.appendages:
            prediction.warnings.append("the appendages are left out, since the formula is for a bare hull.")

    total = np.sum(list(prediction.components.values()), axis=0)
    laminar = (speed > 0) & (speed * form.lwl / viscosity < TURBULENT) & np.isfinite(total)
    if laminar.any():
        prediction.warnings.append(f"the flow is partly laminar {in_knots(speed[laminar])}, so friction is overstated.")
    in_range = (prediction.in_range > 0) & np.isfinite(total) & ~laminar
    in_range.flags.writeable = False
    water = f"Calm, deep water of {form.density:g} t/m³, with a kinematic viscosity of {viscosity:.5g} m²/s."
    return Resistance(
        method=method,
        form=form,
        speed=read_only(knots),
        froude=read_only(speed / math.sqrt(GRAVITY * form.lwl)),
        total=read_only(total),
        components=MappingProxyType({name: read_only(force) for name, force in prediction.components.items()}),
        effective_power=read_only(total * speed),
        in_range=in_range,
        coefficients=MappingProxyType(prediction.coefficients),
        viscosity=viscosity,
        notes=(*form.notes, water, *prediction.notes),
        warnings=tuple(
            Note(code_of(warning) or Code.RESISTANCE_LIMIT, f"{METHODS[method]}: {warning}")
            for warning in prediction.warnings
        ),
    )


def compare_resistance(
    hull: "HullOrMesh | Form",
    speeds: Iterable[float] | float | None = None,
    *,
    draft: float | None = None,
    displacement: float | None = None,
    backbone: "Backbone | None" = None,
    density: float | None = None,
    viscosity: float | None = None,
) -> tuple[Resistance, ...]:
    """A curve by each method, with the hull measured once. The arguments are those of `resistance_curve`."""
    knots = None if speeds is None else require_speeds(speeds)
    form = _form_of(hull, draft=draft, displacement=displacement, backbone=backbone, density=density)
    return tuple(resistance_curve(form, knots, method=method, viscosity=viscosity) for method in METHODS)


def require_method(method: str, *, also: str = "") -> str:
    """The method's own name. `also` is one more choice that the caller offers, for the error to list."""
    name = str(method).strip().lower()
    name = _ALIASES.get(name, name)
    if name not in METHODS:
        choices = ", ".join(filter(None, [*METHODS, also]))
        raise InputError(f"there is no resistance method {method!r}: choose from {choices}")
    return name


def require_speeds(speeds: Iterable[float] | float) -> Array:
    knots = require_numbers("speeds", speeds)
    if len(wrong := knots[(knots < 0) | (knots > FASTEST)]):
        raise InputError(f"a speed must be from 0 to {FASTEST:g} knots, not {wrong[0]:g}")
    return knots + 0.0


def usual_speeds(form: Form) -> Array:
    """Round speeds in knots, from Fn 0.15 to 0.45; for a full ship, which is driven slowly, from 0.08 to 0.28."""
    full_ship = form.lwl > 50 and form.cp * form.cm > 0.68
    froudes = (0.08, 0.28) if full_ship else (0.15, 0.45)
    low, high = (froude * math.sqrt(GRAVITY * form.lwl) / KNOT for froude in froudes)
    step = next((step for step in (0.1, 0.2, 0.5, 1, 2) if high - low <= 20 * step), 5.0)
    first = math.ceil(low / step)
    return np.array([round(count * step, 9) for count in range(first, max(int(high / step), first) + 1)], dtype=float)


def _form_of(hull: "HullOrMesh | Form", **options: Any) -> Form:
    given = {name: value for name, value in options.items() if value is not None}
    if not isinstance(hull, Form):
        return measure_form(hull, **given)
    if given:
        raise InputError(f"a Form is measured already: give {' and '.join(given)} to measure_form instead")
    return hull
