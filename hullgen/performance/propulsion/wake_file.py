"""A Pitot survey of the propeller's disc: a row for each reading."""

import math
from itertools import pairwise
from os import PathLike
from pathlib import Path

import numpy as np

from hullgen.constants import GRAVITY
from hullgen.errors import InputError, require_within
from hullgen.parsing.table import Cell, Header, Words, read_table
from hullgen.parsing.table_cells import fold
from hullgen.performance.propulsion.wake import WakeField, WakeSurvey, fit_wake_field
from hullgen.units import KNOT

_WORDS = Words(
    {
        "speed": ["model speed", "vm", "hız", "model hızı"],
        "radius": ["r/R", "yarıçap"],
        "angle": ["theta", "θ", "açı"],
        "total": ["total pressure", "total head", "pT", "toplam", "toplam basınç"],
        "static": ["static pressure", "static head", "pS", "statik", "statik basınç"],
        "dynamic": ["dynamic pressure", "dynamic head", "pD", "dinamik", "dinamik basınç"],
        "velocity": ["axial velocity", "vA", "eksenel hız"],
        "wake": ["w", "wake fraction", "iz", "iz katsayısı"],
        "incline": ["manometer angle", "eğim", "manometre açısı"],
        "ship speed": ["vs", "gemi hızı"],
    }
)
_READINGS = (("total", "static"), ("dynamic",), ("velocity",), ("wake",))
# The first unit of each kind stands where a heading names none.
_HEADS = {unit + water: size for unit, size in (("m", 1), ("cm", 0.01), ("mm", 0.001)) for water in ("", "H2O", "SS")}
_SPEEDS = {"m/s": 1.0, "kn": KNOT, "knot": KNOT, "knots": KNOT}
_DEGREES = dict.fromkeys(("deg", "degrees", "derece"), 1.0)
_UNITS: dict[str, dict[str, float]] = {
    **dict.fromkeys(("total", "static", "dynamic"), _HEADS),
    "speed": _SPEEDS,
    "velocity": _SPEEDS,
    "ship speed": {"kn": 1.0} | {unit: size / KNOT for unit, size in _SPEEDS.items()},
    "angle": _DEGREES,
    "incline": _DEGREES,
    "radius": {"r/R": 1.0},
    "wake": {"w": 1.0},
}
_LIMITS = {"speed": (0.01, 50), "ship speed": (0.01, 100), "radius": (0, 2), "angle": (-360, 360), "incline": (1, 90)}


