"""The capacity of each of a vessel's tanks, and what it holds at each depth of liquid."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from hullgen.constants import Array
from hullgen.errors import InputError, require_positive, require_within
from hullgen.hydrostatics.solid import water_axes
from hullgen.parsing.table_cells import fold
from hullgen.vessel.loading.condition import NOMINALLY_FULL, CutTank, Loading, Tank
from hullgen.vessel.vessel import Vessel

STEPS = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 50.0)  # m
USUAL_STEPS, MOST_STEPS = 20, 5000
STEEPEST = 45.0  # degrees of heel or trim


@dataclass(frozen=True)
class Sounding:
    """The liquid at one depth, in metres and tonnes. A tank that was given no height has no sounding or ullage."""

    sounding: float | None
    ullage: float | None
    volume: float
    fill: float  # share of the capacity
    mass: float
    x: float  # the liquid's centre, in the hull's axes
    y: float
    z: float
    free_surface_moment: float  # t m


@dataclass(frozen=True)
class SoundingTable:
    """One tank from empty to full, with the hull at a heel and a trim in degrees."""

    tank: Tank
    soundings: tuple[Sounding, ...]
    heel: float = 0.0  # to starboard
    trim: float = 0.0  # bow down

    @property
    def foot(self) -> tuple[float, ...] | None:
        """The x, y and z from which a cut tank is sounded."""
        return tuple(self.tank.space.foot.round(9).tolist()) if isinstance(self.tank, CutTank) else None

    def as_dict(self) -> dict[str, Any]:
        """The tank as a loading gives it, and its table, as strict JSON."""
        return {
            **self.tank.as_dict(),
            "cut_by_hull": self.foot is not None,
            "greatest_free_surface_moment": greatest_moment(self.tank),
            "sounded_from": self.foot and list(self.foot),
            "heel": self.heel,
            "trim": self.trim,
            "soundings": [asdict(each) for each in self.soundings],
        }


def tanks_of(vessel: Vessel) -> tuple[Tank, ...]:
    """Her tanks of both kinds, as `tanks_aboard` gives them."""
    return tanks_aboard(vessel.loadings) if vessel.has_weights else vessel.cut_tanks


def tanks_aboard(loadings: Sequence[Loading]) -> tuple[Tank, ...]:
    """Every tank that is in any of these conditions, at its fill in the heaviest that has it."""
    tanks: dict[str, Tank] = {}
    for loading in sorted(loadings, key=lambda each: -each.displacement):
        for tank in loading.tanks:
            tanks.setdefault(fold(tank.name), tank)
    return tuple(tanks.values())


def greatest_moment(tank: Tank) -> float:
    """Its largest free-surface moment at any fill, in t m."""
    return tank.density * (tank.space.greatest_inertia if isinstance(tank, CutTank) else tank.inertia)


def sounding_table(tank: Tank, *, step: float | None = None, heel: float = 0.0, trim: float = 0.0) -> SoundingTable:
    """What a tank holds at even steps of depth.

    Args:
        tank: of either kind. One that is given by its centre has no known shape, so its table stays upright.
        step: metres; by default a round one that gives up to 20 rows.
        heel: degrees, positive to starboard.
        trim: degrees, positive bow down.
    """
    heel = require_within("heel", heel, -STEEPEST, STEEPEST, "degrees")
    trim = require_within("trim", trim, -STEEPEST, STEEPEST, "degrees")
    depths = _depths(tank, step)
    if not isinstance(tank, CutTank):
        fills = depths / tank.height if tank.height else np.linspace(0, 1, 11)
        filled = [replace(tank, fill=fill, slack=False) for fill in fills.clip(0, 1).tolist()]
        rows = (
            _row(tank, each.fill * tank.height, each.fill, each.centre, each.free_surface_moment) for each in filled
        )
        return SoundingTable(tank, tuple(rows))
    liquid = tank.space.at_soundings(depths, water_axes(np.radians([heel]), np.radians([trim]))[0])
    columns = depths, liquid.volume / tank.capacity, liquid.centre, liquid.inertia * tank.density
    rows = (_row(tank, *values) for values in zip(*(each.tolist() for each in columns), strict=True))
    return SoundingTable(tank, tuple(rows), heel, trim)


def sounding_notes(tables: Sequence[SoundingTable]) -> list[str]:
    """How to read these tables."""
    cut = [table for table in tables if table.foot is not None]
    notes = ["Centres are in the hull's axes. Free-surface moments are for heeling, with the liquid's density."]
    if cut:
        notes += [
            "A tank that is cut by the hull has its moulded capacity: nothing is taken off for planking, frames or "
            "its own walls, so the real one holds less.",
            "Its sounding is the depth over its deepest point, or over the middle of a flat bottom, along the hull's "
            "z. Its ullage is measured down from the level of its highest point.",
        ]
    if any(table.heel or table.trim for table in cut):
        notes.append("With heel or trim, a tank may hold liquid at a sounding of 0, and air at an ullage of 0.")
    if plain := [table.tank for table in tables if table.foot is None]:
        notes.append(
            f"Given by a centre and a size, and so taken with upright walls and with no heel or trim: {_names(plain)}. "
            f"Such a tank counts no free surface from {NOMINALLY_FULL:.0%} full."
        )
    if flat := [tank for tank in plain if not tank.height]:
        notes.append(f"With no height there is no sounding, and the liquid stays at the tank's centre: {_names(flat)}.")
    return notes


def _names(tanks: list[Tank]) -> str:
    return "; ".join(tank.name for tank in tanks)


def _depths(tank: Tank, step: float | None) -> Array:
    """From 0 in steps, and then the tank's height."""
    if step is None:
        step = next((each for each in STEPS if tank.height <= USUAL_STEPS * each * (1 + 1e-9)), tank.height)
    if tank.height / require_positive("step", step, "m") > MOST_STEPS:
        raise InputError(f"a step of {step:g} m gives over {MOST_STEPS} rows for {tank.name!r}: give a longer one")
    return np.r_[(np.arange(math.ceil(tank.height / step - 1e-6)) * step).round(9), tank.height]


def _row(tank: Tank, depth: float, fill: float, centre: Sequence[float], moment: float) -> Sounding:
    sounding, ullage = (round(each, 9) + 0.0 if tank.height else None for each in (depth, tank.height - depth))
    x, y, z = (round(each, 12) + 0.0 for each in centre)
    return Sounding(sounding, ullage, fill * tank.capacity, fill, fill * tank.capacity * tank.density, x, y, z, moment)
