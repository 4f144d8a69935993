"""The plot of a powering estimate."""

import numpy as np
from matplotlib.figure import Figure

from exporters.plots.common import COLOURS, DASHES, GREY, style_axes
from exporters.plots.settings import default_settings
from hullgen.performance.propulsion.power import Powering


@default_settings()
def power_plot(result: Powering) -> Figure:
    """Power against speed, beside the propeller's open-water diagram. Both show the working point."""
    plot = Figure(figsize=(10, 4), layout="constrained")
    power, diagram = plot.add_subplot(1, 2, 1), plot.add_subplot(1, 2, 2)
    curve, propeller = result.curve, result.propeller
    powers = {
        f"Engine, with {result.sea_margin:g}% sea margin": curve.engine_power,
        "Brake, in calm water": curve.brake_power,
        "Effective": curve.effective_power,
    }
    advance = np.linspace(0, float(propeller.advance_ratio(0.0)), 120)
    kt, kq, efficiency = propeller.open_water(advance)
    coefficients = {"Efficiency": efficiency, "10 KQ": 10 * kq, "KT": kt}
    for axes, across, lines, at, marks in (
        (power, curve.speed, powers, result.speed, (result.engine_power, result.brake_power, result.effective_power)),
        (
            diagram,
            advance,
            coefficients,
            result.advance_ratio,
            (result.open_water_efficiency, 10 * result.kq, result.kt),
        ),
    ):
        axes.axvline(at, color=GREY, linewidth=0.7)
        for (label, values), mark, colour, dashes in zip(lines.items(), marks, COLOURS, DASHES, strict=False):
            axes.plot(across, values, dashes, color=colour, linewidth=1.5, label=label)
            axes.plot(at, mark, "o", color=colour, markersize=4)
        axes.set(xlim=(across[0], across[-1]), ylim=(0, 1.12 * axes.get_ylim()[1]))
    power.legend(fontsize=9, edgecolor="none", loc="upper left")
    diagram.legend(fontsize=9, edgecolor="none", loc="upper left", ncols=3)
    power.set_title(f"{result.engine_power:.1f} kW for {result.speed:.1f} knots", fontsize=10)
    diagram.set_title(
        f"{propeller.name}, {propeller.diameter:.2f} m{' (assumed)' * result.diameter_assumed}, "
        f"P/D {propeller.pitch_ratio:.2f}, {result.rpm:.0f} rpm{'' if result.cavitation_passed else ', cavitating'}",
        fontsize=10,
    )
    style_axes(power, "Speed (knots)", "Power (kW)")
    style_axes(diagram, "Advance ratio J", "")
    return plot
