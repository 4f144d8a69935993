"""A brief, from its TOML file."""

import math
from collections.abc import Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from hullgen.constants import GRAVITY, SEA_WATER_DENSITY
from hullgen.design.evaluation.candidate import USUAL_FROUDE, StudySettings
from hullgen.design.search import brief_outfit, brief_weights
from hullgen.design.search.bounds import Bounds
from hullgen.design.search.brief import BUILT_EFFORT, COUNT_RANGE, EFFORT_RANGE, LIMITED, SEED_RANGE, Brief, Requirement
from hullgen.design.search.families import FAMILIES
from hullgen.errors import InputError, require_within
from hullgen.families.generate import FAMILY_PARAMETERS
from hullgen.families.gulet.parent_nets import STERNS
from hullgen.families.gulet.request import METHODS
from hullgen.hydrostatics.gravity import TYPICAL_KG
from hullgen.parsing.toml_keys import TomlTable, read_toml
from hullgen.performance.resistance import curve as resistance
from hullgen.units import KNOT

FORMAT = "hullgen brief"
VERSION = 1

_WORDS = ("name", "density", "method", "stern")
_NOT_SEARCHED = (*_WORDS, "proportions")  # the search keeps to the fleet's proportions by itself
_PARAMETERS = tuple(
    dict.fromkeys(key for keys in FAMILY_PARAMETERS.values() for key in keys if key not in _NOT_SEARCHED)
)
_LIMITS = (*(f"{end}_{key}" for key in LIMITED for end in ("max", "min")), "min_kg_margin", *brief_weights.LIMITS)
_RUN = {"seed": SEED_RANGE, "effort": EFFORT_RANGE, "count": COUNT_RANGE}
# An error lists the first of these, so the commonest lead.
_KEYS = (
    *("max_loa", "max_lwl", "displacement", "speed", "kg", "criteria", "family", "max_beam", "max_draft", "min_gm"),
    *("min_kg_margin", "min_deck_area", "min_freeboard", *brief_outfit.KEYS, "resistance_method", *_RUN),
    *(*_PARAMETERS, *_LIMITS, "kg_ratio", *_WORDS, *brief_weights.KEYS),
)
_MEANT = {
    **dict.fromkeys(("loa", "length", "max_length", "length_limit"), "max_loa"),
    **{"rules": "criteria", "weight": "displacement", "gm": "min_gm", "deck_area": "min_deck_area"},
    **dict.fromkeys(("kg_margin", "stability_margin", "min_stability_margin"), "min_kg_margin"),
    **{"deckhouse": "windage", "deckhouse_area": "windage", "wind_area": "windage", "openings": "opening"},
    **{f"{end}_{key}": key for key in ("displacement", "speed", "kg", "cp", "depth") for end in ("max", "min")},
}
_NUMBERS = {"camber": (0, 0.1), "kg_ratio": (0.01, 3), "gm": (0, 1000), "kg_margin": (0, 1000), "gap": (-100, 100)}
_ANY_SIZE = (1e-6, 1e7)


def read_brief(path: str | PathLike[str]) -> Brief:
    """The brief in a TOML file. Criteria files that it names are looked for beside it."""
    table = read_toml(path, FORMAT, VERSION, _KEYS, meant=_MEANT)
    family = table.choice("family", FAMILY_PARAMETERS) or "gulet"
    for key in table.values:
        if key in (*_PARAMETERS, "method") and key not in FAMILY_PARAMETERS[family]:
            hint = "; the way to find resistance is resistance_method" if key == "method" else ""
            raise table.error(f"the {family} family takes no {key}{hint}")
    if (table.text("method") or "").lower() in resistance.METHODS:
        raise table.error("method is blend or smooth; the way to find resistance is resistance_method")
    choices = {"method": table.choice("method", METHODS) or "smooth"} if family == "gulet" else {}
    choices |= {"stern": stern} if (stern := table.choice("stern", STERNS)) else {}

    trial = _trial(table, family, Path(path).parent)
    names = ",".join(each.name for each in trial.sets)
    rules = Requirement("criteria", "tightest_slack", low=0.0, text=f'criteria = "{names}"')
    requirements = (*_requirements(table, family), *brief_weights.implied(table, trial), rules)
    _require_consistent(table, requirements)
    run: dict[str, Any] = {key: table.whole(key, *span) for key, span in _RUN.items() if key in table}
    if trial.built:
        run.setdefault("effort", BUILT_EFFORT)
    brief = Brief(table.text("name") or Path(path).stem, requirements, trial, choices, **run)

    longest = _longest(brief)
    _require_metres(table, longest, FAMILIES[family].accepted["lwl"][1])
    # One speed for all the hulls, or the shortest would win by going slowest.
    speed = trial.speed or float(f"{USUAL_FROUDE * math.sqrt(GRAVITY * longest) / KNOT:.2g}")
    requirements = (*requirements, Requirement("speed", "speed", speed, speed))
    trial = replace(trial, speed=speed, outfit=brief_outfit.read_outfit(table, longest))
    brief = replace(brief, trial=trial, requirements=requirements)
    return replace(brief, notes=(*table.notes, *_assumed(table, brief)))


