"""Motions: significant amplitudes by heading, and for each speed the response functions and spectra."""

import textwrap

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MultipleLocator

from exporters.plots.common import COLOURS, DASHES, GREY, style_axes
from exporters.plots.settings import default_settings
from exporters.wording.motions import LABELS, place_name
from hullgen.performance.seakeeping.limits import HEADING_RULE, LOW_ACCELERATION, heading_name
from hullgen.performance.seakeeping.motions import Motions
from hullgen.performance.seakeeping.response import MOTIONS

MOST_SPEEDS, MOST_HEADINGS = 3, 5  # whose curves are drawn
_STYLES = [*zip(COLOURS, DASHES, strict=True), ("#7a4b94", (0, (6, 1.5, 1, 1.5, 1, 1.5)))]
_SQUARED = {"m": "m² s", "deg": "deg² s", "m/s²": "m²/s³"}


@default_settings()
def motions_plot(motions: Motions) -> Figure:
    """A column for each motion. Of many speeds or headings, an even choice is drawn, the ends included."""
    speeds = _some(motions.speeds, MOST_SPEEDS)
    cautions = [LOW_ACCELERATION, *(f"Warning: {warning}" for warning in motions.warnings)]
    footer = [line for caution in cautions for line in textwrap.wrap(caution, 200)]
    head, foot = 0.8, 0.15 * len(footer) + 0.1  # inches
    height = head + 2.6 + 4.3 * len(speeds) + foot
    plot = Figure(figsize=(12, height), layout="constrained")
    plot.get_layout_engine().set(rect=(0, foot / height, 1, 1 - (head + foot) / height))  # type: ignore[union-attr,call-arg]
    sea, loading, vessel = motions.sea, motions.loading, motions.vessel
    title = f"Estimated motions in {'an assumed' if sea.assumed else 'this'} sea: {sea.name}"
    plot.text(0.5, 1 - 0.15 / height, title, ha="center", va="top", fontsize=11)
    facts = (
        f"{HEADING_RULE}\n{loading.displacement:.1f} t, KG {loading.cog[2]:.2f} m"
        f"{' (assumed)' if loading.kg_assumed else ''}, roll period {vessel.roll_period:.1f} s, roll damping "
        f"{vessel.roll_damping:g} of critical. Acceleration at {place_name(motions)}."
    )
    plot.text(0.5, 1 - 0.4 / height, facts, ha="center", va="top", fontsize=9, color=GREY)
    plot.text(0.01, 0.05 / height, "\n".join(footer), va="bottom", fontsize=8, color=COLOURS[1])

    grid = plot.subplots(1 + 2 * len(speeds), len(MOTIONS), height_ratios=[1.2] + [1] * 2 * len(speeds))
    for column, name in zip(grid.T, MOTIONS, strict=True):
        _amplitudes(column[0], motions, name)
        for functions, spectra, speed in zip(column[1::2], column[2::2], speeds, strict=True):
            _curves(functions, spectra, motions, name, speed)
    grid[0, 0].legend(fontsize=8, frameon=False)
    for axes in (*grid[1::2, 2], *grid[2::2, 0]):  # the headings are named under roll, whose curves leave most room
        axes.legend(fontsize=7, frameon=False, loc="upper right")
    return plot


def _amplitudes(axes: Axes, motions: Motions, name: str) -> None:
    label, unit, _ = LABELS[name]
    order = np.argsort(motions.headings)
    for speed, (colour, dashes) in zip(_some(motions.speeds, len(_STYLES)), _STYLES, strict=False):
        values, knots = getattr(motions, name)[speed, order], f"{motions.speeds[speed]:g} kn"
        axes.plot(motions.headings[order], values, "o", ms=3, color=colour, ls=dashes, label=knots, clip_on=False)
    last = 360 if motions.headings.max() > 180 else 180
    axes.xaxis.set_major_locator(MultipleLocator(last / 4))
    axes.set(xlim=(0, last), ylim=(0, 1.08 * getattr(motions, name).max() or 1))
    axes.set_title(label, fontsize=10, fontweight="bold")
    style_axes(axes, "Heading (degrees; 0 is head seas)", f"Significant amplitude ({unit})")


def _curves(functions: Axes, spectra: Axes, motions: Motions, name: str, speed: int) -> None:
    order, unit = np.argsort(motions.frequencies), LABELS[name][1]
    frequencies = motions.frequencies[order]
    if name == "heave":
        waves = motions.sea.density(frequencies)
        spectra.fill_between(frequencies, waves, color=GREY, alpha=0.18, linewidth=0, label="the waves")
    for column, (colour, dashes) in zip(_some(motions.headings, MOST_HEADINGS), _STYLES, strict=False):
        heading = motions.headings[column]
        amplitude = np.abs(motions.response_functions[name][speed, column, order])
        functions.plot(frequencies, amplitude, color=colour, ls=dashes, label=f"{heading:g}° {heading_name(heading)}")
        spectra.plot(frequencies, motions.response_spectra[name][speed, column, order], color=colour, ls=dashes)
    for axes, title, up in (
        (functions, "Response function", f"{unit} per m of wave"),
        (spectra, "Response spectrum", _SQUARED[unit]),
    ):
        axes.set_title(f"{title}, {motions.speeds[speed]:g} kn", fontsize=9)
        axes.set(xlim=(0, frequencies[-1]), ylim=(0, None))
        style_axes(axes, "Wave frequency (rad/s)", up)


def _some(values: np.ndarray, most: int) -> list[int]:
    return np.argsort(values)[np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int)].tolist()
