"""A vessel's structure, sized and laid out in her hull."""

from dataclasses import dataclass

from hullgen.vessel.pieces import Piece
from hullgen.vessel.specification import Specification


@dataclass(frozen=True, eq=False)
class Structure:
    """Lengths are in metres."""

    construction: str
    pieces: tuple[Piece, ...]
    frames: tuple[float, ...]  # the x of each
    plank: float  # the thickness of the planking or plating
    lining: float  # from the moulded skin to the inside of the frames
    deck_depth: float  # from the top of the deck to the underside of its beams
    floor_height: float  # from the moulded bottom to the top of the floors, on the centreline
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def lay_out_structure(vessel: Specification) -> Structure:
    """Size and place the structure of a vessel that has a design hull and a [structure]."""
    lwl = vessel.hull.lwl
    return Structure("carvel", (), (), 0.0022 * lwl, 0.0105 * lwl, 0.0086 * lwl, 0.02 * lwl)
