"""A time history of motions as CSV."""

from itertools import zip_longest
from os import PathLike
from pathlib import Path

from exporters.data.csv_file import write_csv
from exporters.staging import write_together
from exporters.wording.motions import place_name
from hullgen.errors import InputError
from hullgen.notes import Code, without_code
from hullgen.performance.seakeeping.history import CHANNELS, MotionHistory
from hullgen.performance.seakeeping.limits import HEADING_RULE, heading_name


def export_history_csv(history: MotionHistory, path: str | PathLike[str]) -> None:
    """Write a row for each instant. The last column's first cells say what the record is of, and its limits."""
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
        *without_code(motions.notes, Code.HEADING_RULE),
    ]
    columns = [(getattr(history, name).round(6) + 0.0).tolist() for name in CHANNELS]
    rows = [("time", *CHANNELS, "notes"), *zip_longest(history.time.tolist(), *columns, notes)]
    write_together(path.parent, {path.name: lambda file: write_csv(rows, file)})
