"""The proportions that are usual in each family of hulls, at each waterline length."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import numpy as np

from hullgen.constants import SEA_WATER_DENSITY, Array
from hullgen.design.concept.fleet import fleet_figures, predict
from hullgen.families.form import request as form
from hullgen.families.gulet import request as gulet
from hullgen.families.gulet.parent_nets import parent_nets
from hullgen.families.gulet.parents import parents
from hullgen.geometry.surface import Surface
from hullgen.geometry.underwater import measure_underwater

Span = tuple[Any, Any]  # the least and the greatest: numbers, or arrays with one for each LWL

LENGTHS = ("beam", "draft", "freeboard")
# A gulet's largest section over its greatest beam times its draft, which no parameter sets.
GULET_FULLNESS = {"smooth": (0.575, 0.595), "blend": (0.41, 0.70)}


@dataclass(frozen=True)
class Family:
    """Spans of a family's hulls. Those of lengths are fractions of LWL."""

    words: str
    coefficients: tuple[str, ...]  # that are searched by default
    usual: Callable[[str, Any], Span]  # of a coefficient or a length, at an LWL
    utmost: Callable[[str, Any], Span]  # of a length: how far a limit in the brief may draw the usual span out
    accepted: Mapping[str, Span]  # by `generate`, or wider; that of lwl is in metres
    overhangs: Mapping[str, Span]  # that the hulls get when none is given, or wider


def _gulet_usual(key: str, lwl: Any) -> Span:
    if key not in ("beam", "freeboard"):
        return gulet.CP_RANGE if key == "cp" else _parents_lcb() if key == "lcb" else _gulet_utmost(key, lwl)
    return _fleet_scatter(key, lwl) if np.ndim(lwl) else _fleet_scatter_at(key, lwl)


def _fleet_scatter(key: str, lwl: Any) -> Span:
    fleet = fleet_figures()
    peer = np.clip(lwl, fleet["lwl"].min(), fleet["lwl"].max())
    middle, *ends = predict(fleet["lwl"], fleet[key], peer)
    # With KG given, height costs the search nothing, so the freeboard gets half of the fleet's scatter.
    low, high = (np.sqrt(middle * end) if key == "freeboard" else end for end in ends)
    return low / peer, high / peer


_fleet_scatter_at = lru_cache(maxsize=256)(_fleet_scatter)  # each hull asks many times


@cache
def _parents_lcb() -> Span:
    """Their least and greatest, rounded outwards to half a percent."""
    own = [measure_underwater(Surface.uniform(net), 0).lcb_percent for net in parent_nets("spoon")[1]]
    return math.floor(2 * min(own)) / 2, math.ceil(2 * max(own)) / 2


def _gulet_utmost(key: str, _: Any) -> Span:
    return _fleet_span(key)


@cache
def _fleet_span(key: str) -> Span:
    fleet = fleet_figures()
    # The fleet's own drafts include the keel.
    ratios = [parent.draft for parent in parents()] if key == "draft" else fleet[key] / fleet["lwl"]
    return float(min(ratios)), float(max(ratios))


# For a boat, and for a ship. The boat's Cm is that of the ITU fishing series.
_FORM = {"cp": ((0.56, 0.70), (0.60, 0.82)), "cm": ((0.67, 0.92), (0.95, 0.99)), "lcb": ((-4.0, 1.0), (-3.0, 2.5))}


@cache
def _form_defaults() -> Array:
    """Lengths, and at each the LWL over the beam and over the draft that `generate` assumes."""
    lengths = np.arange(5, form.LONGEST, 5).tolist()
    hulls = (form.complete({"lwl": lwl, "cp": 0.65, "density": SEA_WATER_DENSITY})[0] for lwl in lengths)
    return np.array([(each.lwl, each.lwl / each.beam, each.lwl / each.draft) for each in hulls]).T


def _form_usual(key: str, lwl: Any, spread: float = 1.15) -> Span:
    if key in _FORM:
        low, high = (np.interp(lwl, [form.BOAT, form.SHIP], ends) for ends in zip(*_FORM[key], strict=True))
        return low, high
    lengths, *ratios = _form_defaults()
    beam, draft = (1 / np.interp(lwl, lengths, ratio) for ratio in ratios)
    middle = {"beam": beam, "draft": draft, "freeboard": 0.45 * draft}[key]
    spread **= 2 if key == "freeboard" else 1
    return middle / spread, middle * spread


FAMILIES = {
    "gulet": Family(
        words="gulets of the fleet's proportions",
        coefficients=("cp", "lcb"),
        usual=_gulet_usual,
        utmost=_gulet_utmost,
        accepted={"lwl": gulet.LWL_RANGE, "cp": gulet.CP_RANGE, "lcb": gulet.LCB_RANGE, **gulet.PROPORTIONS},
        overhangs={"bow_overhang": (0.095, 0.145), "stern_overhang": (0.079, 0.081)},
    ),
    "form": Family(
        words="form hulls of usual proportions",
        coefficients=("cp", "cm", "lcb"),
        usual=_form_usual,
        utmost=lambda key, lwl: _form_usual(key, lwl, 1.4),
        accepted={
            **{"lwl": (gulet.LWL_RANGE[0], form.LONGEST), "cp": form.CP_RANGE, "cm": form.CM_RANGE},
            **{"cwp": form.CWP_RANGE, "lcb": form.LCB_RANGE, "beam": form.BEAM_RANGE},
            **{"draft": (0.016, form.DEEPEST), "freeboard": (0.002, 0.28)},
        },
        overhangs={"bow_overhang": (0.002, 0.14), "stern_overhang": (0.002, 0.12)},
    ),
}