def read_wake(
    path: str | PathLike[str], *, incline: float | None = None, scale: float | None = None, sheet: str | None = None
) -> WakeSurvey:
    """Read a wake survey from CSV, TXT or XLSX, and fit a field to each run.

    Args:
        path: the table, with columns speed, radius, angle, and total and static (or dynamic, velocity or wake).
        incline: the manometer's degrees from the horizontal, if no column gives them; upright is assumed otherwise.
        scale: the ship's length over the model's, which gives the ship's speeds if no column does.
        sheet: the sheet of a workbook that has several.
    """
    incline = None if incline is None else require_within("the manometer's incline", incline, 1, 90, "degrees")
    scale = None if scale is None else require_within("the scale, ship over model,", scale, 1, 1000)
    table = read_table(path, sheet=sheet)
    header, records = table.records(_WORDS, ("speed", "radius", "angle"))
    corner = header.cells["speed"]
    reading = tuple(key for keys in _READINGS for key in keys if key in header.cells)
    if reading not in _READINGS:
        raise corner.error("the headings need total and static, or else just one of dynamic, velocity and wake")
    heads = reading in _READINGS[:2]
    for key, option in (("incline", incline), ("ship speed", scale)):
        if key in header.cells and option is not None:
            raise header.cells[key].error(f"the file gives the {key} already: leave out the option or this column")
    if not heads and (incline is not None or "incline" in header.cells):
        raise header.cells[reading[0]].error("these are not a manometer's readings, so they take no incline")
    if not records:
        raise corner.error("there are no readings under the headings")

    units = {key: _unit(header, key) for key in header.cells}
    runs: dict[float, dict[tuple[float, float], tuple[float, Cell]]] = {}
    ship_speeds: dict[float, float] = {}
    for record in records:
        row = next(iter(record.values())).row
        cells = {
            key: record.get(key) or Cell("", top.source, top.sheet, row, top.column)
            for key, top in header.cells.items()
        }
        values = {"incline": incline or 90.0} | {key: _value(key, cell, units[key]) for key, cell in cells.items()}
        speed, place = values["speed"], (values["radius"], values["angle"])
        run = runs.setdefault(speed, {})
        if place in run:
            raise cells["angle"].error(f"this speed, radius and angle are also in row {run[place][1].row}")
        run[place] = _wake(values, cells[reading[0]]), cells["speed"]
        ship_speed = values.get("ship speed", speed * math.sqrt(scale) / KNOT if scale else math.nan)
        if ship_speeds.setdefault(speed, ship_speed) != ship_speed and "ship speed" in cells:
            raise cells["ship speed"].error(f"earlier rows of this run give {ship_speeds[speed]:g} knots")

    fields = tuple(_field(runs[speed], speed, ship_speeds[speed]) for speed in sorted(runs))
    if any(slower.ship_speed >= faster.ship_speed for slower, faster in pairwise(fields)):
        raise header.cells["ship speed"].error("the ship's speed must rise with the model's")
    notes = [
        *table.notes,
        "The paper's nominal wake is the plain mean over angle and then radius. That by area weights each ring by its "
        "radius and ends at the blade tips, r/R = 1.",
    ]
    if any(field.angle[-1] == 180 for field in fields):
        notes.append("Where one side of the disc was surveyed, the other is taken as its mirror image.")
    if heads and not all(header.unit(key) for key in reading):
        notes.append("Pressures with no unit in their heading are taken as metres of water.")
    warnings = [warning for field in fields for warning in field.warnings]
    if heads and incline is None and "incline" not in header.cells:
        warnings.append("The manometer is assumed to be upright; if it leant, give its angle with --incline.")
    elif incline is not None:
        notes.append(f"The manometer stood at {incline:g} degrees to the horizontal.")
    warnings += [
        f"A nominal wake of {field.nominal_by_area:.2f} at {field.model_speed:g} m/s is unlike a ship's: check the "
        "units and the manometer's incline."
        for field in fields
        if not 0 <= field.nominal_by_area <= 0.6
    ]
    return WakeSurvey(Path(path).name, fields, tuple(notes), tuple(warnings))


def _unit(header: Header, key: str) -> float:
    unit, known = header.unit(key), {fold(name): size for name, size in _UNITS[key].items()}
    if unit == "%" or (fold(unit) and fold(unit) not in known):
        raise header.cells[key].error(f"{unit!r} is no unit for {key} ({', '.join(_UNITS[key])})")
    return known.get(fold(unit), 1.0)


def _value(key: str, cell: Cell, unit: float) -> float:
    value = cell.number() * unit
    low, high = _LIMITS.get(key, (-math.inf, math.inf))
    if not low <= value <= high:
        name = "the radius, as r/R," if key == "radius" else f"the {key}"
        raise cell.error(f"{name} must be from {low / unit:g} to {high / unit:g}, not {cell.text}")
    return value


def _wake(values: dict[str, float], cell: Cell) -> float:
    """Taylor's wake fraction at one reading, by Bernoulli where that is a head of water."""
    if "wake" in values:
        wake = values["wake"]
    elif "velocity" in values:
        wake = 1 - values["velocity"] / values["speed"]
    else:
        head = values["dynamic"] if "dynamic" in values else values["total"] - values["static"]
        if head < 0:
            raise cell.error("the total pressure is below the static one, and a Pitot tube cannot read reversed flow")
        wake = 1 - math.sqrt(2 * GRAVITY * head * math.sin(math.radians(values["incline"]))) / values["speed"]
    if not -0.5 <= wake <= 1.5:
        raise cell.error(
            f"this gives water at {1 - wake:.3g} times the model's speed: check it, and the unit in its heading"
        )
    return wake


def _field(run: dict[tuple[float, float], tuple[float, Cell]], speed: float, ship_speed: float) -> WakeField:
    try:
        return fit_wake_field(np.array([(*place, wake) for place, (wake, _) in run.items()]), speed, ship_speed)
    except InputError as error:
        raise next(iter(run.values()))[1].error(str(error)) from None
