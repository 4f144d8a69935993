"""A hull's lines in three dimensions, cut on a grid."""

from collections.abc import Mapping
from dataclasses import dataclass

from hullgen.constants import Array
from hullgen.geometry import sections
from hullgen.geometry.hull import Hull
from hullgen.lofting.grid import Buttock, Diagonal, Grid, Station, Waterline, standard_grid
from hullgen.lofting.memo import once_per_hull

Pieces = tuple[Array, ...]


@dataclass(frozen=True, eq=False)
class Lines:
    """The port side's lines. Each is a tuple of polylines (n, 3) in metres, split at gaps and knuckles.

    profile: from the deck aft, down the stern, along the keel and up the stem.
    deck: the crown of the deck, on the centreline.
    deck_ends: the cambered top edge of each transom.
    knuckles: the other sharp edges by name, such as "transom" and "chine 1".
    """

    grid: Grid
    stations: Mapping[Station, Pieces]
    waterlines: Mapping[Waterline, Pieces]
    buttocks: Mapping[Buttock, Pieces]
    diagonals: Mapping[Diagonal, Pieces]
    sheer: Pieces
    profile: Pieces
    deck: Pieces
    deck_ends: Pieces
    knuckles: Mapping[str, Pieces]


def cut_lines(hull: Hull, grid: Grid) -> Lines:
    """The hull's lines on any grid."""
    return Lines(
        grid=grid,
        stations={plane: _frozen(sections.station(hull, plane.x)) for plane in grid.stations},
        waterlines={plane: _frozen(sections.waterline(hull, plane.z)) for plane in grid.waterlines},
        buttocks={plane: _frozen(sections.buttock(hull, plane.y)) for plane in grid.buttocks},
        diagonals={plane: _frozen(sections.diagonal(hull, plane.z, plane.angle)) for plane in grid.diagonals},
        sheer=_frozen(sections.sheer(hull)),
        profile=_frozen(sections.profile(hull)),
        deck=_frozen(sections.deck_centreline(hull)),
        deck_ends=_frozen(sections.deck_ends(hull)),
        knuckles={name: _frozen(pieces) for name, pieces in sections.knuckle_lines(hull).items()},
    )


@once_per_hull
def standard_lines(hull: Hull) -> Lines:
    """The lines on the standard grid, which the lines plan and the offsets share."""
    return cut_lines(hull, standard_grid(hull))


def _frozen(pieces: list[Array]) -> Pieces:
    for piece in pieces:
        piece.flags.writeable = False
    return tuple(pieces)
