"""Fit the short formula to Holtrop-Mennen 1984 over the 22 parents.

After a change to the parents, the measuring or that method, run
`python -m hullgen.performance.resistance.short_formula_fit`.
"""

import json
import math
from dataclasses import replace
from typing import Any

import numpy as np

from hullgen.constants import GRAVITY, Array
from hullgen.families.gulet.parent_nets import parent_nets
from hullgen.geometry.hull import Hull
from hullgen.geometry.surface import Surface
from hullgen.geometry.underwater import measure_underwater
from hullgen.performance.resistance.form import Form, measure_form
from hullgen.performance.resistance.holtrop import holtrop
from hullgen.performance.resistance.short_formula import (
    FIT_FILE,
    FROUDE_RANGE,
    LWL_RANGE,
    friction,
    residuary_scale,
    terms,
)
from hullgen.units import SEA_VISCOSITY

FROUDES = np.linspace(*FROUDE_RANGE, 26)
LENGTHS = np.linspace(*LWL_RANGE, 3)


def parent_forms() -> list[Form]:
    """Each parent as it was fitted to its offsets, with a spoon stern and no keel, at an LWL of about 1 m."""
    forms = []
    for net in parent_nets("spoon")[1]:
        keel = measure_underwater(Surface.uniform(net), 0).keel
        forms.append(measure_form(Hull(Surface.uniform(net - [0, 0, keel]), draft=-keel)))
    return forms


def fit(forms: list[Form]) -> dict[str, Any]:
    """Least squares in ln Crr, and the error in total resistance on each parent when the others alone are fitted."""
    samples = [[_sample(_at_length(form, lwl)) for lwl in LENGTHS] for form in forms]
    # Each is (parents, lengths, speeds), and the terms have one more axis.
    columns, total, skin, scale = (np.array([[each[part] for each in row] for row in samples]) for part in range(4))
    target = np.log((total - skin) / scale)

    def solve(parents: Any) -> Array:
        rows = columns[parents].reshape(-1, columns.shape[-1])
        return np.asarray(np.linalg.lstsq(rows, target[parents].ravel(), rcond=None)[0])

    everyone = np.arange(len(forms))
    unseen = np.array([columns[parent] @ solve(everyone != parent) for parent in everyone])
    errors = 100 * ((skin + scale * np.exp(unseen)) / total - 1)
    summary = {"rms": np.sqrt(np.mean(errors**2)), "least": errors.min(), "greatest": errors.max()}
    summary |= {"median": np.median(np.abs(errors))}
    return {
        "coefficients": solve(everyone).round(6).tolist(),
        "leave_one_out_percent": {name: round(float(value), 1) for name, value in summary.items()},
        "length_beam": _span([form.lwl / form.bwl for form in forms]),
        "slenderness": _span([form.lwl / form.volume ** (1 / 3) for form in forms]),
    }


def _sample(form: Form) -> tuple[Array, Array, Array, Array]:
    speed = FROUDES * math.sqrt(GRAVITY * form.lwl)
    return (
        terms(form.cp, FROUDES),
        np.sum(list(holtrop(form, speed, SEA_VISCOSITY).components.values()), axis=0),
        friction(form.lwl, form.cp, speed, form.density, SEA_VISCOSITY),
        residuary_scale(form.lwl, form.cp, speed, form.density),
    )


def _at_length(form: Form, lwl: float) -> Form:
    powers = dict.fromkeys(("lwl", "bwl", "draft", "draft_forward", "draft_aft", "total_draft", "bulb_height"), 1)
    powers |= {"wetted_area": 2, "transom_area": 2, "bulb_area": 2, "volume": 3}
    return replace(form, **{name: getattr(form, name) * (lwl / form.lwl) ** power for name, power in powers.items()})


def _span(values: list[float]) -> list[float]:
    return [math.floor(10 * min(values)) / 10, math.ceil(10 * max(values)) / 10]


if __name__ == "__main__":
    text = json.dumps(fit(parent_forms()), indent=2)
    FIT_FILE.write_text(text + "\n", encoding="utf-8")
    print(text)
