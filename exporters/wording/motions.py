"""Motions as text, and their time history as CSV."""

from itertools import zip_longest
from os import PathLike
from pathlib import Path

from exporters.staging import write_together
from exporters.wording.quantities import Row, figure, row
from hullgen.errors import InputError
from hullgen.performance.seakeeping.history import CHANNELS, MotionHistory
from hullgen.performance.seakeeping.limits import HEADING_RULE, heading_name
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


def export_history_csv(history: MotionHistory, path: str | PathLike[str]) -> None:
    """Write a row for each instant. The last column's first cells say what the record is of, and its limits."""
    from exporters.data.csv_file import write_csv

    path, motions = Path(path), history.motions
    if path.suffix.lower() != ".csv":
        raise InputError(f"a time history's file must end in .csv, not {path.name!r}")
    notes = [
        f"An estimate at {history.speed:g} knots and a heading of {history.heading:g} degrees "
        f"({heading_name(history.heading)} seas), with seed {history.seed}. {HEADING_RULE}",
        f"The sea: {motions.sea.name}.",
        "Time is in s. Wave and heave are in m, positive up, at the middle of the waterline. Pitch is in degrees bow "
        f"down, and roll to starboard. Vertical acceleration is in m/s², at {place_name(motions)}.",
        *(f"Warning: {warning}" for warning in (*motions.warnings, *history.warnings)),
        *(note for note in motions.notes if HEADING_RULE not in note),
    ]
    columns = [(getattr(history, name).round(6) + 0.0).tolist() for name in CHANNELS]
    rows = [("time", *CHANNELS, "notes"), *zip_longest(history.time.tolist(), *columns, notes)]
    write_together(path.parent, {path.name: lambda file: write_csv(rows, file)})
