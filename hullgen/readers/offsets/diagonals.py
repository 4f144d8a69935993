"""The planes of diagonals, from a block of their own or from the table's notes."""

import re
from dataclasses import dataclass, replace

from hullgen.parsing.lengths import is_length
from hullgen.parsing.table_cells import Cell, fold
from hullgen.readers.offsets import words
from hullgen.readers.offsets.blocks import Block
from hullgen.readers.offsets.request import LENGTH, Remarks

_UPRIGHT = r"vertical|cent(?:re|er) ?line|\bc\.?l\b|dusey"


@dataclass(frozen=True)
class Plane:
    """It leaves the centreplane at `height`, and has an angle or else a second point, (y, z)."""

    height: Cell
    from_waterline: bool
    angle: Cell | None = None
    from_upright: bool = False
    outer: tuple[Cell, Cell] | None = None


def plane_key(name: str) -> str:
    """The same for "Diagonal A", "Diag. A" and "A"."""
    return re.sub(r"^(?:diy?ag(?:onal)?|d(?=\d))", "", fold(name))


def planes_in_block(block: Block) -> dict[str, Plane] | None:
    patterns = {"angle": r"angle|\baci", "y": "^outer y", "outer": "^outer z"}
    patterns["z"] = r"cent(?:re|er) ?line|^height|^z\b|yukseklik"
    top, *rows = block.rows
    columns = {
        next((key for key, word in patterns.items() if words.says(word, cell.text)), ""): n
        for n, cell in enumerate(top)
    }
    if not (columns.keys() >= {"z", "y", "outer"} or columns.keys() >= {"z", "angle"}):
        return None
    planes = {}
    for row in rows:
        plane = Plane(row[columns["z"]], words.names_waterline(top[columns["z"]].text))
        if "angle" in columns:
            angle = row[columns["angle"]]
            angle = replace(angle, text=re.sub(r" ?(?:°|deg\w*)$", "", angle.text))
            plane = replace(plane, angle=angle, from_upright=words.says(_UPRIGHT, top[columns["angle"]].text))
        else:
            plane = replace(plane, outer=(row[columns["y"]], row[columns["outer"]]))
        planes[plane_key(row[0].text)] = plane
    return planes


def planes_in_notes(remarks: Remarks) -> dict[str, Plane]:
    """From notes such as "Diagonal A starts 1500 above base, at 30 degrees to the horizontal"."""
    planes = {}
    for cell in remarks.cells:
        for clause in re.split(r"\bdiag(?:onal|\.)? ", words.plain(cell.text))[1:]:
            name, _, rest = clause.partition(" ")
            height = re.search(rf"({LENGTH}) above (?:the )?(base|[ld]\.?w\.?l)", rest)
            angle = re.search(r"(\d+(?:\.\d+)?) ?(?:°|deg\w*\.?)( (?:to|from|with) (?:the )?\w+ ?\w*)?", rest)
            if height and angle and is_length(level := replace(cell, text=height[1])):
                degrees = replace(cell, text=angle[1], value=float(angle[1]))
                planes[plane_key(name)] = Plane(
                    level, height[2] != "base", degrees, words.says(_UPRIGHT, angle[2] or "")
                )
    return planes
