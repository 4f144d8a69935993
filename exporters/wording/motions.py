"""Motions as rows of text."""

from exporters.wording.quantities import Row, figure, row
from hullgen.performance.seakeeping.limits import heading_name
from hullgen.performance.seakeeping.motions import Motions
from hullgen.performance.seakeeping.response import MOTIONS, heave_period

# Each motion's label, unit and decimals.
LABELS = {
    "heave": ("Heave", "m", 3),
    "pitch": ("Pitch", "deg", 2),
    "roll": ("Roll", "deg", 2),
    "vertical_acceleration": ("Vertical acceleration", "m/s²", 2),
}


def place_name(motions: Motions) -> str:
    return f"x = {figure(motions.place_x, 2)} m, y = {figure(motions.place_y, 2)} m"


def vessel_rows(motions: Motions) -> tuple[list[Row], list[Row]]:
    """The hull as it was measured, and what follows from its loading."""
    vessel, loading = motions.vessel, motions.loading
    hull = [row(key, getattr(vessel, key)) for key in ("lwl", "bwl", "draft", "cb")]
    return [*hull, row("displacement", loading.displacement)], [
        Row("KG, assumed" if loading.kg_assumed else "KG", figure(loading.cog[2], 3), "m"),
        Row("GM", figure(motions.gm, 3), "m"),
        Row("Heave and pitch period", figure(heave_period(vessel), 2), "s"),
        Row("Roll period", figure(vessel.roll_period, 2), "s"),
        Row("Roll damping", figure(vessel.roll_damping, 3), "of critical"),
    ]


def amplitude_cells(motions: Motions) -> list[list[str]]:
    """A line of names, a line of units, and a line for each speed and heading."""
    cells = [["Speed", "Heading", "Seas", *(LABELS[name][0] for name in MOTIONS)]]
    cells.append(["kn", "deg", "", *(LABELS[name][1] for name in MOTIONS)])
    for line, speed in enumerate(motions.speeds):
        for column, heading in enumerate(motions.headings):
            figures = [figure(getattr(motions, name)[line, column], LABELS[name][2]) for name in MOTIONS]
            cells.append([f"{speed:g}", f"{heading:g}", heading_name(heading), *figures])
    return cells
