"""How far an imported hull lies from each cell of its table, as CSV."""

from os import PathLike
from typing import TYPE_CHECKING, Any

from exporters.data.csv_file import write_csv

if TYPE_CHECKING:
    from hullgen.families.from_offsets.imported import Imported

HEADINGS = ("Cells", "Written", "Station", "Line", "x (m)", "y (m)", "z (m)", "Distance (mm)", "Use", "Suggested")


def export_deviations(imported: "Imported", path: str | PathLike[str]) -> None:
    """Write a row for each point of the table. x, y and z are from the table's own origin."""
    rows: list[Any] = [HEADINGS]
    for entry in imported.deviations:
        point = entry.point
        unused = "off the side" if entry.distance > imported.worst else "not needed"
        rows.append(
            (
                " ".join(cell.address for cell in point.cells),
                " ".join(cell.text for cell in point.cells),
                entry.station,
                point.line.name,
                *(round(float(value), 4) for value in (point.x, point.y, point.z)),
                round(1000 * entry.distance, 1),
                "slip" if entry.slips else "fitted" if entry.fitted else unused,
                " ".join(slip.suggestion for slip in entry.slips),
            )
        )
    write_csv(rows, path)