def _trial(table: TomlTable, family: str, folder: Path) -> StudySettings:
    names = [name.strip() for cell in table.cells("criteria") for name in cell.text.split(",")]
    criteria = [folder / name if name.lower().endswith(".toml") else name for name in names]
    if (table.text("resistance_method") or "").lower() == "short":
        raise table.error("the short formula sees neither beam nor weight: choose another resistance_method")
    method = table.text("resistance_method")
    speed, density = table.number("speed"), table.number("density")
    weighing = brief_weights.read_weighing(table)
    try:
        trial = StudySettings(
            family=family,
            criteria=criteria if "criteria" in table else "imo",
            speed=speed,
            resistance_method="holtrop" if method is None else method,
            density=require_within("density", SEA_WATER_DENSITY if density is None else density, 0.9, 1.3, "t/m^3"),
            **weighing,
        )
    except InputError as error:
        raise table.error(error) from None
    if not trial.built:
        brief_outfit.require_outfit(table, trial.sets)
    return trial


def _requirements(table: TomlTable, family: str) -> Iterator[Requirement]:
    accepted = FAMILIES[family].accepted
    allowed = _NUMBERS | {key: accepted[key] for key in ("lwl", "cp", "cm", "cwp", "lcb") if key in accepted}
    for name in table.values:
        key = name[4:] if name in _LIMITS else name
        if name in (*_LIMITS, "kg", "kg_ratio"):
            values = [table.number(name)]
        elif name in _PARAMETERS:
            values = [cell.number() for cell in table.cells(name)]
        else:
            continue
        if len(values) not in (1, 2):
            raise table.error(f"{name} must be one number, or a range as [low, high]")
        if key not in allowed and (wrong := [value for value in values if not value or value < 0]):
            raise table.error(f"{name} must be above 0, not {wrong[0]:g}")
        try:
            ends = sorted(require_within(name, value or 0.0, *allowed.get(key, _ANY_SIZE)) for value in values)
        except InputError as error:
            raise table.error(error) from None
        low, high = -math.inf if name.startswith("max_") else ends[0], math.inf if name.startswith("min_") else ends[-1]
        yield Requirement(name, key, low, high)


def _require_consistent(table: TomlTable, requirements: tuple[Requirement, ...]) -> None:
    if not any(key in table for key in ("max_loa", "max_lwl", "lwl", "displacement")):
        raise table.error("give the size of the boat: max_loa, max_lwl, lwl or displacement")
    for pair in (("kg", "kg_ratio"), ("depth", "freeboard")):
        if all(key in table for key in pair):
            raise table.error(f"give {' or '.join(pair)}, not both")
    if {"beam", "draft", "displacement"} <= {each.name for each in requirements if each.fixed}:
        raise table.error("beam, draft and displacement cannot all be fixed: give one a range, or use max_draft")


def _require_metres(table: TomlTable, longest: float, utmost: float) -> None:
    """An upper limit in millimetres would quietly limit nothing."""
    ends = dict.fromkeys(("max_loa", "max_lwl"), 2 * utmost)
    ends |= dict.fromkeys(("kg", "min_kg_margin", "max_beam", "max_draft", "max_freeboard"), 2 * longest)
    for key, end in ends.items():
        if (value := table.number(key)) is not None and value > end:
            raise table.error(f"{key} = {value:g} is too large for such a boat: give it in metres")


def _longest(brief: Brief) -> float:
    """The greatest LWL that the brief allows, or that its size alone does if it is impossible."""
    sizing = [each for each in brief.requirements if each.name in ("max_loa", "max_lwl", "lwl", "displacement")]
    options = (Bounds(brief, held).lengths() for held in (brief.requirements, *([each] for each in sizing), ()))
    return float(next(lengths[-1] for lengths in options if lengths.size))


def _assumed(table: TomlTable, brief: Brief) -> Iterator[str]:
    values = brief.as_dict() | {"criteria": "imo"}
    words = (key for key in ("family", "method", "criteria", "resistance_method") if key in values)
    left_out = [f'{key} = "{values[key]}"' for key in words if key not in table]
    left_out += [f"density = {brief.trial.density:g}"] * ("density" not in table)
    if left_out:
        yield f"Left out of the brief, and so assumed: {', '.join(left_out)}."
    if "speed" not in table:
        yield f"The speed is assumed: {brief.trial.speed:g} knots, about Fn {USUAL_FROUDE:g} on the longest waterline."
    if brief.trial.built:
        yield from brief_weights.assumed(table)
        return
    if "kg" not in table and "kg_ratio" not in table:
        yield f"KG is assumed, at {TYPICAL_KG:g} of each hull's depth amidships. Give kg before trusting a verdict."
    if "displacement" not in table:
        yield "No displacement is given, so it is free, and the hull of least resistance will be a light one."
    outfit, windy = brief.trial.outfit, any(rule.needs("windage") for each in brief.trial.sets for rule in each.rules)
    if outfit.rig and windy:
        yield f"The rig is assumed: a typical {outfit.rig} for each hull's length, furled. KG must allow for it."
    if windy and outfit.keel_area is None:
        yield "No keel_area is given, so she rolls as a round bilge without keels does, which is the most."
    if not windy and (unused := [key for key in ("rig", "windage", "keel_area") if key in table]):
        yield f'No rule of these criteria looks at {" or ".join(unused)}: "weather" does.'
