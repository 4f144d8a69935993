"""Plots of results, as matplotlib figures. They do without pyplot, so they need no display and leave no state."""

import io
from collections.abc import Sequence
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from exporters.plots.settings import default_settings
from exporters.staging import write_together
from exporters.wording.quantities import QUANTITIES, figure
from hullgen.errors import InputError
from hullgen.hydrostatics.particulars import Hydrostatics
from hullgen.hydrostatics.sections import SectionalAreas
from hullgen.stability.gz import GZCurve

COLOURS = ("#17406d", "#b5402f", "#2e7d5b", "#b07d12")
DASHES = ("-", "--", "-.", ":")  # so that curves stay apart on a monochrome printer
GREY = "#666666"
_WIDTH = 10.0  # inches
_UNDATED: dict[str, dict[str, None]] = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}
_KEY_ABOVE: dict[str, Any] = {
    "fontsize": 8,
    "frameon": False,
    "borderaxespad": 0,
    "columnspacing": 0.6,
    "handletextpad": 0.3,
}
_PANELS = (
    ("displacement",),
    ("waterplane_area", "wetted_area"),
    ("lcb", "lcf"),
    ("tpc",),
    ("kmt", "kb"),
    ("kml",),
    ("cb", "cp", "cm", "cwp"),
    ("mtc",),
)


@default_settings()
def hydrostatic_curves(table: Sequence[Hydrostatics], design_draft: float, *, width: float = _WIDTH) -> Figure:
    """Each quantity against draft, with the draft upwards as on a curves sheet."""
    plot = Figure(figsize=(width, 6.0))
    plot.subplots_adjust(left=0.06, right=0.99, bottom=0.08, top=0.955, wspace=0.08, hspace=0.34)
    drafts = [row.draft for row in table]
    for number, (axes, keys) in enumerate(zip(plot.subplots(2, 4, sharey=True).flat, _PANELS, strict=True)):
        for key, colour, dashes in zip(keys, COLOURS, DASHES, strict=False):
            values = [round(getattr(row, key), 9) for row in table]  # or a barge's Cb would get a scale of noise
            axes.plot(values, drafts, dashes, color=colour, linewidth=1.4, label=QUANTITIES[key].symbol)
        axes.axhline(design_draft, color=GREY, linewidth=0.7)
        axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axes.ticklabel_format(axis="x", useOffset=False)
        style_axes(axes, _caption(keys), "Draft (m)" if number % 4 == 0 else "")
        if len(keys) > 1:
            axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=len(keys), **_KEY_ABOVE)
    return plot


@default_settings()
def sectional_area_curve(areas: SectionalAreas, lcb: float) -> Figure:
    """The immersed area of each section along the hull."""
    plot, axes = _single(2.7)
    axes.fill_between(areas.x, areas.area, color=COLOURS[0], alpha=0.08, linewidth=0)
    axes.plot(areas.x, areas.area, color=COLOURS[0], linewidth=1.6)
    axes.axvline(lcb, color=COLOURS[1], linewidth=1, linestyle="--")
    axes.annotate(f"LCB {lcb:.3f} m", (lcb, 0), (5, 6), textcoords="offset points", color=COLOURS[1], fontsize=9)
    axes.set(xlim=(areas.x[0], areas.x[-1]), ylim=(0, None))
    style_axes(axes, "x, forward (m)", "Immersed area (m²)")
    return plot


@default_settings()
def gz_plot(curve: GZCurve) -> Figure:
    """The righting lever against heel, with the tangent whose height at one radian is GM."""
    plot, axes = _single(3.6)
    kg = f"KG {curve.cog[2]:.3f} m" + (" (assumed)" if curve.kg_assumed else "")
    axes.axhline(0, color="black", linewidth=0.8)
    axes.plot(curve.heel, curve.gz, color=COLOURS[0], linewidth=1.8, label=f"GZ at {curve.displacement:.1f} t, {kg}")
    axes.set(xlim=(curve.heel.min(), curve.heel.max()), ylim=[1.08 * limit for limit in axes.get_ylim()])
    axes.plot([0, 57.2958], [0, curve.gm], "--", color=COLOURS[1], linewidth=1, label=f"GM {figure(curve.gm, 3)} m")
    axes.xaxis.set_major_locator(MaxNLocator(19, steps=[1, 2, 5, 10]))
    axes.legend(fontsize=9, framealpha=0.9, edgecolor="none")
    style_axes(axes, "Heel (degrees)", "GZ (m)")
    return plot


def save_plot(plot: Figure, path: str | PathLike[str]) -> None:
    """Write a figure as PNG, SVG or PDF, by the file's suffix. If that fails, an earlier file stays whole."""
    path = Path(path)
    if path.suffix.lower() not in _UNDATED:
        raise InputError(f"a plot's file must end in .png, .svg or .pdf, not {path.name!r}")
    write_together(path.parent, {path.name: partial(write_plot, plot)})


@default_settings()
def write_plot(plot: Figure, path: Path) -> None:
    """Write a figure straight to `path`; the same figure always gives the same bytes."""
    plot.savefig(path, dpi=150, metadata=_UNDATED[path.suffix.lower()])


@default_settings()
def figure_svg(plot: Figure) -> str:
    """The figure as SVG; the same figure always gives the same text."""
    buffer = io.StringIO()
    plot.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None, "Format": None, "Type": None})
    return buffer.getvalue()


def _single(height: float) -> tuple[Figure, Axes]:
    plot = Figure(figsize=(_WIDTH, height))
    plot.subplots_adjust(left=0.07, right=0.98, bottom=0.5 / height, top=0.98)
    return plot, plot.add_subplot()


def _caption(keys: Sequence[str]) -> str:
    quantities = [QUANTITIES[key] for key in keys]
    return ", ".join(f"{each.symbol} ({each.unit})" if each.unit else each.symbol for each in quantities)


def style_axes(axes: Axes, across: str, up: str) -> None:
    axes.set_xlabel(across, fontsize=9)
    axes.set_ylabel(up, fontsize=9)
    axes.tick_params(labelsize=8, color=GREY)
    axes.grid(color="#e0e0e0", linewidth=0.6)
    axes.set_axisbelow(True)
    for spine in axes.spines.values():
        spine.set_color("#999999")
