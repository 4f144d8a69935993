"""A concept design: the candidates for a cargo ship, or a gulet among the fleet."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from exporters.plots.common import COLOURS, DASHES, GREY, style_axes
from exporters.plots.settings import default_settings
from exporters.text import one_line
from exporters.wording.concept import FIGURES, gulet_figure
from hullgen.constants import Array
from hullgen.design.concept.cargo import Candidate, CargoConcept
from hullgen.design.concept.cargo_ship import CargoShip
from hullgen.design.concept.fleet import CONFIDENCE, GuletConcept, fleet_figures, predict

# Each panel's label, and its figure from a ship and her costs.
_Panel = tuple[str, Callable[[CargoShip, Any], float]]
_POWER: _Panel = ("Engine power (kW)", lambda ship, _: ship.power.engine_power)
_TECHNICAL: tuple[_Panel, ...] = (
    ("Waterline length (m)", lambda ship, _: ship.dimensions.lwl),
    ("Displacement (t)", lambda ship, _: ship.dimensions.displacement),
    _POWER,
    ("GM (m)", lambda ship, _: ship.stability.gm),
)
_ECONOMIC: tuple[_Panel, ...] = (
    ("Capital recovery factor", lambda _, costs: costs.crf),
    ("Investment (millions)", lambda _, costs: costs.investment / 1e6),
    _POWER,
    ("Income less running cost (millions a year)", lambda _, costs: (costs.income - costs.running_cost) / 1e6),
)


@default_settings()
def concept_plot(concept: CargoConcept | GuletConcept) -> Figure:
    """Several cargo ships against speed or deadweight, one ship's weights and power, or a gulet among the fleet."""
    plot = Figure(figsize=(10, 6.4), layout="constrained")
    if isinstance(concept, GuletConcept):
        _fleet(plot, concept)
        return plot
    if len(concept.candidates) > 1:
        _candidates(plot, concept)
        title = "Candidates for a cargo ship"
    else:
        plot.set_figheight(4.2)
        _ship(plot, concept.ship)
        title = f"Cargo ship of {concept.ship.deadweight:g} t deadweight at {concept.ship.speed:g} knots"
        if concept.best and concept.best.costs:
            title += f", CRF {concept.best.costs.crf:.4f}"
        if not concept.passed:
            title += ". She fails the GM check"
    prices = concept.prices
    basis = f"Prices in {prices.currency[:20]}: {prices.label[-90:]}" if prices else "No costs were worked"
    plot.suptitle(f"{title}\n{one_line(basis)}", fontsize=10, parse_math=False)
    return plot


def _candidates(plot: Figure, concept: CargoConcept) -> None:
    by_speed = len({each.speed for each in concept.candidates}) > 1
    across, apart, unit = ("speed", "deadweight", "t") if by_speed else ("deadweight", "speed", "knots")
    series = sorted({getattr(each, apart) for each in concept.candidates})
    colours = COLOURS if len(series) <= len(COLOURS) else colormaps["viridis"](np.linspace(0, 0.9, len(series)))
    failed = [each for each in concept.candidates if each.ship and not each.passed]
    panels = _ECONOMIC if concept.prices else _TECHNICAL
    for axes, (label, value) in zip(plot.subplots(2, 2, sharex=True).flat, panels, strict=True):
        points = partial(_points, across, value)
        for number, level in enumerate(series):
            line = points([each for each in concept.candidates if getattr(each, apart) == level])
            name = f"{level:g} {unit}" if number % math.ceil(len(series) / 12) == 0 else None
            axes.plot(*line, DASHES[number % 4], marker=".", color=colours[number], linewidth=1.4, label=name)
        if failed:
            axes.plot(*points(failed), "x", color="black", markersize=7, label="Fails the GM check")
        if concept.best:
            axes.plot(*points([concept.best]), "o", mfc="none", mec="black", markersize=11, label="Best")
        bottom = axes.get_subplotspec().is_last_row()
        style_axes(axes, ("Speed (knots)" if by_speed else "Deadweight (t)") if bottom else "", label)
    plot.axes[1].legend(loc="upper left", bbox_to_anchor=(1.02, 1), fontsize=8, frameon=False)


def _points(across: str, value: Callable[[CargoShip, Any], float], chosen: list[Candidate]) -> Array:
    """NaN leaves a gap where there is no ship."""
    heights = [value(each.ship, each.costs) if each.ship else math.nan for each in chosen]
    return np.array([[getattr(each, across) for each in chosen], heights])


def _ship(plot: Figure, ship: CargoShip) -> None:
    left, right = plot.subplots(1, 2)
    weights = vars(ship.weights)
    bars = left.barh(
        [name.capitalize() for name in weights], list(weights.values()), color=[COLOURS[0]] * 4 + [COLOURS[2]] * 3
    )
    left.bar_label(bars, fmt="%.0f", padding=3, fontsize=8)
    left.invert_yaxis()
    left.margins(x=0.12)
    style_axes(left, f"Light ship and deadweight (t): {ship.dimensions.displacement:.0f} in all", "")
    curve = ship.power.curve
    curves = {"Engine, with the sea margin": curve.engine_power, "Delivered": curve.brake_power}
    for (name, power), colour, dashes in zip(
        (curves | {"Effective": curve.effective_power}).items(), COLOURS, DASHES, strict=False
    ):
        right.plot(curve.speed, power, dashes, color=colour, linewidth=1.4, label=name)
    right.plot(ship.speed, ship.power.engine_power, "o", color=COLOURS[0])
    right.set_ylim(bottom=0)
    right.legend(fontsize=8, frameon=False)
    style_axes(right, "Speed (knots)", "Power (kW)")


def _fleet(plot: Figure, concept: GuletConcept) -> None:
    fleet = fleet_figures()
    known = fleet[concept.known]
    span = np.linspace(0.97 * min(known.min(), concept.value), 1.03 * max(known.max(), concept.value), 60)
    for axes, (name, each) in zip(plot.subplots(2, 3, sharex=True).flat, concept.estimates.items(), strict=True):
        middle, low, high = predict(known, fleet[name], span)
        band = f"{CONFIDENCE:.0%} prediction interval"
        axes.fill_between(span, low, high, color=COLOURS[0], alpha=0.1, linewidth=0, label=band)
        axes.plot(span, middle, color=GREY, linewidth=1)
        axes.plot(known, fleet[name], "o", color=COLOURS[0], alpha=0.6, markersize=4, label=f"{each.boats} real gulets")
        axes.plot(concept.value, each.value, "D", color=COLOURS[1], markersize=7, mec="white", label="This boat")
        value, least, most = (gulet_figure(name, figure) for figure in (each.value, each.low, each.high))
        axes.set_title(f"{FIGURES[name][0]}: {value} ({least} to {most})", fontsize=9, loc="left", pad=3)
        style_axes(axes, FIGURES[concept.known][0] if axes.get_subplotspec().is_last_row() else "", "")
    plot.axes[0].legend(fontsize=8, frameon=False, loc="upper left")
