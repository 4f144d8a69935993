"""The table of scantlings as text, for the report, the command and the construction drawing."""

from hullgen.vessel.structure.scantlings import Scantling
from hullgen.vessel.structure.structure import Structure


def scantling_cells(structure: Structure) -> list[list[str]]:
    """A row of headings, and a row for each member. A member's size is its siding by its moulding."""
    return [
        ["Member", "Size, mm", "Material", "Mark", "Basis", "Gerr, mm"],
        *(
            [row.member, row.size, _material(row), str(row.mark), row.basis, row.second_opinion]
            for row in structure.scantlings
        ),
    ]


def _material(row: Scantling) -> str:
    return f"{row.material}, {1000 * row.density:.0f} kg/m³ ({row.density_mark})" if row.material else ""
